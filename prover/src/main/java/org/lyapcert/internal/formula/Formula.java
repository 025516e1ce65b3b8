package org.lyapcert.internal.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.lyapcert.internal.family.Polynomials;
import org.lyapcert.internal.symbolic.Scalar;

/** Pieces, joined. */
sealed interface Formula permits Piece, Formula.Extremum, Formula.Hinge {
  /** The value, or NaN at a pole. */
  double at(Setting setting);

  /** The formula in the language of problems. */
  String text(Spelled spelled);

  /** The largest, or the least, of some formulas. */
  record Extremum(boolean largest, List<Formula> parts) implements Formula {
    static Formula of(boolean largest, List<? extends Formula> parts) {
      return parts.size() == 1 ? parts.get(0) : new Extremum(largest, List.copyOf(parts));
    }

    @Override
    public double at(Setting setting) {
      return parts.stream()
          .mapToDouble(part -> part.at(setting))
          .reduce(largest ? Math::max : Math::min)
          .orElseThrow();
    }

    @Override
    public String text(Spelled spelled) {
      String name = largest ? "max(" : "min(";
      List<Scalar> values = new ArrayList<>();
      for (Formula part : parts) {
        if (part instanceof Piece piece && piece.isRational()) values.add(piece.a());
      }
      if (values.size() < parts.size())
        return parts.stream()
            .map(p -> p.text(spelled))
            .collect(Collectors.joining(", ", name, ")"));
      if (largest && values.size() == 2 && values.get(0).equals(values.get(1).negate()))
        return "abs(" + spelled.of(values.get(0)) + ")";
      Scalar unit = spelled.commonFactor(values);
      return spelled.times(
          unit,
          values.stream()
              .map(value -> spelled.of(value.over(unit)))
              .collect(Collectors.joining(", ", name, ")")));
    }
  }

  /**
   * One function where {@code side} is negative and another where it is positive. Pieces that touch
   * without crossing are neither the larger nor the smaller of the two.
   */
  record Hinge(Scalar below, Scalar above, Scalar side) implements Formula {
    @Override
    public double at(Setting setting) {
      return setting.near(setting.near(side) > 0 ? above : below);
    }

    @Override
    public String text(Spelled spelled) {
      Scalar jump = above.minus(below);
      Map<Scalar, Integer> factors = Polynomials.factors(jump);
      int order = factors.getOrDefault(side, 0) + factors.getOrDefault(side.negate(), 0);
      String hinge = "max(0, " + spelled.of(side) + ")" + (order == 1 ? "" : "^" + order);
      return Spelled.sum(
          below.isZero() ? "" : spelled.of(below),
          spelled.times(jump.over(side.pow(order)), hinge));
    }
  }
}
