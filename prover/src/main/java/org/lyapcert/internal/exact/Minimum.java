package org.lyapcert.internal.exact;

import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.sdp.InteriorPoint;
import org.lyapcert.internal.sdp.Precision;
import org.lyapcert.internal.sdp.Reals;
import org.lyapcert.internal.sdp.Sdp;
import org.lyapcert.internal.symbolic.Rational;

/**
 * The least value of one variable of a program, to a relative tolerance, with an exact solution.
 */
public final class Minimum {
  private static final double START = 10;

  private final StandardForm form;
  private final int variable;
  private final int unit;
  private final double tolerance;
  private InteriorPoint.@Nullable Iterate feasible;
  private final InteriorPoint.Result result;
  private boolean interrupted;

  /** Solves with variable 0 at 1. If the budget runs out, the last feasible point is kept. */
  public Minimum(
      Program program, int variable, double tolerance, Precision precision, Budget budget) {
    this(program, variable, tolerance, precision, budget, null);
  }

  public boolean isOf(Program program) {
    return form.program.equals(program);
  }

  /** The same solve with more digits, from this one's last feasible point. */
  public Minimum refine(double tolerance, Precision precision, Budget budget) {
    return new Minimum(form.program, variable, tolerance, precision, budget, feasible);
  }

  private Minimum(
      Program program,
      int variable,
      double tolerance,
      Precision precision,
      Budget budget,
      InteriorPoint.@Nullable Iterate from) {
    this.form = new StandardForm(program, precision);
    this.variable = variable;
    this.tolerance = tolerance;
    this.unit = form.scaling.variable(variable) - form.scaling.variable(Program.ONE);
    Reals objective = form.row(Affine.of(variable), -form.scaling.variable(variable));
    List<Reals> rows = form.constraints(List.of(objective));
    Reals one = form.row(Affine.of(Program.ONE), -form.scaling.variable(Program.ONE));
    one.set(form.cone.length(), 1);
    Reals unused = one.zeros(one.size()); // the margin's place must stay bounded
    unused.set(0, 1);
    unused.set(form.cone.length(), 1);
    rows.addAll(List.of(one, unused));
    double floor = Math.pow(precision.epsilon(), precision.bits() > 110 ? 0.6 : 0.85);
    Predicate<InteriorPoint.Iterate> accept =
        now -> {
          try {
            budget.report(
                () ->
                    String.format(
                        Locale.ROOT,
                        "solving %d rows with %d bits, between %.8g and %.8g",
                        rows.size(),
                        precision.bits(),
                        Math.scalb(now.dual(), unit),
                        Math.scalb(now.primal(), unit)));
          } catch (Budget.Exhausted e) {
            if (feasible == null) throw e;
            interrupted = true;
            return true;
          }
          if (now.primalResidual() < 1e-6 && 4 * now.primalResidual() < now.depth().get())
            feasible = now;
          return now.error() < floor
              || (closes(now, tolerance) && (now.equals(feasible) || closes(now, tolerance / 100)));
        };
    Sdp sdp = new Sdp(form.cone, rows, objective);
    this.result =
        from == null
            ? InteriorPoint.solve(sdp, START, accept)
            : InteriorPoint.resume(sdp, START, from, accept);
  }

  private static boolean closes(InteriorPoint.Iterate now, double tolerance) {
    return Math.max(now.error(), Math.abs(now.primal() - now.dual()))
        <= tolerance * Math.abs(now.primal());
  }

  /** Whether the estimate is as accurate as was asked, or is zero as far as can be told. */
  public boolean converged() {
    if (result.status() != InteriorPoint.Status.ACCEPTED || interrupted) return false;
    // It is the last feasible point that gets rounded, and that may lie some way back on the path.
    InteriorPoint.Iterate last = result.iterate();
    return feasible == null
        || !closes(last, tolerance)
        || feasible.primal() - last.dual() <= 1.1 * tolerance * Math.abs(last.primal());
  }

  public boolean interrupted() {
    return interrupted;
  }

  /** The numeric optimum. */
  public Rational estimate() {
    Reals values = form.variables(result.iterate().x());
    return values.exact(variable).scale(unit).rational();
  }

  /** How far the estimate may be from the optimum. */
  public double error() {
    InteriorPoint.Iterate last = result.iterate();
    return Math.scalb(
        Math.max(last.error(), Math.abs(last.primal() - last.dual()))
            + form.precision.epsilon() * Math.abs(last.primal()),
        unit);
  }

  /** An exact solution near the last point that was well inside the cone, or null. */
  public @Nullable Solution round() {
    return feasible == null
        ? null
        : Rounding.round(form, form.variables(feasible.x()), feasible.depth().get());
  }
}
