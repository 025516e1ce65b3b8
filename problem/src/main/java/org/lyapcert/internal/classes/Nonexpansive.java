package org.lyapcert.internal.classes;

import java.util.List;
import java.util.Set;
import org.lyapcert.internal.classes.OracleClass.Domain;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.symbolic.Rational;

/**
 * Lipschitz with constant 1. Source: Ryu, Taylor, Bergeling and Giselsson, Operator splitting
 * performance estimation (2020).
 */
final class Nonexpansive {
  static final OracleClass CLASS =
      new OracleClass(
          "Nonexpansive",
          OracleKind.OPERATOR,
          List.of(),
          "|B(x) - B(y)| <= |x - y| at every x and y",
          Set.of(Trait.SINGLE_VALUED, Trait.INTERPOLABLE),
          Domain.ANY,
          c -> rules());

  private Nonexpansive() {}

  private static List<Rule> rules() {
    return List.of(Lipschitz.bound("Nonexpansive", Rational.ONE));
  }
}
