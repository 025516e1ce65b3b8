package org.lyapcert.internal.classes;

import java.util.List;
import java.util.Set;
import org.lyapcert.internal.classes.OracleClass.Domain;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.classes.Rule.Scope;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Tuple;

/**
 * Curvature between m and L. Source: Taylor, Hendrickx and Glineur, Smooth strongly convex
 * interpolation (2017).
 */
final class SmoothStronglyConvex {
  static final OracleClass CLASS =
      new OracleClass(
          "SmoothStronglyConvex",
          OracleKind.FUNCTION,
          List.of("m", "L"),
          "differentiable, with an L-Lipschitz gradient, and f - m/2*|x|^2 is convex",
          Set.of(Trait.SINGLE_VALUED, Trait.CONVEX, Trait.INTERPOLABLE),
          Domain.INTERVAL,
          c -> rules(c.get(0), c.get(1)));

  private SmoothStronglyConvex() {}

  private static List<Rule> rules(Scalar m, Scalar l) {
    Rule interpolation = curvature("SmoothStronglyConvex", m, l);
    if (!m.equals(l)) return List.of(interpolation);
    // At m = L the inequality fixes the gradients but says nothing of the values.
    return List.of(interpolation, Quadratic.trapezoid("SmoothStronglyConvex.values"));
  }

  /** The interpolation inequality, times 2(L - m) so that nothing is divided. */
  static Rule curvature(String name, Scalar m, Scalar l) {
    return Rule.inequality(
        name,
        Scope.ORDERED_PAIRS,
        (i, j) -> {
          Tuple dx = i.dx(j);
          Tuple dg = i.dg(j);
          Form plain = i.bregman(j).times(l.minus(m).times(2)).minus(dg.squared());
          return m.isZero()
              ? plain
              : plain.plus(m, dg.times(Rational.of(2)).plus(l.negate(), dx).dot(dx));
        });
  }
}
