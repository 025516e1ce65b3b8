package org.lyapcert.internal.classes;

import java.util.List;
import java.util.Set;
import org.lyapcert.internal.classes.OracleClass.Domain;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.classes.Rule.Scope;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;

/**
 * The gradient lies in a sector about the minimizer; the bounds on values follow by integrating
 * along a ray. Source: Lessard, Recht and Packard, Analysis and design of optimization algorithms
 * via integral quadratic constraints (2016).
 */
final class SectorBounded {
  static final OracleClass CLASS =
      new OracleClass(
          "SectorBounded",
          OracleKind.FUNCTION,
          List.of("m", "L"),
          "differentiable, with <g - m*d, L*d - g> >= 0 at every x, where d = x - xs, g = grad f(x) - grad f(xs), and xs is its first minimizer",
          Set.of(Trait.SINGLE_VALUED, Trait.ANCHORED),
          Domain.INTERVAL,
          c -> rules(c.get(0), c.get(1)));

  private SectorBounded() {}

  private static List<Rule> rules(Scalar m, Scalar l) {
    return List.of(
        SlopeRestricted.sector("SectorBounded", Scope.MINIMIZER, m, l),
        Rule.inequality(
            "SectorBounded.below",
            Scope.MINIMIZER,
            (i, s) -> i.bregman(s).times(Rational.of(2)).minus(i.dx(s).squared().times(m))),
        Rule.inequality(
            "SectorBounded.above",
            Scope.MINIMIZER,
            (i, s) -> i.dx(s).squared().times(l).plus(Rational.of(-2), i.bregman(s))));
  }
}
