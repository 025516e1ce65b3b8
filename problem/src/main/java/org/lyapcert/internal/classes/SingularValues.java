package org.lyapcert.internal.classes;

import java.util.List;
import java.util.Set;
import org.lyapcert.internal.classes.OracleClass.Domain;
import org.lyapcert.internal.classes.Rule.Scope;
import org.lyapcert.internal.symbolic.Scalar;

/**
 * Full row rank: only the adjoint is bounded below. Source: Van Scoy, Simpson-Porco and Lessard,
 * Automated Lyapunov analysis of primal-dual optimization algorithms (2023).
 */
final class SingularValues {
  static final OracleClass CLASS =
      new OracleClass(
          "SingularValues",
          OracleKind.LINEAR,
          List.of("lo", "hi"),
          "lo*|y| <= |A'(y)| <= hi*|y| at every y",
          Set.of(),
          Domain.INTERVAL,
          c -> rules(c.get(0), c.get(1)));

  private SingularValues() {}

  private static List<Rule> rules(Scalar lo, Scalar hi) {
    return List.of(
        Norm.bound("SingularValues", Scope.FORWARD, hi),
        Norm.bound("SingularValues.adjoint", Scope.BACKWARD, hi),
        Rule.semidefinite(
            "SingularValues.below",
            Scope.BACKWARD,
            (i, j) ->
                i.output().dot(j.output()).minus(i.point().dot(j.point()).times(lo.squared()))));
  }
}
