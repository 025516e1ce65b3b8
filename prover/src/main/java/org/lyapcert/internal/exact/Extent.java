package org.lyapcert.internal.exact;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import org.lyapcert.internal.sdp.InteriorPoint;
import org.lyapcert.internal.sdp.Precision;
import org.lyapcert.internal.sdp.Reals;
import org.lyapcert.internal.sdp.Sdp;

/** How far one variable can go, in a program with no equalities and few variables. */
public final class Extent {
  private Extent() {}

  /** An interval just wider than the variable's range; an end that was not found is infinite. */
  public static double[] of(Program program, int variable, Budget budget) {
    StandardForm form = new StandardForm(program, Precision.DOUBLE);
    double[] ends = of(form, variable, 0, budget);
    // A program without an interior defeats the solver, and a little slack gives it one.
    return Double.isFinite(ends[0]) || Double.isFinite(ends[1])
        ? ends
        : of(form, variable, 1e-5, budget);
  }

  private static double[] of(StandardForm form, int variable, double slack, Budget budget) {
    Map<Integer, Reals> matrices = form.matrices();
    Reals constant = requireNonNull(matrices.remove(Program.ONE));
    for (int place : form.cone.diagonal())
      constant.set(place, place == 0 ? 1 : constant.get(place) + slack);
    Reals chosen = matrices.get(variable);
    int unit = form.scaling.variable(variable) - form.scaling.variable(Program.ONE);
    double[] ends = {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
    for (int side = 0; chosen != null && side < 2; side++) {
      // The solver's dual problem is: maximize b·y, where constant - Σ y·matrix is in the cone.
      chosen.set(form.cone.length(), 1 - 2 * side);
      InteriorPoint.Iterate last =
          InteriorPoint.solve(
                  new Sdp(form.cone, List.copyOf(matrices.values()), constant),
                  100,
                  now -> {
                    budget.check();
                    return error(now) < 1e-7 * Math.abs(now.dual()) + 1e-10 || now.dual() > 1e8;
                  })
              .iterate();
      if (error(last) < 1e-2 * Math.abs(last.dual()) + 1e-6)
        ends[side] = (2 * side - 1) * Math.scalb(last.dual() + 3 * error(last), unit);
    }
    return ends;
  }

  private static double error(InteriorPoint.Iterate now) {
    return Math.max(now.error(), Math.abs(now.primal() - now.dual()));
  }
}
