package org.lyapcert.internal.classes;

import java.util.List;
import java.util.Set;
import org.lyapcert.internal.classes.OracleClass.Domain;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.classes.Rule.Scope;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Scalar;

/**
 * The sector condition between any two points. Source: Lessard, Recht and Packard, Analysis and
 * design of optimization algorithms via integral quadratic constraints (2016).
 */
final class SlopeRestricted {
  static final OracleClass CLASS =
      new OracleClass(
          "SlopeRestricted",
          OracleKind.FUNCTION,
          List.of("m", "L"),
          "differentiable, with <g - m*d, L*d - g> >= 0 at every x and y, where d = x - y and g = grad f(x) - grad f(y)",
          Set.of(Trait.SINGLE_VALUED),
          Domain.ORDERED,
          c -> rules(c.get(0), c.get(1)));

  private SlopeRestricted() {}

  private static List<Rule> rules(Scalar m, Scalar l) {
    return List.of(sector("SlopeRestricted", Scope.PAIRS, m, l));
  }

  static Rule sector(String name, Scope scope, Scalar m, Scalar l) {
    return Rule.inequality(
        name,
        scope,
        (i, j) -> {
          Sample difference = new Sample(i.dx(j), i.dg(j), Form.ZERO);
          return Symmetric.sector(difference, difference, m, l);
        });
  }
}
