package org.lyapcert.internal.family;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.exact.Affine;
import org.lyapcert.internal.exact.Block;
import org.lyapcert.internal.exact.Echelon;
import org.lyapcert.internal.exact.Kernel;
import org.lyapcert.internal.exact.Presolve;
import org.lyapcert.internal.exact.Program;
import org.lyapcert.internal.symbolic.Condition;
import org.lyapcert.internal.symbolic.Scalar;

/**
 * A program with symbols whose equalities have been solved, so that only free variables remain.
 *
 * @param meaning each original variable, in terms of the free ones
 */
record Family(Program program, List<Affine> meaning) {
  static Family of(Program program) {
    return new Family(
        program, IntStream.range(0, program.variables()).mapToObj(Affine::of).toList());
  }

  static boolean isFixed(Affine entry) {
    return entry.terms().keySet().stream().allMatch(j -> j == Program.ONE);
  }

  /** The family with more equalities or on a smaller face; null if it plainly has no solution. */
  @Nullable Family become(Program narrower, List<Point> points) {
    Program current = narrower;
    List<Affine> now = meaning;
    while (!current.isEmpty()) {
      List<Affine> equalities = new ArrayList<>(current.equalities());
      for (Block block : current.blocks()) {
        // A diagonal entry that is never positive must vanish.
        IntStream.range(0, block.size())
            .mapToObj(i -> block.get(i, i))
            .filter(
                entry ->
                    !entry.isZero() && isFixed(entry) && isNegative(entry.get(Program.ONE), points))
            .forEach(equalities::add);
      }
      Echelon<Integer, Affine> echelon = Presolve.echelon();
      equalities.stream()
          .sorted(Comparator.comparingInt(e -> e.terms().size()))
          .forEach(echelon::add);
      if (echelon.rows().containsKey(Program.ONE)) return null;
      now = now.stream().map(echelon::reduce).toList();
      current = new Program(current.variables(), List.of(), current.blocks()).map(echelon::reduce);
      List<Kernel> kernels =
          current.blocks().stream().map(Family::evidentKernel).flatMap(Optional::stream).toList();
      if (kernels.isEmpty()) return new Family(current, now);
      current = current.restrict(kernels);
    }
    return null;
  }

  /**
   * The kernel of a principal submatrix that has no free variable lies in the kernel of the block.
   */
  private static Optional<Kernel> evidentKernel(Block block) {
    List<Integer> fixed =
        IntStream.range(0, block.size()).filter(i -> isFixed(block.get(i, i))).boxed().toList();
    Set<Set<Integer>> seen = new HashSet<>();
    for (int first : fixed) {
      Set<Integer> chosen = new TreeSet<>(List.of(first));
      fixed.stream()
          .filter(i -> chosen.stream().allMatch(j -> isFixed(block.get(i, j))))
          .forEach(chosen::add);
      if (!seen.add(chosen)) continue;
      Echelon<Integer, Affine> columns = Presolve.echelon();
      Map<Integer, Affine> vectors = new TreeMap<>();
      for (int i : chosen) {
        Affine relation =
            columns.add(
                Affine.ZERO.plusAll(
                    chosen.stream()
                        .map(j -> Affine.of(j).times(block.get(i, j).get(Program.ONE)))
                        .toList()),
                i);
        if (relation != null) vectors.put(i, relation);
      }
      if (!vectors.isEmpty()) return Optional.of(new Kernel(block.id(), vectors));
    }
    return Optional.empty();
  }

  private static boolean isNegative(Scalar value, List<Point> points) {
    return points.stream().anyMatch(point -> point.satisfies(new Condition(value.negate(), true)));
  }
}
