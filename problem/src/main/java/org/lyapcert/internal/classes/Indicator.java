package org.lyapcert.internal.classes;

import java.util.List;
import java.util.Set;
import org.lyapcert.internal.classes.OracleClass.Domain;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.classes.Rule.Scope;

/**
 * Subgradients are normal to the set. Source: Taylor, Hendrickx and Glineur, Exact worst-case
 * performance of first-order methods for composite convex optimization (2017).
 */
final class Indicator {
  static final OracleClass CLASS =
      new OracleClass(
          "Indicator",
          OracleKind.FUNCTION,
          List.of(),
          "0 on a nonempty closed convex set, and infinite outside it",
          Set.of(Trait.CONVEX, Trait.INTERPOLABLE, Trait.CONSTRAINT),
          Domain.ANY,
          c -> rules());

  private Indicator() {}

  private static List<Rule> rules() {
    return List.of(
        Rule.inequality("Indicator", Scope.ORDERED_PAIRS, (i, j) -> j.output().dot(j.dx(i))),
        new Rule("Indicator.value", Scope.EACH, s -> new Fact.Equality(s.get(0).value())));
  }
}
