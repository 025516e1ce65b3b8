package org.lyapcert.internal.classes;

import java.util.List;
import java.util.Set;
import org.lyapcert.internal.classes.OracleClass.Domain;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.classes.Rule.Scope;
import org.lyapcert.internal.symbolic.Scalar;

/**
 * Monotonicity of B - m·I. Source: Ryu, Taylor, Bergeling and Giselsson, Operator splitting
 * performance estimation (2020).
 */
final class StronglyMonotone {
  static final OracleClass CLASS =
      new OracleClass(
          "StronglyMonotone",
          OracleKind.OPERATOR,
          List.of("m"),
          "B - m*I is maximal monotone, possibly set-valued",
          Set.of(Trait.CONVEX, Trait.INTERPOLABLE),
          Domain.NONNEGATIVE,
          c -> rules(c.get(0)));

  private StronglyMonotone() {}

  private static List<Rule> rules(Scalar m) {
    return List.of(
        Rule.inequality(
            "StronglyMonotone",
            Scope.PAIRS,
            (i, j) -> i.dg(j).plus(m.negate(), i.dx(j)).dot(i.dx(j))));
  }
}
