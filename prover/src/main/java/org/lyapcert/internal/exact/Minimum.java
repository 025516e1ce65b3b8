package org.lyapcert.internal.exact;

import java.util.Locale;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.sdp.InteriorPoint;
import org.lyapcert.internal.sdp.Precision;
import org.lyapcert.internal.sdp.Reals;
import org.lyapcert.internal.symbolic.Rational;

/**
 * The least value of one variable of a program, to a relative tolerance, with an exact solution.
 */
public final class Minimum {
  private static final double START = 10;
  private static final double FAR_START = 1e4;

  private static final int RESCALINGS = 5;

  /** A solve with fewer digits than this is poorly scaled, unless the value is zero or infinite. */
  private static final double FEW_DIGITS = 1e-7;

  private static final double ONE_DIGIT = 0.1;

  private final StandardForm form;
  private final Side side;
  private final int variable;
  private final int unit;
  private final double tolerance;
  private InteriorPoint.@Nullable Iterate feasible;

  /** The last point at which the gap was still as large as the value. */
  private InteriorPoint.@Nullable Iterate central;

  private final InteriorPoint.Status status;
  private final InteriorPoint.Iterate last;
  private boolean interrupted;

  /**
   * Solves with variable 0 at 1, on the smaller side. If the budget runs out, the last feasible
   * point is kept.
   */
  public static Minimum of(
      Program program, int variable, double tolerance, Precision precision, Budget budget) {
    StandardForm form = new StandardForm(program, precision);
    Side side =
        MultiplierSide.suits(program)
            ? MultiplierSide.least(form, variable)
            : new EntrySide(form, variable);
    return new Minimum(form, side, variable, tolerance, budget, null).orRescaled(budget);
  }

  /** This solve, or if it has not settled, one in another scaling that has. */
  private Minimum orRescaled(Budget budget) {
    Scaling other = form.scaling.secondGuess();
    boolean small = form.program.rows() <= Program.SMALL;
    if (isSettled()
        || other == null
        || (!small && (side instanceof EntrySide || closes(last, ONE_DIGIT)))) return this;
    int passes = small ? RESCALINGS : 0;
    Minimum found = settled(passes, budget);
    if (found == null) found = in(other, budget).settled(passes, budget);
    return found == null ? this : found;
  }

  /** Where the coefficients leave the scaling open, the solver's own path shows it. */
  private @Nullable Minimum settled(int passes, Budget budget) {
    Minimum next = this;
    for (int pass = 0; pass < passes && !next.isSettled(); pass++) {
      next =
          in(
              next.form.scaling.around(
                  form.program,
                  next.side.variables(next.central == null ? next.last : next.central)),
              budget);
    }
    return next.isSettled() ? next : null;
  }

  /** The same on the side of the multipliers, which gives {@link #prices}. */
  public static Minimum priced(Program program, int variable, double tolerance, Budget budget) {
    StandardForm form = new StandardForm(program, Precision.DOUBLE);
    return new Minimum(
            form, MultiplierSide.least(form, variable), variable, tolerance, budget, null)
        .orRescaled(budget);
  }

  private boolean isSettled() {
    return interrupted || closes(last, Math.max(tolerance, FEW_DIGITS));
  }

  private Minimum in(Scaling scaling, Budget budget) {
    StandardForm next = new StandardForm(form.program, form.precision, scaling);
    return new Minimum(next, sideOf(next), variable, tolerance, budget, null);
  }

  private Side sideOf(StandardForm other) {
    return side instanceof EntrySide
        ? new EntrySide(other, variable)
        : MultiplierSide.least(other, variable);
  }

  public boolean isOf(Program program) {
    return form.program.equals(program);
  }

  /**
   * The same solve to another tolerance or with more digits, from this one's last feasible point.
   */
  public Minimum refine(double tolerance, Precision precision, Budget budget) {
    if (precision.compareTo(form.precision) <= 0)
      return tolerance >= this.tolerance || status != InteriorPoint.Status.ACCEPTED
          ? this
          : new Minimum(form, side, variable, tolerance, budget, last);
    StandardForm finer = new StandardForm(form.program, precision, form.scaling);
    return new Minimum(finer, sideOf(finer), variable, tolerance, budget, feasible);
  }

  private Minimum(
      StandardForm form,
      Side side,
      int variable,
      double tolerance,
      Budget budget,
      InteriorPoint.@Nullable Iterate from) {
    this.form = form;
    this.side = side;
    this.variable = variable;
    this.tolerance = tolerance;
    this.unit = form.scaling.variable(variable) - form.scaling.variable(Program.ONE);
    Budget.foresee(side.sdp().rows());
    Predicate<InteriorPoint.Iterate> accept = point -> accepts(side.view(point), budget);
    InteriorPoint.Result result =
        from == null
            ? InteriorPoint.solve(side.sdp(), START, accept)
            : InteriorPoint.resume(side.sdp(), START, side.view(from), accept);
    // The residual falls in step with the gap, and from further out it is the smaller part of it.
    if (from == null && feasible == null && closes(side.view(result.iterate()), FEW_DIGITS)) {
      InteriorPoint.Result again = InteriorPoint.solve(side.sdp(), FAR_START, accept);
      if (feasible != null) result = again;
    }
    this.status = result.status();
    this.last = side.view(result.iterate());
  }

  private boolean accepts(InteriorPoint.Iterate now, Budget budget) {
    Precision precision = form.precision;
    try {
      budget.report(
          () ->
              String.format(
                  Locale.ROOT,
                  "solving %d rows with %d bits, between %.8g and %.8g",
                  side.sdp().rows(),
                  precision.bits(),
                  Math.scalb(now.dual(), unit),
                  Math.scalb(now.primal(), unit)));
    } catch (Budget.Exhausted e) {
      if (feasible == null) throw e;
      interrupted = true;
      return true;
    }
    if (now.primalResidual() < 1e-6 && 4 * now.primalResidual() < now.depth().get()) feasible = now;
    if (!closes(now, 0.5)) central = now;
    return now.error() < Math.pow(precision.epsilon(), precision.bits() > 110 ? 0.6 : 0.85)
        || (closes(now, tolerance) && (now.equals(feasible) || closes(now, tolerance / 100)));
  }

  /** The variables and the dual solution at the most accurate point of a {@link #priced} solve. */
  public Prices prices() {
    return ((MultiplierSide) side).prices(last, variable);
  }

  private static boolean closes(InteriorPoint.Iterate now, double tolerance) {
    return Math.max(now.error(), Math.abs(now.primal() - now.dual()))
        <= tolerance * Math.abs(now.primal());
  }

  /** Whether the estimate is as accurate as was asked, or is zero as far as can be told. */
  public boolean converged() {
    if (status != InteriorPoint.Status.ACCEPTED || interrupted) return false;
    // It is the last feasible point that gets rounded, and that may lie some way back on the path.

    return feasible == null
        || !closes(last, tolerance)
        || feasible.primal() - last.dual() <= 1.1 * tolerance * Math.abs(last.primal());
  }

  public boolean interrupted() {
    return interrupted;
  }

  /** The numeric optimum. */
  public Rational estimate() {
    Reals values = side.variables(last);
    return values.exact(variable).scale(unit).rational();
  }

  /** How far the estimate may be from the optimum. */
  public double error() {

    return Math.scalb(
        Math.max(last.error(), Math.abs(last.primal() - last.dual()))
            + form.precision.epsilon() * Math.abs(last.primal()),
        unit);
  }

  /** An exact solution near the last point that was well inside the cone, or null. */
  public @Nullable Solution round() {
    return feasible == null
        ? null
        : Rounding.round(form, side.variables(feasible), feasible.depth().get());
  }
}
