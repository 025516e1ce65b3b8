package org.lyapcert.internal.classes;

import java.util.List;
import java.util.Set;
import org.lyapcert.internal.classes.OracleClass.Domain;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.classes.Rule.Scope;
import org.lyapcert.internal.symbolic.Scalar;

/**
 * Strong monotonicity of the inverse. Source: Ryu, Taylor, Bergeling and Giselsson, Operator
 * splitting performance estimation (2020).
 */
final class Cocoercive {
  static final OracleClass CLASS =
      new OracleClass(
          "Cocoercive",
          OracleKind.OPERATOR,
          List.of("b"),
          "<B(x) - B(y), x - y> >= b*|B(x) - B(y)|^2 at every x and y",
          Set.of(Trait.SINGLE_VALUED, Trait.CONVEX, Trait.INTERPOLABLE),
          Domain.POSITIVE,
          c -> rules(c.get(0)));

  private Cocoercive() {}

  private static List<Rule> rules(Scalar b) {
    return List.of(
        Rule.inequality(
            "Cocoercive", Scope.PAIRS, (i, j) -> i.dx(j).plus(b.negate(), i.dg(j)).dot(i.dg(j))));
  }
}
