package org.lyapcert.internal.classes;

import java.util.List;
import java.util.Set;
import org.lyapcert.internal.classes.OracleClass.Domain;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.symbolic.Scalar;

/**
 * Curvature between -L and L. Source: Taylor, Hendrickx and Glineur, Exact worst-case performance
 * of first-order methods for composite convex optimization (2017).
 */
final class Smooth {
  static final OracleClass CLASS =
      new OracleClass(
          "Smooth",
          OracleKind.FUNCTION,
          List.of("L"),
          "differentiable, with an L-Lipschitz gradient; not necessarily convex",
          Set.of(Trait.SINGLE_VALUED, Trait.INTERPOLABLE),
          Domain.POSITIVE,
          c -> rules(c.get(0)));

  private Smooth() {}

  private static List<Rule> rules(Scalar l) {
    return List.of(SmoothStronglyConvex.curvature("Smooth", l.negate(), l));
  }
}
