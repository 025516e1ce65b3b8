package org.lyapcert.internal.classes;

import java.util.List;
import java.util.Set;
import org.lyapcert.internal.classes.OracleClass.Domain;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.classes.Rule.Scope;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Scalar;

/**
 * (A - m)(L - A) is positive semidefinite. Source: Bousselmi, Hendrickx and Glineur, Interpolation
 * conditions for linear operators (2023).
 */
final class Symmetric {
  static final OracleClass CLASS =
      new OracleClass(
          "Symmetric",
          OracleKind.LINEAR,
          List.of("m", "L"),
          "self-adjoint, with m*I <= A <= L*I",
          Set.of(Trait.SYMMETRIC),
          Domain.ORDERED,
          c -> rules(c.get(0), c.get(1)));

  private Symmetric() {}

  private static List<Rule> rules(Scalar m, Scalar l) {
    return List.of(Rule.semidefinite("Symmetric", Scope.FORWARD, (i, j) -> sector(i, j, m, l)));
  }

  static Form sector(Sample i, Sample j, Scalar m, Scalar l) {
    return i.output().plus(m.negate(), i.point()).dot(j.point().times(l).minus(j.output()));
  }
}
