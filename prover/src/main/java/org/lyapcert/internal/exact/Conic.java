package org.lyapcert.internal.exact;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.sdp.Approximation;
import org.lyapcert.internal.sdp.Cone;
import org.lyapcert.internal.sdp.Precision;
import org.lyapcert.internal.sdp.Reals;
import org.lyapcert.internal.symbolic.Scalar;

/**
 * A program as homogeneous equalities on a point of a cone, in doubles, for a solver other than
 * ours. Place 0 of the cone is spare.
 */
public final class Conic {
  private final StandardForm form;
  private final List<double[]> equalities = new ArrayList<>();
  private final double[] objective;
  private final int unit;

  /** The objective is one variable of the program. */
  public Conic(Program program, int variable) {
    form = new StandardForm(program, Precision.DOUBLE);
    unit = form.scaling.variable(variable) - form.scaling.variable(Program.ONE);
    Reals row = form.row(Affine.of(variable), -form.scaling.variable(variable));
    form.constraints(List.of(row)).forEach(equality -> equalities.add(doubles(equality)));
    objective = doubles(row);
  }

  private double[] doubles(Reals row) {
    double[] values = new double[form.cone.length()];
    for (int i = 0; i < values.length; i++) values[i] = row.get(i);
    return values;
  }

  public Cone cone() {
    return form.cone;
  }

  public List<double[]> equalities() {
    return equalities;
  }

  /** The row that gives the scaled value of the chosen variable. */
  public double[] objective() {
    return objective.clone();
  }

  /** The chosen variable is 2^this times its scaled value, where the scaled 1 is 1. */
  public int unit() {
    return unit;
  }

  /** The row that gives the scaled value of the variable that stands for 1. */
  public double[] one() {
    return doubles(form.row(Affine.of(Program.ONE), -form.scaling.variable(Program.ONE)));
  }

  public List<Block> blocks() {
    return form.program.blocks();
  }

  /** Where in the cone an entry of the block at a position lies. */
  public int place(int position, int i, int j) {
    return form.place(position, i, j);
  }

  /** The point of an exact solution, at which the scaled 1 is 1. */
  public double[] point(Solution solution) {
    double[] point = new double[form.cone.length()];
    Scalar[] values = solution.values().toArray(Scalar[]::new);
    for (int b = 0; b < blocks().size(); b++) {
      Scalar[][] matrix = blocks().get(b).at(values);
      for (int i = 0; i < matrix.length; i++) {
        for (int j = 0; j < matrix.length; j++) {
          point[place(b, i, j)] =
              Math.scalb(
                  Approximation.of(matrix[i][j]),
                  form.scaling.index(b, i)
                      + form.scaling.index(b, j)
                      + form.scaling.variable(Program.ONE));
        }
      }
    }
    return point;
  }

  /** An exact solution near a point whose blocks are at least {@code depth}·I, or null. */
  public @Nullable Solution round(double[] point, double depth) {
    Reals x = Precision.DOUBLE.zeros(point.length);
    for (int i = 0; i < point.length; i++) x.set(i, point[i]);
    return Rounding.round(form, form.variables(x), depth);
  }
}
