package org.lyapcert.internal.unroll;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.problem.Goal;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Scalar;

/**
 * A proof's plan, and the obligations from which the goal follows.
 *
 * @param value the factor ρ² of a rate, or the bound of a maximum; otherwise unused
 * @param lyapunov V; for a claim, the W with W_k ≤ 0 from step {@code start} on, if one is needed
 * @param constant for a rate, the bound on V_0
 */
public record Induction(
    Scalar value,
    @Nullable Lyapunov lyapunov,
    int lift,
    int history,
    int start,
    @Nullable Constant constant) {
  /**
   * The claim that V_0 is at most a factor times the sum of the squares of some vectors at step 0.
   */
  public record Constant(Scalar factor, List<Combination> distance) {
    public Form bound(Run run) {
      return Form.ZERO
          .plusAll(
              distance.stream().map(vector -> vector.vector(run, Step.ZERO).squared()).toList())
          .times(run.coefficient(factor, Step.ZERO));
    }
  }

  public List<Obligation> obligations(Problem problem) {
    Goal goal = problem.goal();
    Step k = Step.K;
    int period = problem.period();
    Window all = generic(0, Math.max(lift, 1), period);
    List<Obligation> list = new ArrayList<>();
    switch (goal.kind()) {
      case RATE -> {
        // E_k ≤ V_k ≤ ρ^(2k)·V_0 ≤ ρ^(2k)·C·distance.
        for (int j = 0; j < period; j++) {
          int later = j;
          list.add(
              new Obligation(
                  named("measure", j),
                  all,
                  run ->
                      v(run, k)
                          .times(run.coefficient(value, k).pow(later))
                          .minus(run.measure(k.plus(later))),
                  null));
        }
        list.add(
            new Obligation(
                "decrease",
                all,
                run ->
                    v(run, k)
                        .times(run.coefficient(value, k).pow(period))
                        .minus(v(run, k.plus(period))),
                null));
        if (constant != null)
          list.add(
              new Obligation(
                  "constant",
                  fixed(0, period),
                  run -> constant.bound(run).minus(v(run, Step.ZERO)),
                  null));
      }
      case SUMMABLE -> {
        // E_0 + … + E_(k-1) ≤ V_0 - V_k ≤ V_0.
        for (int j = 0; j < period; j++) {
          int later = j;
          list.add(
              new Obligation(
                  named("nonnegative", j),
                  all,
                  run -> v(run, k).minus(measures(run, later)),
                  null));
        }
        list.add(
            new Obligation(
                "decrease",
                all,
                run -> v(run, k).minus(v(run, k.plus(period))).minus(measures(run, period)),
                null));
      }
      case MAXIMIZE ->
          list.add(
              new Obligation(
                  "bound",
                  Window.FIXED,
                  run ->
                      Form.constant(run.coefficient(value, Step.ZERO))
                          .minus(run.measure(Step.ZERO)),
                  null));
      case CLAIM -> claim(goal, period, list);
    }
    return list;
  }

  private void claim(Goal goal, int period, List<Obligation> list) {
    Step k = Step.K;
    if (!goal.moves()) {
      list.add(new Obligation("claim", Window.FIXED, run -> run.measure(Step.ZERO).negate(), null));
      return;
    }
    if (start % period != 0)
      throw new UnknownNameException("an induction starts at a multiple of the period");
    Function<Run, Form> invariant = lyapunov == null ? null : run -> v(run, k).negate();
    if (lyapunov != null) {
      list.add(
          new Obligation(
              "base", fixed(start, period), run -> v(run, Step.ZERO.plus(start)).negate(), null));
      list.add(
          new Obligation(
              "step",
              generic(start, Math.max(lift, 1), period),
              run -> v(run, k.plus(period)).negate(),
              invariant));
    }
    int first = (Math.max(start, goal.from()) + period - 1) / period * period;
    for (int n = goal.from(); n < first; n++) {
      Step early = Step.ZERO.plus(n);
      list.add(
          new Obligation("claim at " + n, fixed(n, 1), run -> run.measure(early).negate(), null));
    }
    for (int j = 0; j < period; j++) {
      Step later = k.plus(j);
      list.add(
          new Obligation(
              named("claim", j),
              generic(first, lift, period),
              run -> run.measure(later).negate(),
              invariant));
    }
  }

  private static String named(String obligation, int later) {
    return later == 0 ? obligation : obligation + "+" + later;
  }

  /** The sum of the measure over some steps from k. */
  private static Form measures(Run run, int steps) {
    return Form.ZERO.plusAll(
        IntStream.range(0, steps).mapToObj(j -> run.measure(Step.K.plus(j))).toList());
  }

  /** A window reaches to the end of the period that begins at its step. */
  private Window generic(int from, int ahead, int period) {
    return new Window(Step.K, from, Math.min(history, from), lift + period - 1, ahead + period - 1);
  }

  private Window fixed(int step, int period) {
    return new Window(Step.ZERO.plus(step), step, 0, lift + period - 1, lift + period - 1);
  }

  private Form v(Run run, Step step) {
    if (lyapunov == null) throw new UnknownNameException("the proof has no Lyapunov function");
    return lyapunov.at(run, step);
  }
}
