package org.lyapcert.internal.classes;

import java.util.List;
import java.util.Set;
import org.lyapcert.internal.classes.OracleClass.Domain;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.classes.Rule.Scope;
import org.lyapcert.internal.symbolic.Scalar;

/** The Polyak-Łojasiewicz inequality. Source: Polyak, Introduction to Optimization (1987). */
final class GradientDominated {
  static final OracleClass CLASS =
      new OracleClass(
          "GradientDominated",
          OracleKind.FUNCTION,
          List.of("m"),
          "differentiable, with 0 <= 2*m*(f(x) - f(xs)) <= |grad f(x)|^2 at every x, where xs is its first minimizer",
          Set.of(Trait.SINGLE_VALUED, Trait.ANCHORED, Trait.OWN_MINIMIZER),
          Domain.POSITIVE,
          c -> rules(c.get(0)));

  private GradientDominated() {}

  private static List<Rule> rules(Scalar m) {
    return List.of(
        Rule.inequality(
            "GradientDominated",
            Scope.MINIMIZER,
            (i, s) -> i.output().squared().plus(m.times(-2), i.value().minus(s.value()))),
        Rule.inequality(
            "GradientDominated.minimum", Scope.MINIMIZER, (i, s) -> i.value().minus(s.value())));
  }
}
