package org.lyapcert.internal.classes;

import java.util.List;
import java.util.Set;
import org.lyapcert.internal.classes.OracleClass.Domain;
import org.lyapcert.internal.classes.Rule.Scope;
import org.lyapcert.internal.symbolic.Scalar;

/**
 * A map and its adjoint have one norm. Source: Bousselmi, Hendrickx and Glineur, Interpolation
 * conditions for linear operators (2023).
 */
final class Norm {
  static final OracleClass CLASS =
      new OracleClass(
          "Norm",
          OracleKind.LINEAR,
          List.of("s"),
          "|A(x)| <= s*|x| at every x",
          Set.of(),
          Domain.NONNEGATIVE,
          c -> rules(c.get(0)));

  private Norm() {}

  private static List<Rule> rules(Scalar s) {
    return List.of(bound("Norm", Scope.FORWARD, s), bound("Norm.adjoint", Scope.BACKWARD, s));
  }

  static Rule bound(String name, Scope scope, Scalar s) {
    return Rule.semidefinite(
        name,
        scope,
        (i, j) -> i.point().dot(j.point()).times(s.squared()).minus(i.output().dot(j.output())));
  }
}
