package org.lyapcert.internal.classes;

import java.util.List;
import java.util.Set;
import org.lyapcert.internal.classes.OracleClass.Domain;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.classes.Rule.Scope;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;

/**
 * Convexity of f - m/2·|x|². Source: Taylor, Hendrickx and Glineur, Smooth strongly convex
 * interpolation (2017).
 */
final class StronglyConvex {
  static final OracleClass CLASS =
      new OracleClass(
          "StronglyConvex",
          OracleKind.FUNCTION,
          List.of("m"),
          "closed and proper, and f - m/2*|x|^2 is convex",
          Set.of(Trait.CONVEX, Trait.INTERPOLABLE),
          Domain.NONNEGATIVE,
          c -> rules(c.get(0)));

  private StronglyConvex() {}

  private static List<Rule> rules(Scalar m) {
    return List.of(
        Rule.inequality(
            "StronglyConvex",
            Scope.ORDERED_PAIRS,
            (i, j) -> i.bregman(j).minus(i.dx(j).squared().times(m.times(Rational.HALF)))));
  }
}
