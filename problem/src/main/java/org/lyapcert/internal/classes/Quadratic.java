package org.lyapcert.internal.classes;

import java.util.List;
import java.util.Set;
import org.lyapcert.internal.classes.OracleClass.Domain;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.classes.Rule.Scope;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Scalar;

/**
 * Differences of gradients are a symmetric map of differences of points. Source: Bousselmi,
 * Hendrickx and Glineur, Interpolation conditions for linear operators (2023).
 */
final class Quadratic {
  static final OracleClass CLASS =
      new OracleClass(
          "Quadratic",
          OracleKind.FUNCTION,
          List.of("m", "L"),
          "<x, Qx>/2 + <b, x> + c for a self-adjoint Q with m*I <= Q <= L*I",
          Set.of(Trait.SINGLE_VALUED, Trait.INTERPOLABLE),
          Domain.ORDERED,
          c -> rules(c.get(0), c.get(1)));

  private Quadratic() {}

  private static List<Rule> rules(Scalar m, Scalar l) {
    return List.of(
        trapezoid("Quadratic.values"),
        new Rule(
            "Quadratic",
            Scope.ALL,
            samples -> {
              Sample base = samples.get(0);
              List<Sample> differences =
                  samples.stream()
                      .skip(1)
                      .map(s -> new Sample(s.dx(base), s.dg(base), Form.ZERO))
                      .toList();
              return Fact.Semidefinite.of(differences, (i, j) -> Symmetric.sector(i, j, m, l));
            }));
  }

  /** The trapezoid rule is exact on a quadratic. Around a triangle it gives the symmetry of Q. */
  static Rule trapezoid(String name) {
    return Rule.equality(name, Scope.PAIRS, (i, j) -> i.bregman(j).minus(j.bregman(i)));
  }
}
