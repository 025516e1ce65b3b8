package org.lyapcert.internal.classes;

import java.util.List;
import java.util.Set;
import org.lyapcert.internal.classes.OracleClass.Domain;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.classes.Rule.Scope;
import org.lyapcert.internal.symbolic.Scalar;

/**
 * Samples extend by Kirszbraun's theorem. Source: Ryu, Taylor, Bergeling and Giselsson, Operator
 * splitting performance estimation (2020).
 */
final class Lipschitz {
  static final OracleClass CLASS =
      new OracleClass(
          "Lipschitz",
          OracleKind.OPERATOR,
          List.of("L"),
          "|B(x) - B(y)| <= L*|x - y| at every x and y",
          Set.of(Trait.SINGLE_VALUED, Trait.INTERPOLABLE),
          Domain.NONNEGATIVE,
          c -> rules(c.get(0)));

  private Lipschitz() {}

  private static List<Rule> rules(Scalar l) {
    return List.of(bound("Lipschitz", l));
  }

  static Rule bound(String name, Scalar l) {
    return Rule.inequality(
        name, Scope.PAIRS, (i, j) -> i.dx(j).squared().times(l.squared()).minus(i.dg(j).squared()));
  }
}
