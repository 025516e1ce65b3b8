package org.lyapcert.internal.family;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.exact.Recognition;
import org.lyapcert.internal.problem.Range;
import org.lyapcert.internal.sdp.BigFloat;
import org.lyapcert.internal.symbolic.Condition;
import org.lyapcert.internal.symbolic.Equation;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;

/** Draws exact points of a range, one symbol after another. The same seed gives the same points. */
public final class Sampler {
  /** How a point is placed between the bounds of each symbol. */
  public enum Style {
    /** The simplest numbers. */
    PLAIN,
    /** Well inside, with denominators that make coincidences unlikely. */
    GENERIC,
    /** Anywhere, and often near a bound. */
    WIDE
  }

  private record Interval(@Nullable Rational low, @Nullable Rational high) {}

  private static final int[] PRIMES = {7, 11, 13, 17, 19, 23};
  private static final double[] NEAR_BOUNDS = {0.01, 0.03, 0.97, 0.99};

  private final List<Condition> conditions;
  private final List<Equation> equations;
  private final List<String> symbols;
  private final Random random;

  /** A sampler of some symbols and of all those in the conditions. */
  public Sampler(Collection<Condition> conditions, Collection<String> symbols, int seed) {
    this(conditions, List.of(), symbols, seed);
  }

  /** The same where equations give some of the symbols; an irrational root is rounded. */
  public Sampler(
      Collection<Condition> conditions,
      List<Equation> equations,
      Collection<String> symbols,
      int seed) {
    this.conditions = List.copyOf(conditions);
    this.equations = List.copyOf(equations);
    this.symbols =
        Stream.of(
                conditions.stream().flatMap(c -> c.value().symbols().stream()),
                symbols.stream(),
                equations.stream().flatMap(e -> e.value().symbols().stream()))
            .flatMap(s -> s)
            .distinct()
            .filter(symbol -> equations.stream().noneMatch(e -> e.symbol().equals(symbol)))
            .toList();
    this.random = new Random(seed);
  }

  /** A sampler of the points of a range that meet some more conditions. */
  public static Sampler of(Range range, List<Condition> more) {
    return new Sampler(
        Stream.concat(range.conditions().values().stream(), more.stream()).toList(),
        range.equations(),
        List.of(),
        0);
  }

  /** A point of the range, or null if none was found. */
  public @Nullable Point next(Style style) {
    return complete(new Point(Map.of()), style);
  }

  /** The same, where some values are given. */
  @Nullable Point complete(Point given, Style style) {
    for (int attempt = 0; attempt < 150; attempt++) {
      Point point = given;
      // After a miss, another order may let an equation be solved for its last symbol.
      List<String> order = new ArrayList<>(symbols);
      order.removeAll(given.values().keySet());
      if (attempt % 3 == 2) Collections.shuffle(order, random);
      for (int i = 0; point != null && i < order.size(); i++)
        point =
            vary(
                point,
                order.get(i),
                attempt < 2 || (style == Style.GENERIC && attempt < 60) ? style : Style.WIDE);
      if (point != null) point = admits(point) ? solved(point) : null;
      if (point != null || order.isEmpty()) return point;
    }
    return null;
  }

  /** The point with the symbols that the equations give, or null if that leaves the range. */
  private @Nullable Point solved(Point free) {
    Point point = free;
    List<Equation> open = new ArrayList<>(equations);
    while (point != null && !open.isEmpty()) {
      Point known = point;
      Equation ready =
          open.stream()
              .filter(
                  e ->
                      e.value().symbols().stream()
                          .allMatch(s -> s.equals(e.symbol()) || known.values().containsKey(s)))
              .findFirst()
              .orElse(null);
      if (ready == null) return null;
      open.remove(ready);
      point =
          Stream.of(1, -1)
              .map(sign -> known.solving(ready, sign))
              .filter(p -> p != null && admits(p))
              .findFirst()
              .orElse(null);
    }
    return point;
  }

  public List<Point> several(Style style, int count) {
    List<Point> points = new ArrayList<>();
    for (Point point; points.size() < count && (point = next(style)) != null; ) points.add(point);
    return points;
  }

  /** A point with some values given, and each other symbol at a fraction of its way; or null. */
  @Nullable Point spread(Point given, IntToDoubleFunction fraction) {
    Point point = given;
    List<String> open =
        symbols.stream().filter(symbol -> !given.values().containsKey(symbol)).toList();
    for (int i = 0; point != null && i < open.size(); i++) {
      List<Interval> intervals = intervals(point, open.get(i), breakpoints(point, open.get(i)));
      point =
          intervals.isEmpty()
              ? vary(point, open.get(i), Style.WIDE)
              : point.with(
                  open.get(i),
                  simplest(intervals.get(intervals.size() - 1), fraction.applyAsDouble(i)));
    }
    return point != null && admits(point) ? point : complete(given, Style.WIDE);
  }

  /** Points at which a guess is likely to fail: anywhere, and on the edges of the range. */
  List<Point> probes(int count) {
    List<Point> points = new ArrayList<>();
    for (Point point : several(Style.WIDE, count)) {
      List<Point> edges =
          edges(point).stream().filter(edge -> !edge.values().equals(point.values())).toList();
      points.add(
          edges.isEmpty() || points.size() % 2 == 0
              ? point
              : edges.get(random.nextInt(edges.size())));
    }
    return points;
  }

  /** The points where one symbol of a point has moved onto a bound that the range includes. */
  public List<Point> edges(Point whole) {
    Point point = whole.only(symbols::contains);
    return symbols.stream()
        .flatMap(
            symbol -> breakpoints(point, symbol).stream().map(bound -> point.with(symbol, bound)))
        .filter(this::admits)
        .map(this::solved)
        .filter(Objects::nonNull)
        .toList();
  }

  /** The point with a new value for one symbol, or null if there is none. */
  @Nullable Point vary(Point point, String symbol, Style style) {
    List<Rational> bounds = breakpoints(point, symbol);
    List<Interval> intervals = intervals(point, symbol, bounds);
    if (intervals.isEmpty())
      return bounds.stream()
          .map(bound -> point.with(symbol, bound))
          .filter(this::admits)
          .findFirst()
          .orElse(null);
    Interval interval =
        intervals.get(
            style == Style.PLAIN ? intervals.size() - 1 : random.nextInt(intervals.size()));
    Point moved =
        point.with(symbol, symbol.equals("k") ? step(interval, style) : choose(interval, style));
    return admits(moved) ? moved : null;
  }

  private List<Interval> intervals(Point point, String symbol, List<Rational> bounds) {
    return IntStream.rangeClosed(0, bounds.size())
        .mapToObj(
            i ->
                new Interval(
                    i == 0 ? null : bounds.get(i - 1), i == bounds.size() ? null : bounds.get(i)))
        .filter(interval -> admits(point.with(symbol, at(interval, 0.5))))
        .toList();
  }

  private static Rational simplest(Interval interval, double fraction) {
    double play = 0.2 * Math.min(fraction, 1 - fraction);
    return Recognition.simplest(at(interval, fraction - play), at(interval, fraction + play));
  }

  private Rational step(Interval interval, Style style) {
    int[] far = {0, 0, 1, 2, 5, 30, 300, 3000};
    int offset =
        style == Style.PLAIN
            ? 0
            : style == Style.GENERIC ? 3 + random.nextInt(24) : far[random.nextInt(far.length)];
    return Rational.of(interval.low == null ? BigInteger.ZERO : interval.low.floor())
        .add(Rational.of(offset));
  }

  private Rational choose(Interval interval, Style style) {
    if (style == Style.PLAIN)
      return Recognition.simplest(
          at(interval, interval.low == null && interval.high == null ? 0.6 : 0.3),
          at(interval, 0.75));
    double u =
        style == Style.GENERIC
            ? 0.3 + 0.4 * random.nextDouble()
            : random.nextInt(3) > 0
                ? NEAR_BOUNDS[random.nextInt(NEAR_BOUNDS.length)]
                : 0.05 + 0.9 * random.nextDouble();
    if (style == Style.WIDE) return simplest(interval, u);
    double play = 0.2 * Math.min(u, 1 - u);
    Rational low = at(interval, u - play);
    Rational high = at(interval, u + play);

    for (Rational scale = Rational.of(PRIMES[random.nextInt(PRIMES.length)]);
        ;
        scale = scale.multiply(Rational.of(2))) {
      Rational value = Rational.of(high.multiply(scale).floor()).multiply(scale.inverse());
      if (value.compare(low) >= 0 && value.denominator().bitLength() > 2) return value;
      if (value.compare(low) >= 0) high = value.add(low).multiply(Rational.HALF);
    }
  }

  /**
   * The point a fraction of the way through an interval; a half-line is measured by the size of its
   * end.
   */
  private static Rational at(Interval interval, double fraction) {
    Rational u = BigFloat.of(fraction).rational();
    Rational odds = BigFloat.of(fraction / (1 - fraction)).rational();
    Rational low = interval.low;
    Rational high = interval.high;
    if (low != null)
      return low.add(high != null ? high.add(low.negate()).multiply(u) : size(low).multiply(odds));
    return high != null
        ? high.add(size(high).multiply(odds.inverse()).negate())
        : odds.add(odds.inverse().negate());
  }

  private static Rational size(Rational end) {
    return end.isZero() ? Rational.ONE : (Rational) end.abs();
  }

  private List<Rational> breakpoints(Point point, String symbol) {
    Point rest = point.with(symbol, Scalar.symbol(symbol));
    List<Rational> bounds = new ArrayList<>();
    for (Condition condition : conditions) {
      List<String> used = condition.value().symbols();
      if (!used.contains(symbol) || !rest.values().keySet().containsAll(used)) continue;
      try {
        Scalar value = rest.of(condition.value());
        bounds.addAll(Polynomials.realRoots(Polynomials.numerator(value)));
        bounds.addAll(Polynomials.realRoots(Polynomials.denominator(value)));
      } catch (ArithmeticException e) {
        // A pole for every value of the symbol: no interval will be admitted.
      }
    }
    return bounds.stream().distinct().sorted(Scalar::compare).toList();
  }

  boolean admits(Point point) {
    return conditions.stream()
        .allMatch(
            c -> !point.values().keySet().containsAll(c.value().symbols()) || point.satisfies(c));
  }
}
