package org.lyapcert.internal.exact;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.lyapcert.internal.symbolic.Linear;
import org.lyapcert.internal.symbolic.Scalar;

/** Shows exactly that a program has no solution, by a ray of its dual (Farkas). */
public final class Ray {
  /** The dual has a row for each variable; past so many, looking for a ray is not cheap. */
  private static final int AFFORDABLE = 600;

  private Ray() {}

  /** Whether a ray was found. Some programs without a solution have none. */
  public static boolean exists(Program program, Feasibility feasibility) {
    if (program.isEmpty()) return true;
    if (program.variables() > AFFORDABLE) return false;
    Program.Builder dual = new Program.Builder();
    // Priced by the ray, the constraints sum to minus the variable that stands for 1.
    Map<Integer, Map<Integer, Scalar>> sums = new TreeMap<>();
    add(sums, Affine.of(Program.ONE), Program.ONE, 1);
    for (Affine equality : program.equalities()) add(sums, equality, dual.variable(), 1);
    for (Block block : program.blocks()) {
      dual.semidefinite(
          block.size(),
          (i, j) -> {
            int price = dual.variable();
            add(sums, block.get(i, j), price, i.equals(j) ? 1 : 2);
            return Affine.of(price);
          });
    }
    sums.values().forEach(sum -> dual.zero(new Affine(sum)));
    return feasibility.solve(dual.build()) != null;
  }

  private static void add(
      Map<Integer, Map<Integer, Scalar>> sums, Affine entry, int price, int times) {
    entry
        .terms()
        .forEach(
            (v, coefficient) ->
                Linear.accumulate(
                    sums.computeIfAbsent(v, key -> new LinkedHashMap<>()),
                    price,
                    coefficient.times(times)));
  }
}
