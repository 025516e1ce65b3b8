package org.lyapcert.internal.formula;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.family.Polynomials;
import org.lyapcert.internal.symbolic.Scalar;

/** Joins pieces into one formula that takes the right value at every point. */
final class Joining {
  private final Map<Setting, Double> targets;

  /** The values that the formula must take, each of which is that of some piece. */
  Joining(Map<Setting, Double> targets) {
    this.targets = targets;
  }

  @Nullable Formula join(List<Piece> pieces) {
    Formula plain = extremum(pieces);
    if (plain != null) return plain;
    List<Piece> shortFirst =
        pieces.stream()
            .sorted(Comparator.comparingInt(piece -> piece.a().toString().length()))
            .toList();
    for (Piece below : shortFirst) {
      for (Piece above : pieces) {
        if (below.equals(above) || !below.isRational() || !above.isRational()) continue;
        for (Scalar side : sides(above.a().minus(below.a()))) {
          List<Formula> parts = new ArrayList<>(pieces);
          parts.removeAll(List.of(below, above));
          parts.add(0, new Formula.Hinge(below.a(), above.a(), side));
          Formula joined = extremum(parts);
          if (joined != null) return joined;
        }
      }
    }
    return null;
  }

  /** The polynomials, with either sign, on whose zeros a difference vanishes. */
  static List<Scalar> sides(Scalar difference) {
    return Polynomials.factors(difference).entrySet().stream()
        .filter(factor -> factor.getValue() > 0)
        .flatMap(factor -> Stream.of(factor.getKey(), factor.getKey().negate()))
        .toList();
  }

  /** A maximum of minima: at each point, of the parts that are not below the value there. */
  private @Nullable Formula extremum(List<? extends Formula> parts) {
    Formula largest = Formula.Extremum.of(true, parts);
    if (fits(largest)) return largest;
    Set<List<Formula>> groups = new LinkedHashSet<>();
    targets.forEach(
        (point, value) ->
            groups.add(
                parts.stream()
                    .filter(part -> part.at(point) > value || isNear(part.at(point), value))
                    .map(Formula.class::cast)
                    .toList()));
    List<Formula> minima = new ArrayList<>();
    for (List<Formula> group : groups) {
      if (group.isEmpty()) return null;
      if (groups.stream().noneMatch(other -> !other.equals(group) && group.containsAll(other)))
        minima.add(Formula.Extremum.of(false, group));
    }
    Formula joined = Formula.Extremum.of(true, minima);
    return fits(joined) ? joined : null;
  }

  private boolean fits(Formula formula) {
    return targets.entrySet().stream()
        .allMatch(target -> isNear(formula.at(target.getKey()), target.getValue()));
  }

  private static boolean isNear(double a, double b) {
    return Math.abs(a - b) <= 1e-11 * Math.abs(b);
  }
}
