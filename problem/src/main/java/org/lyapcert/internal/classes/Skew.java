package org.lyapcert.internal.classes;

import java.util.List;
import java.util.Set;
import org.lyapcert.internal.classes.OracleClass.Domain;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.classes.Rule.Scope;
import org.lyapcert.internal.symbolic.Scalar;

/**
 * Skewness is in the adjoint rule; what remains is the norm. Source: Bousselmi, Hendrickx and
 * Glineur, Interpolation conditions for linear operators (2023).
 */
final class Skew {
  static final OracleClass CLASS =
      new OracleClass(
          "Skew",
          OracleKind.LINEAR,
          List.of("L"),
          "A' = -A, and |A(x)| <= L*|x| at every x",
          Set.of(Trait.SKEW),
          Domain.NONNEGATIVE,
          c -> rules(c.get(0)));

  private Skew() {}

  private static List<Rule> rules(Scalar l) {
    return List.of(Norm.bound("Skew", Scope.FORWARD, l));
  }
}
