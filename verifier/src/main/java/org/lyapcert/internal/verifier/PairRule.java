package org.lyapcert.internal.verifier;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.lyapcert.internal.classes.Rule;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.symbolic.Atom;
import org.lyapcert.internal.symbolic.Fact;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Term;
import org.lyapcert.internal.symbolic.Vec;

/**
 * A rule on two samples, split so that each sample is evaluated once:
 *
 * <pre>rule(a, b) = constant + own(a) + own(b) + Σ ⟨pull_t(a), b_t⟩</pre>
 *
 * where b_t runs over the vectors of b.
 */
final class PairRule {
  /** What one sample gives to the rule in one of its two places. */
  record Half(Scalar own, List<List<Scalar>> pull) {}

  private static final List<String> PLACES = List.of("a", "b");

  private final Instance space;
  private final Fact fact;
  private final Form form;
  private final List<Map<Observation, Half>> halves =
      List.of(new IdentityHashMap<>(), new IdentityHashMap<>());

  PairRule(Oracle oracle, Rule rule, Instance space) {
    this.space = space;
    this.fact =
        rule.fact()
            .apply(PLACES.stream().map(place -> Observation.unknown(oracle, place)).toList());
    this.form = fact.forms().get(0);
  }

  static boolean applies(Rule rule) {
    return rule.scope() == Rule.Scope.PAIRS || rule.scope() == Rule.Scope.ORDERED_PAIRS;
  }

  Fact fact() {
    return fact;
  }

  Scalar constant() {
    return form.get(Term.ONE);
  }

  /** A sample in place 0 or 1. */
  Half half(int place, Observation sample) {
    return halves
        .get(place)
        .computeIfAbsent(sample, key -> split(PLACES.get(place), PLACES.get(1 - place), sample));
  }

  private Half split(String mine, String other, Observation sample) {
    Instance alone = sample.as(mine, space);
    int count = sample.vectors().size();
    List<List<Scalar>> pull = new ArrayList<>();
    for (int t = 0; t < count; t++) {
      Vec sum = Vec.ZERO;
      for (int s = 0; s < count; s++) {
        Atom atom = Observation.atom(mine, s);
        sum = sum.plus(form.get(Term.product(atom, Observation.atom(other, t))), Vec.of(atom));
      }
      pull.add(alone.of(sum));
    }
    return new Half(alone.of(form).minus(constant()), pull);
  }

  /** The terms that hold a vector of each sample. */
  Scalar cross(Half a, List<List<Scalar>> b) {
    Scalar sum = Rational.ZERO;
    for (int t = 0; t < b.size(); t++) sum = sum.plus(space.dot(a.pull.get(t), b.get(t)));
    return sum;
  }

  boolean holds(Observation first, Observation second) {
    Half a = half(0, first);
    int sign =
        constant().plus(a.own).plus(half(1, second).own).plus(cross(a, second.vectors())).signum();
    return fact instanceof Fact.Inequality ? sign >= 0 : sign == 0;
  }
}
