package org.lyapcert.internal.classes;

import java.util.List;
import java.util.Set;
import org.lyapcert.internal.classes.OracleClass.Domain;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;

/**
 * Curvature between 0 and L. Source: Taylor, Hendrickx and Glineur, Smooth strongly convex
 * interpolation (2017).
 */
final class SmoothConvex {
  static final OracleClass CLASS =
      new OracleClass(
          "SmoothConvex",
          OracleKind.FUNCTION,
          List.of("L"),
          "convex and differentiable, with an L-Lipschitz gradient",
          Set.of(Trait.SINGLE_VALUED, Trait.CONVEX, Trait.INTERPOLABLE),
          Domain.POSITIVE,
          c -> rules(c.get(0)));

  private SmoothConvex() {}

  private static List<Rule> rules(Scalar l) {
    return List.of(SmoothStronglyConvex.curvature("SmoothConvex", Rational.ZERO, l));
  }
}
