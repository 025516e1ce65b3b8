package org.lyapcert.internal.refute;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.classes.OracleKind;
import org.lyapcert.internal.classes.Rule;
import org.lyapcert.internal.classes.Sample;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.sdp.Approximation;
import org.lyapcert.internal.symbolic.Atom;
import org.lyapcert.internal.symbolic.Fact;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.NumberField;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Term;
import org.lyapcert.internal.symbolic.Tuple;
import org.lyapcert.internal.symbolic.Vec;
import org.lyapcert.internal.unroll.Run;

/** The linear members x ↦ w·x of a class, for complex w, that are worth trying: corners first. */
final class Slopes {

  /** The slopes with a·|w|² + b·Re w + c ≥ 0: a disc, its outside, or a half-plane. */
  private record Disc(Scalar a, Scalar b, Scalar c) {
    void pull(double[] w) {
      double p = Approximation.of(a);
      double q = Approximation.of(b);
      double r = Approximation.of(c);
      if (p * (w[0] * w[0] + w[1] * w[1]) + q * w[0] + r >= 0) return;
      if (p == 0 && q != 0) w[0] = -r / q + 1e-10 * Math.abs(r) / q;
      if (p >= 0) return;
      double center = -q / (2 * p);
      double shrink =
          (1 - 1e-10)
              * Math.sqrt(Math.max(0, center * center - r / p))
              / Math.hypot(w[0] - center, w[1]);
      w[0] = center + (w[0] - center) * shrink;
      w[1] *= shrink;
    }

    Scalar at(Complex w) {
      return a.times(w.norm()).plus(b.times(w.re())).plus(c);
    }
  }

  private static final int DIRECTIONS = 40;

  private final Oracle oracle;
  private final NumberField field;
  private final List<Disc> discs = new ArrayList<>();

  Slopes(Run run, Oracle oracle, NumberField field) {
    this.oracle = oracle;
    this.field = field;
    Atom u = new Atom("u", "");
    Atom g = new Atom("g", "");
    Sample zero = new Sample(Vec.ZERO, Vec.ZERO);
    Sample sample =
        new Sample(
            Tuple.of(Vec.of(u)),
            Tuple.of(Vec.of(g)),
            oracle.kind() == OracleKind.FUNCTION
                ? Vec.of(u).dot(Vec.of(g)).times(Rational.HALF)
                : Form.ZERO);
    List<Fact> facts = new ArrayList<>(Universal.against(run, oracle, u, g));
    for (Rule rule : run.oracles().rules(oracle)) {
      if (rule.scope() != Rule.Scope.ACROSS)
        facts.add(
            rule.fact()
                .apply(
                    rule.scope() == Rule.Scope.ALL
                        ? List.of(zero, sample)
                        : List.of(sample, zero)));
    }
    for (Fact fact : facts) {
      Form form = fact.forms().get(0);
      Disc disc =
          new Disc(
              form.get(Term.product(g, g)),
              form.get(Term.product(u, g)),
              form.get(Term.product(u, u)));
      discs.add(disc);
      if (fact instanceof Fact.Equality || fact instanceof Fact.Equation)
        discs.add(new Disc(disc.a.negate(), disc.b.negate(), disc.c.negate()));
    }
    if (oracle.is(Trait.SKEW))
      discs.addAll(
          List.of(
              new Disc(Rational.ZERO, Rational.ONE, Rational.ZERO),
              new Disc(Rational.ZERO, Rational.ONE.negate(), Rational.ZERO)));
  }

  private boolean rotates() {
    return oracle.kind() == OracleKind.OPERATOR || oracle.is(Trait.SKEW);
  }

  boolean admits(Complex w) {
    return (w.isReal() || rotates()) && discs.stream().allMatch(disc -> disc.at(w).signum() >= 0);
  }

  /** The extreme slopes. */
  List<Slope> corners() {
    List<Complex> points = new ArrayList<>();
    realBounds().forEach(bound -> points.add(Complex.real(bound)));
    for (Disc first : rotates() ? discs : List.<Disc>of()) {
      for (Disc second : discs) {
        Scalar slope = second.b.times(first.a).minus(first.b.times(second.a));
        if (!first.a.isZero() && !slope.isZero())
          onBoundary(
              first, first.c.times(second.a).minus(second.c.times(first.a)).over(slope), points);
      }
    }
    if (oracle.kind() == OracleKind.LINEAR && oracle.classes().isEmpty())
      points.add(Complex.real(Rational.ONE));
    if (points.isEmpty()) points.addAll(List.of(Complex.ZERO, Complex.real(Rational.ONE)));
    List<Slope> slopes =
        new ArrayList<>(points.stream().distinct().filter(this::admits).map(Slope::new).toList());
    slopes.addAll(coupled(List.of(0, 1, -1)));
    if (oracle.is(Trait.CONVEX)
        && !oracle.is(Trait.SINGLE_VALUED)
        && discs.stream().allMatch(disc -> disc.a.signum() >= 0)) slopes.add(new Slope(null));
    return slopes;
  }

  /** The corners, and rational points between them and along the boundary. */
  List<Slope> grid() {
    List<Scalar> steps =
        List.of(
            Rational.ONE,
            Rational.HALF,
            Rational.of(2),
            Rational.of(1, 4),
            Rational.of(4),
            Rational.of(1, 10),
            Rational.of(10));
    List<Scalar> bounds = realBounds();
    List<Complex> points = new ArrayList<>();
    for (Scalar t : steps) {
      Scalar low = bounds.isEmpty() ? Rational.ZERO : bounds.get(0);
      points.add(
          Complex.real(
              bounds.size() < 2
                  ? low.plus(t)
                  : low.plus(bounds.get(bounds.size() - 1).times(t)).over(Rational.ONE.plus(t))));
      for (Disc disc : rotates() ? discs : List.<Disc>of()) {
        List<Scalar> ends = roots(disc);
        if (ends.size() == 1) points.add(new Complex(ends.get(0), t));
        // The line of slope t through one end of a diameter meets the circle again in a rational
        // point.
        if (ends.size() == 2)
          points.add(
              Complex.real(ends.get(0))
                  .plus(
                      new Complex(Rational.ONE, t)
                          .times(
                              ends.get(1)
                                  .minus(ends.get(0))
                                  .over(Rational.ONE.plus(t.squared())))));
      }
    }
    Stream<Complex> both = points.stream().flatMap(w -> Stream.of(w, w.conjugate()));
    return Stream.of(
            corners().stream(),
            both.filter(this::admits).map(Slope::new),
            coupled(List.of(0, 1, -1, 2, -2, 4)).stream())
        .flatMap(some -> some)
        .distinct()
        .toList();
  }

  /** For a function of blocks: one extreme slope along a direction, and the other across it. */
  private List<Slope> coupled(List<Integer> entries) {
    int blocks = oracle.domain().size();
    if (blocks == 1) return List.of();
    List<Scalar> bounds = realBounds();
    Scalar low = bounds.isEmpty() ? Rational.ZERO : bounds.get(0);
    Scalar high = bounds.size() < 2 ? low.plus(Rational.ONE) : bounds.get(bounds.size() - 1);
    List<Scalar> digits = entries.stream().<Scalar>map(Rational::of).toList();
    List<Slope> slopes = new ArrayList<>();
    for (List<Scalar> direction : choices(Collections.nCopies(blocks, digits), DIRECTIONS)) {
      if (direction.stream()
              .mapToInt(Scalar::signum)
              .filter(sign -> sign != 0)
              .findFirst()
              .orElse(0)
          <= 0) continue;
      slopes.add(new Slope(Complex.real(low), high.minus(low), direction));
      if (blocks > 2) slopes.add(new Slope(Complex.real(high), low.minus(high), direction));
    }
    return slopes;
  }

  /**
   * The admitted slopes a step away in each direction; one that would leave a disc is pulled back
   * in.
   */
  List<Slope> around(Slope slope, double step) {
    List<Slope> near = new ArrayList<>();
    for (int i = 0; i < 2 * slope.direction().size(); i++) {
      List<Scalar> turned = new ArrayList<>(slope.direction());
      turned.set(i / 2, turned.get(i / 2).plus(shortened(i % 2 == 0 ? step : -step)));
      if (!turned.stream().allMatch(Scalar::isZero))
        near.add(new Slope(slope.w(), slope.extra(), turned));
    }
    Complex w = slope.w();
    if (w == null || !near.isEmpty()) return near;
    double re = Approximation.of(w.re());
    double im = Approximation.of(w.im());
    double length = step * Math.max(Math.hypot(re, im), 0.1);
    for (int turn = 0; turn < 8; turn += rotates() ? 1 : 4) {
      double[] point = {
        re + length * Math.cos(turn * Math.PI / 4),
        rotates() ? im + length * Math.sin(turn * Math.PI / 4) : 0
      };
      discs.forEach(disc -> disc.pull(point));
      Complex moved = new Complex(shortened(point[0]), shortened(point[1]));
      if (admits(moved)) near.add(new Slope(moved));
    }
    return near;
  }

  private static Rational shortened(double value) {
    return Rational.of(new BigDecimal(value).round(new MathContext(12)));
  }

  private List<Scalar> realBounds() {
    return discs.stream()
        .flatMap(disc -> roots(disc).stream())
        .filter(w -> admits(Complex.real(w)))
        .distinct()
        .sorted(Scalar::compare)
        .toList();
  }

  private List<Scalar> roots(Disc disc) {
    if (disc.a.isZero()) return disc.b.isZero() ? List.of() : List.of(disc.c.over(disc.b).negate());
    Scalar discriminant = disc.b.squared().minus(disc.a.times(disc.c).times(4));
    if (discriminant.signum() < 0) return List.of();
    Scalar root = field.sqrt(discriminant);
    return List.of(
        root.minus(disc.b).over(disc.a.times(2)), root.plus(disc.b).over(disc.a.times(-2)));
  }

  private void onBoundary(Disc disc, Scalar re, List<Complex> points) {
    Scalar height = disc.at(Complex.real(re)).over(disc.a).negate();
    if (height.signum() <= 0) return;
    Complex w = new Complex(re, field.sqrt(height));
    points.addAll(List.of(w, w.conjugate()));
  }

  /**
   * Up to {@code limit} ways to choose one slope from each list, evenly spread if there are more.
   */
  static <T> List<List<T>> choices(List<List<T>> lists, int limit) {
    double total = lists.stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b);
    Random random = new Random(1);
    List<List<T>> choices = new ArrayList<>();
    for (int n = 0; n < Math.min(total, limit); n++) {
      List<T> choice = new ArrayList<>();
      int rest = n;
      for (List<T> list : lists) {
        choice.add(list.get(total <= limit ? rest % list.size() : random.nextInt(list.size())));
        rest /= list.size();
      }
      choices.add(choice);
    }
    return choices;
  }
}
