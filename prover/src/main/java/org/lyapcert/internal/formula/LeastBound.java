package org.lyapcert.internal.formula;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.encode.Ansatz;
import org.lyapcert.internal.encode.Frame;
import org.lyapcert.internal.exact.Budget;
import org.lyapcert.internal.exact.Feasibility;
import org.lyapcert.internal.exact.Minimum;
import org.lyapcert.internal.exact.Presolve;
import org.lyapcert.internal.exact.Program;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.sdp.Precision;
import org.lyapcert.internal.search.NumericGoal;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Signs;
import org.lyapcert.internal.unroll.Combination;
import org.lyapcert.internal.unroll.Induction;
import org.lyapcert.internal.unroll.Lyapunov;
import org.lyapcert.internal.unroll.Obligation;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.Step;

/**
 * The optimum of one semidefinite program: a maximum, or the least factor by which one step shrinks
 * the potential, which is the measure itself unless the problem gives one.
 */
public final class LeastBound implements WorstCase {
  private final Problem problem;
  private final Budget budget;

  public LeastBound(Problem problem, Budget budget) {
    this.problem = problem;
    this.budget = budget;
  }

  @Override
  public @Nullable Estimate at(Setting setting, Precision precision) {
    budget.report(() -> "looking for the formula, at " + setting);
    try {
      Problem pinned = setting.pin(problem);
      Estimate least = least(Presolve.reduce(program(pinned)), pinned, precision);
      // That is the factor of a whole period, and the language has only square roots.
      int steps = pinned.goal().moves() ? pinned.period() : 1;
      for (; least != null && steps % 2 == 0; steps /= 2) least = least.sqrt();
      return steps == 1 ? least : null;
    } catch (InputException e) {
      return null; // outside the range
    }
  }

  private @Nullable Estimate least(Program program, Problem pinned, Precision precision) {
    if (program.isEmpty() || !Precision.DOUBLE.andFiner(program.rows()).contains(precision))
      return null;
    Estimate estimate = solve(program, precision);
    if (estimate != null) return estimate;
    // The solver needs a strictly feasible point, and may have one on a face.
    Feasibility.Found found =
        new Feasibility(pinned.field().roots(), Precision.DOUBLE_DOUBLE, budget)
            .solve(program, UnaryOperator.identity());
    return found == null || found.face().equals(program) ? null : solve(found.face(), precision);
  }

  private @Nullable Estimate solve(Program program, Precision precision) {
    Minimum minimum = Minimum.of(program, NumericGoal.BOUND, 0, precision, budget);
    budget.check();
    Estimate estimate = new Estimate(minimum.estimate(), 4 * minimum.error());
    boolean settled =
        estimate.error() < 1e-11 * (estimate.isZero() ? 1e-3 : Math.abs(estimate.near()));
    return settled ? estimate : null;
  }

  /** The goal's main obligation is affine in the value, which becomes the program's variable. */
  private static Program program(Problem pinned) {
    Obligation atZero = obligation(pinned, Rational.ZERO);
    Run run = Run.of(pinned, atZero.window(), List.of(), Signs.NONE);
    Form fixed = atZero.goal().apply(run);
    Map<Integer, Form> goal = new LinkedHashMap<>();
    goal.put(Program.ONE, fixed);
    goal.put(NumericGoal.BOUND, obligation(pinned, Rational.ONE).goal().apply(run).minus(fixed));
    Program.Builder builder = new Program.Builder();
    builder.variable();
    new Ansatz(builder, new Frame(run, List.copyOf(goal.values())), goal);
    return builder.build();
  }

  private static Obligation obligation(Problem pinned, Rational value) {
    String name = pinned.potential() == null ? Run.GOAL : Run.POTENTIAL;
    Lyapunov v =
        new Lyapunov(List.of(), List.of(), Combination.of(new Ref(name, Step.K).toString()));
    return new Induction(value, pinned.goal().moves() ? v : null, 0, 0, 0, null)
        .obligations(pinned).stream()
            .filter(o -> o.name().equals("decrease") || o.name().equals("bound"))
            .findFirst()
            .orElseThrow();
  }
}
