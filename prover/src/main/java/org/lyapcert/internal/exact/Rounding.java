package org.lyapcert.internal.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.sdp.BigFloat;
import org.lyapcert.internal.sdp.Elimination;
import org.lyapcert.internal.sdp.Reals;
import org.lyapcert.internal.symbolic.Linear;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Square;

/**
 * From a numeric point with a margin to an exact one: round, restore the equalities, split into
 * squares.
 */
final class Rounding {
  private final StandardForm form;
  private final Program program;
  private final Scaling scaling;

  private Rounding(StandardForm form) {
    this.form = form;
    this.program = form.program;
    this.scaling = form.scaling;
  }

  /**
   * Rounds scaled variables at which every scaled block is at least {@code margin} times the
   * identity.
   */
  static @Nullable Solution round(StandardForm form, Reals scaled, double margin) {
    if (!(scaled.get(Program.ONE) > 0 && margin > 0)) return null;
    Rounding rounding = new Rounding(form);
    int bits = form.precision.bits();
    BigFloat one = scaled.exact(Program.ONE).scale(form.scaling.variable(Program.ONE));
    BigFloat[] values = new BigFloat[scaled.size()];
    Arrays.setAll(values, v -> scaled.exact(v).over(one, bits + 8));
    int depth = Math.getExponent(margin) - one.magnitude();
    Set<Integer> pivots = rounding.pivots(scaled);
    for (int finer : new int[] {2, 7, 14, 30}) {
      Scalar[] exact = new Scalar[values.length];
      int place = depth - finer - (exact.length > 100 ? 8 : 0);
      Arrays.setAll(
          exact,
          v ->
              pivots.contains(v)
                  ? Rational.ZERO
                  : Rational.dyadic(values[v].units(place), place + form.scaling.variable(v)));
      exact[Program.ONE] = Rational.ONE;
      if (!rounding.restore(exact, pivots)) return null;
      Solution solution = rounding.split(exact, depth);
      if (solution != null) return solution;
    }
    return null;
  }

  /**
   * The solution with exact values at which, with 1 scaled to 1, each block is at least margin·I.
   */
  static @Nullable Solution split(StandardForm form, Scalar[] values, double margin) {
    return new Rounding(form)
        .split(values, Math.getExponent(margin) - form.scaling.variable(Program.ONE) - 1);
  }

  /** The variables that absorb the errors in the equalities: those with the most room. */
  private Set<Integer> pivots(Reals scaled) {
    List<Reals> rows = new ArrayList<>();
    for (int e = 0; e < program.equalities().size(); e++) {
      Reals row = scaled.zeros(program.variables());
      int exponent = scaling.equality(e);
      program
          .equalities()
          .get(e)
          .terms()
          .forEach(
              (v, coefficient) -> {
                int room =
                    form.isScalar(v)
                        ? Math.max(-20, Math.min(0, Math.getExponent(scaled.get(v))))
                        : 0;
                row.copy(v, form.scaled(coefficient, exponent + scaling.variable(v) + room), 0, 1);
              });
      rows.add(row);
    }
    List<Elimination.Pivot> pivots =
        Elimination.eliminate(rows, List.of(), Program.ONE + 1, program.variables());
    return pivots.stream().map(Elimination.Pivot::column).collect(Collectors.toSet());
  }

  /** Solves for the pivots, which come in as zero. */
  private boolean restore(Scalar[] values, Set<Integer> pivots) {
    Echelon<Integer, Affine> system = Presolve.echelon();
    for (Affine equality : program.equalities()) {
      Map<Integer, Scalar> row = new LinkedHashMap<>(equality.terms());
      row.keySet().retainAll(pivots);
      Linear.accumulate(row, Program.ONE, equality.at(values));
      system.add(new Affine(row));
    }
    if (system.rows().containsKey(Program.ONE)) return false;
    system.rows().forEach((v, row) -> values[v] = row.get(Program.ONE).negate());
    return true;
  }

  private @Nullable Solution split(Scalar[] values, int depth) {
    Map<Integer, List<Square>> squares = new HashMap<>();
    for (int b = 0; b < program.blocks().size(); b++) {
      Block block = program.blocks().get(b);
      int position = b;
      List<Square> parts = Squares.of(block.at(values), i -> scaling.index(position, i), depth);
      if (parts == null) return null;
      squares.put(block.id(), block.lift(parts));
    }
    return new Solution(List.of(values), squares);
  }
}
