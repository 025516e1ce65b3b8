package org.lyapcert.internal.search;

import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.exact.Budget;
import org.lyapcert.internal.exact.Feasibility;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.sdp.Precision;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;

/**
 * How hard to search.
 *
 * @param lift replaces the problem's lift, unless null
 * @param tolerance absolute for a rate, and relative for a maximum
 * @param claimed a factor ρ² or a bound to audit, in the problem's field
 * @param brief whether to skip what a sweep does not report: the constant of a rate
 */
public record Options(
    @Nullable Integer lift,
    Rational tolerance,
    boolean tight,
    @Nullable Scalar claimed,
    boolean brief,
    Budget budget) {
  public static Options defaults() {
    return new Options(null, Rational.of(1, 1_000_000), false, null, false, Budget.unlimited());
  }

  public Options withLift(@Nullable Integer value) {
    return new Options(value, tolerance, tight, claimed, brief, budget);
  }

  public Options withTolerance(Rational value) {
    return new Options(lift, value, tight, claimed, brief, budget);
  }

  public Options withTight(boolean value) {
    return new Options(lift, tolerance, value, claimed, brief, budget);
  }

  public Options withClaimed(@Nullable Scalar value) {
    return new Options(lift, tolerance, tight, value, brief, budget);
  }

  public Options withBrief(boolean value) {
    return new Options(lift, tolerance, tight, claimed, value, budget);
  }

  public Options withBudget(Budget value) {
    return new Options(lift, tolerance, tight, claimed, brief, value);
  }

  public int lift(Problem problem) {
    return lift == null ? problem.lift() : lift;
  }

  Feasibility feasibility(Problem problem) {
    return new Feasibility(problem.field().roots(), Precision.WIDER, budget);
  }
}
