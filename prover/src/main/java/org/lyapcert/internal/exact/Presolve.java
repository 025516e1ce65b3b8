package org.lyapcert.internal.exact;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;

/**
 * The facial reduction that needs no solver: diagonal entries that signs or equalities force to
 * zero.
 */
public final class Presolve {
  /** Past this many variables, exact elimination costs more than it finds. */
  private static final int ELIMINATE = 400;

  private Program program;

  private Presolve(Program program) {
    this.program = program;
  }

  public static Program reduce(Program program) {
    Presolve presolve = new Presolve(program);
    while (!presolve.program.isEmpty()) {
      if (!presolve.bySigns() && !presolve.byElimination()) break;
    }
    return presolve.program;
  }

  /** Solves each equality for a variable with a simple coefficient, and last of all for 1. */
  public static Echelon<Integer, Affine> echelon() {
    return new Echelon<>(
        row ->
            Collections.max(
                row.terms().keySet(),
                Comparator.comparing((Integer j) -> j > Program.ONE)
                    .thenComparing(j -> row.get(j) instanceof Rational)
                    .thenComparing(j -> j)));
  }

  private boolean bySigns() {
    Set<Integer> nonnegative = new HashSet<>();
    for (Block block : program.blocks()) {
      for (int i = 0; i < block.size(); i++) {
        int j = block.get(i, i).sole();
        if (j >= 0 && block.get(i, i).get(j).signum() > 0) nonnegative.add(j);
      }
    }
    Set<Integer> zero = new HashSet<>();
    for (Affine equality : program.equalities()) {
      if (equality.terms().size() == 1
          || all(equality, 1, nonnegative)
          || all(equality, -1, nonnegative)) zero.addAll(equality.terms().keySet());
    }
    for (Block block : program.blocks()) {
      for (int i = 0; i < block.size(); i++) {
        if (all(block.get(i, i), -1, nonnegative)) zero.addAll(block.get(i, i).terms().keySet());
      }
    }
    if (!zero.isEmpty()) drop(zero);
    return dropDiagonals(Affine::isZero) || !zero.isEmpty();
  }

  private boolean all(Affine sum, int wanted, Set<Integer> nonnegative) {
    for (int key : sum.terms().keySet()) {
      if (!nonnegative.contains(Program.variable(key))) return false;
    }
    return sum.terms().values().stream().allMatch(c -> c.signum() == wanted);
  }

  private void drop(Set<Integer> zero) {
    program =
        program.map(
            entry -> {
              Map<Integer, Scalar> rest = new LinkedHashMap<>(entry.terms());
              return rest.keySet()
                      .removeIf(j -> zero.contains(j) || zero.contains(Program.variable(j)))
                  ? new Affine(rest)
                  : entry;
            });
  }

  private boolean byElimination() {
    if (program.variables() > ELIMINATE) return false;
    Echelon<Integer, Affine> echelon = echelon();
    program =
        new Program(
            program.variables(),
            program.equalities().stream().filter(echelon::add).toList(),
            program.blocks());
    Set<Integer> zero =
        echelon.rows().entrySet().stream()
            .filter(row -> row.getValue().terms().size() == 1)
            .map(Map.Entry::getKey)
            .collect(Collectors.toSet());
    if (!zero.isEmpty()) drop(zero);
    return !zero.isEmpty()
        || dropDiagonals(
            entry ->
                echelon.rows().keySet().stream().anyMatch(entry.terms()::containsKey)
                    && echelon.reduce(entry).isZero());
  }

  private boolean dropDiagonals(Predicate<Affine> vanishes) {

    List<Kernel> kernels = new ArrayList<>();
    for (Block block : program.blocks()) {
      Map<Integer, Affine> vectors = new LinkedHashMap<>();
      for (int i = 0; i < block.size(); i++) {
        if (vanishes.test(block.get(i, i))) vectors.put(i, Affine.of(i));
      }
      if (!vectors.isEmpty()) kernels.add(new Kernel(block.id(), vectors));
    }
    if (!kernels.isEmpty()) program = program.restrict(kernels);
    return !kernels.isEmpty();
  }
}
