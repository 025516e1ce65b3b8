package org.lyapcert.internal.classes;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.lyapcert.internal.symbolic.Atom;
import org.lyapcert.internal.symbolic.Fact;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Term;
import org.lyapcert.internal.symbolic.Tuple;
import org.lyapcert.internal.symbolic.Vec;

/**
 * Tells when an oracle's classes have no member in common.
 *
 * <p>On the map x ↦ wx, or the function w|x|²/2, each rule bounds the slope w by a quadratic. Far
 * from the origin a constant term does not count, and the rules of any member bound its mean slope
 * in the same way. So the classes are disjoint, on any space but {0}, when no slope obeys them all.
 */
public final class Intersection {
  /** The slopes with a·w² + b·w + c ≥ 0. */
  private record Slopes(Scalar a, Scalar b, Scalar c) {
    Slopes negate() {
      return new Slopes(a.negate(), b.negate(), c.negate());
    }
  }

  /** The number p + q·√r. */
  private record Root(Scalar p, Scalar q, Scalar r) {}

  private final List<Slopes> bounds = new ArrayList<>();
  private final Predicate<Scalar> positive;

  private Intersection(Predicate<Scalar> positive) {
    this.positive = positive;
  }

  /**
   * Whether the rules are shown to have no member.
   *
   * @param everywhere whether the oracle has an output at every point; if not, the indicator of a
   *     point, whose slope is infinite, may be a member
   * @param positive whether a coefficient is known to be positive
   */
  public static boolean isEmpty(List<Rule> rules, boolean everywhere, Predicate<Scalar> positive) {
    Intersection all = new Intersection(positive);
    rules.forEach(all::add);
    return (everywhere || all.bounds.stream().anyMatch(bound -> all.negative(bound.a)))
        && all.excludesEverySlope();
  }

  private void add(Rule rule) {
    if (rule.scope() == Rule.Scope.ACROSS) return;
    Atom u = new Atom("u", "");
    Atom g = new Atom("g", "");
    Sample origin = new Sample(Vec.ZERO, Vec.ZERO);
    Form value = Vec.of(u).dot(Vec.of(g)).times(Rational.HALF);
    Sample sample = new Sample(Tuple.of(Vec.of(u)), Tuple.of(Vec.of(g)), value);
    Fact fact =
        rule.fact()
            .apply(
                rule.scope() == Rule.Scope.ALL ? List.of(origin, sample) : List.of(sample, origin));
    Form form = fact.forms().get(0);
    Slopes bound =
        new Slopes(
            form.get(Term.product(g, g)),
            form.get(Term.product(u, g)),
            form.get(Term.product(u, u)));
    bounds.add(bound);
    if (fact instanceof Fact.Equality) bounds.add(bound.negate());
  }

  /** A closed set of slopes is empty if it holds neither 0 nor a root of one of its bounds. */
  private boolean excludesEverySlope() {
    List<Root> candidates = new ArrayList<>(List.of(plain(Rational.ZERO)));
    for (Slopes s : bounds) {
      Scalar leading = s.a.isZero() ? s.b : s.a;
      if (leading.isZero()) continue;
      if (!positive.test(leading) && !negative(leading)) return false;
      if (s.a.isZero()) {
        candidates.add(plain(s.c.over(s.b).negate()));
      } else {
        Scalar half = s.a.times(2).inverse();
        Scalar discriminant = s.b.squared().minus(s.a.times(s.c).times(4));
        candidates.add(new Root(s.b.times(half).negate(), half, discriminant));
        candidates.add(new Root(s.b.times(half).negate(), half.negate(), discriminant));
      }
    }
    return candidates.stream().allMatch(w -> bounds.stream().anyMatch(s -> excludes(s, w)));
  }

  private static Root plain(Scalar value) {
    return new Root(value, Rational.ZERO, Rational.ZERO);
  }

  private boolean excludes(Slopes s, Root w) {
    // The bound's value there is p + q·√r.
    Scalar p =
        s.a.times(w.p.squared().plus(w.q.squared().times(w.r))).plus(s.b.times(w.p)).plus(s.c);
    Scalar q = s.a.times(w.p).times(2).plus(s.b).times(w.q);
    Scalar excess = p.squared().minus(q.squared().times(w.r));
    return negative(q) ? negative(p) || negative(excess) : negative(p) && positive.test(excess);
  }

  private boolean negative(Scalar value) {
    return positive.test(value.negate());
  }
}
