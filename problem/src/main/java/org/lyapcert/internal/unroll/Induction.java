package org.lyapcert.internal.unroll;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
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
    Window all = new Window(k, 0, 0, lift, Math.max(lift, 1));
    List<Obligation> list = new ArrayList<>();
    switch (goal.kind()) {
      case RATE -> {
        // E_k ≤ V_k ≤ ρ^(2k)·V_0 ≤ ρ^(2k)·C·distance.
        list.add(new Obligation("measure", all, run -> v(run, k).minus(run.measure(k)), null));
        list.add(
            new Obligation(
                "decrease",
                all,
                run -> v(run, k).times(run.coefficient(value, k)).minus(v(run, k.plus(1))),
                null));
        if (constant != null)
          list.add(
              new Obligation(
                  "constant", fixed(0), run -> constant.bound(run).minus(v(run, Step.ZERO)), null));
      }
      case SUMMABLE -> {
        // E_0 + … + E_(k-1) ≤ V_0 - V_k ≤ V_0.
        list.add(new Obligation("nonnegative", all, run -> v(run, k), null));
        list.add(
            new Obligation(
                "decrease",
                all,
                run -> v(run, k).minus(v(run, k.plus(1))).minus(run.measure(k)),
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
      case CLAIM -> claim(goal, list);
    }
    return list;
  }

  private void claim(Goal goal, List<Obligation> list) {
    Step k = Step.K;
    if (!goal.moves()) {
      list.add(new Obligation("claim", Window.FIXED, run -> run.measure(Step.ZERO).negate(), null));
      return;
    }
    Function<Run, Form> invariant = lyapunov == null ? null : run -> v(run, k).negate();
    if (lyapunov != null) {
      list.add(
          new Obligation(
              "base", fixed(start), run -> v(run, Step.ZERO.plus(start)).negate(), null));
      list.add(
          new Obligation(
              "step",
              generic(start, Math.max(lift, 1)),
              run -> v(run, k.plus(1)).negate(),
              invariant));
    }
    for (int n = goal.from(); n < start; n++) {
      Step early = Step.ZERO.plus(n);
      list.add(new Obligation("claim at " + n, fixed(n), run -> run.measure(early).negate(), null));
    }
    list.add(
        new Obligation(
            "claim",
            generic(Math.max(start, goal.from()), lift),
            run -> run.measure(k).negate(),
            invariant));
  }

  private Window generic(int from, int ahead) {
    return new Window(Step.K, from, Math.min(history, from), lift, ahead);
  }

  private Window fixed(int step) {
    return new Window(Step.ZERO.plus(step), step, 0, lift, lift);
  }

  private Form v(Run run, Step step) {
    if (lyapunov == null) throw new UnknownNameException("the proof has no Lyapunov function");
    return lyapunov.at(run, step);
  }
}
