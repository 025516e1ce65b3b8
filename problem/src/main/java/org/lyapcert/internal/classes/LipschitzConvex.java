package org.lyapcert.internal.classes;

import java.util.List;
import java.util.Set;
import org.lyapcert.internal.classes.OracleClass.Domain;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.classes.Rule.Scope;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Scalar;

/**
 * Convexity, with bounded subgradients. Source: Taylor, Hendrickx and Glineur, Exact worst-case
 * performance of first-order methods for composite convex optimization (2017).
 */
final class LipschitzConvex {
  static final OracleClass CLASS =
      new OracleClass(
          "LipschitzConvex",
          OracleKind.FUNCTION,
          List.of("G"),
          "convex and G-Lipschitz",
          Set.of(Trait.CONVEX, Trait.INTERPOLABLE),
          Domain.NONNEGATIVE,
          c -> rules(c.get(0)));

  private LipschitzConvex() {}

  private static List<Rule> rules(Scalar g) {
    return List.of(
        Rule.inequality("LipschitzConvex", Scope.ORDERED_PAIRS, Sample::bregman),
        new Rule(
            "LipschitzConvex.bound",
            Scope.EACH,
            s ->
                new Fact.Inequality(
                    Form.constant(g.squared()).minus(s.get(0).output().squared()))));
  }
}
