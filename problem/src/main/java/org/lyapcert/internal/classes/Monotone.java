package org.lyapcert.internal.classes;

import java.util.List;
import java.util.Set;
import org.lyapcert.internal.classes.OracleClass.Domain;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.classes.Rule.Scope;

/**
 * Outputs and points move together. Source: Ryu, Taylor, Bergeling and Giselsson, Operator
 * splitting performance estimation (2020).
 */
final class Monotone {
  static final OracleClass CLASS =
      new OracleClass(
          "Monotone",
          OracleKind.OPERATOR,
          List.of(),
          "maximal monotone, possibly set-valued",
          Set.of(Trait.CONVEX, Trait.INTERPOLABLE),
          Domain.ANY,
          c -> rules());

  private Monotone() {}

  private static List<Rule> rules() {
    return List.of(Rule.inequality("Monotone", Scope.PAIRS, (i, j) -> i.dg(j).dot(i.dx(j))));
  }
}
