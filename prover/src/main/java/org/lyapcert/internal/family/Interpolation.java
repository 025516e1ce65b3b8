package org.lyapcert.internal.family;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.exact.Affine;
import org.lyapcert.internal.exact.Echelon;
import org.lyapcert.internal.symbolic.Linear;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;

/** Recovers rational functions from their exact values, first along each axis and then together. */
final class Interpolation {
  private static final int MAX_DEGREE = 7;
  private static final int MAX_UNKNOWNS = 90;

  private record Value(Point point, List<Scalar> entries) {}

  private final Sampler sampler;
  private final List<String> symbols;
  private final Function<Point, Optional<List<Scalar>>> oracle;
  private final Value base;

  /**
   * The values known on the line through the base along each symbol, and under "" off those lines.
   */
  private final Map<String, List<Value>> known = new HashMap<>();

  private int misses;

  Interpolation(
      Sampler sampler,
      List<String> symbols,
      Point base,
      List<Scalar> entries,
      Function<Point, Optional<List<Scalar>>> oracle) {
    this.sampler = sampler;
    this.symbols = symbols;
    this.oracle = oracle;
    this.base = new Value(base, entries);
  }

  /** The function behind one entry, or null if it is none of low degree. */
  @Nullable Scalar entry(int index) {
    Scalar first = base.entries.get(index);
    if (symbols.isEmpty() || agrees(first, index, values("", 2))) return first;
    if (first.isZero()) return null;
    Scalar separable = first;
    List<Scalar> above = List.of(Rational.ONE);
    List<Scalar> below = List.of(Rational.ONE);
    for (String symbol : symbols) {
      Scalar along = along(symbol, index);
      if (along == null) return null;
      separable = separable.times(along.over(first));
      above = times(above, support(Polynomials.numerator(along)));
      below = times(below, support(Polynomials.denominator(along)));
    }
    if (agrees(separable, index, values("", 2))) return separable;
    return above.size() + below.size() > MAX_UNKNOWNS
        ? null
        : fit(above, below, index, values("", above.size() + below.size()));
  }

  private @Nullable Scalar along(String symbol, int index) {
    for (int degree = 0; degree <= MAX_DEGREE; degree++) {
      List<Scalar> powers =
          IntStream.rangeClosed(0, degree).mapToObj(Scalar.symbol(symbol)::pow).toList();
      Scalar found = fit(powers, powers, index, values(symbol, 2 * degree + 2));
      if (found != null) return found;
    }
    return null;
  }

  private static List<Scalar> support(Scalar polynomial) {
    return Polynomials.monomials(polynomial).keySet().stream()
        .map(
            monomial ->
                monomial.entrySet().stream()
                    .map(e -> Scalar.symbol(e.getKey()).pow(e.getValue()))
                    .reduce(Rational.ONE, Scalar::times))
        .toList();
  }

  private static List<Scalar> times(List<Scalar> first, List<Scalar> second) {
    return first.stream().flatMap(a -> second.stream().map(a::times)).toList();
  }

  /**
   * A ratio with the given monomials through the values, of which there is one more than it needs.
   */
  private static @Nullable Scalar fit(
      List<Scalar> above, List<Scalar> below, int index, @Nullable List<Value> values) {
    if (values == null) return null;
    List<Scalar> monomials = Stream.concat(above.stream(), below.stream()).toList();
    Echelon<Integer, Affine> columns = Echelon.ordered(Comparator.<Integer>naturalOrder());
    for (int j = 0; j < monomials.size(); j++) {
      Map<Integer, Scalar> column = new LinkedHashMap<>();
      for (int p = 0; p < values.size(); p++) {
        Scalar power = values.get(p).point.of(monomials.get(j));
        Linear.accumulate(
            column,
            p,
            j < above.size() ? power : power.times(values.get(p).entries.get(index)).negate());
      }
      Affine relation = columns.add(new Affine(column), j);
      if (relation == null || j < above.size()) continue;
      Scalar[] sides = {Rational.ZERO, Rational.ZERO};
      relation
          .terms()
          .forEach(
              (i, c) ->
                  sides[i < above.size() ? 0 : 1] =
                      sides[i < above.size() ? 0 : 1].plus(c.times(monomials.get(i))));
      Scalar ratio = sides[0].over(sides[1]);
      return agrees(ratio, index, values) ? ratio : null;
    }
    return null;
  }

  private static boolean agrees(Scalar function, int index, @Nullable List<Value> values) {
    try {
      return values != null
          && values.stream()
              .allMatch(value -> value.point.of(function).equals(value.entries.get(index)));
    } catch (ArithmeticException e) {
      return false;
    }
  }

  private @Nullable List<Value> values(String symbol, int count) {
    List<Value> values = known.computeIfAbsent(symbol, key -> new ArrayList<>(List.of(base)));
    for (int draws = 0; values.size() < count; draws++) {
      if (misses > 6 || draws > 200) return null;
      Point point =
          symbol.isEmpty()
              ? sampler.next(Sampler.Style.GENERIC)
              : sampler.vary(base.point, symbol, Sampler.Style.GENERIC);
      if (point == null
          || values.stream().anyMatch(value -> value.point.values().equals(point.values())))
        continue;
      Optional<List<Scalar>> entries = oracle.apply(point);
      if (entries.isPresent()) values.add(new Value(point, entries.get()));
      else misses++;
    }
    return values;
  }
}
