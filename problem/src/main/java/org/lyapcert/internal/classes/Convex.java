package org.lyapcert.internal.classes;

import java.util.List;
import java.util.Set;
import org.lyapcert.internal.classes.OracleClass.Domain;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.classes.Rule.Scope;

/**
 * A function lies above its tangents. Source: Taylor, Hendrickx and Glineur, Smooth strongly convex
 * interpolation (2017).
 */
final class Convex {
  static final OracleClass CLASS =
      new OracleClass(
          "Convex",
          OracleKind.FUNCTION,
          List.of(),
          "closed, proper and convex",
          Set.of(Trait.CONVEX, Trait.INTERPOLABLE),
          Domain.ANY,
          c -> rules());

  private Convex() {}

  private static List<Rule> rules() {
    return List.of(Rule.inequality("Convex", Scope.ORDERED_PAIRS, Sample::bregman));
  }
}
