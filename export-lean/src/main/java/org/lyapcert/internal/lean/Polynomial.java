package org.lyapcert.internal.lean;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.symbolic.Linear;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;

/**
 * A polynomial over the rationals. A monomial lists its atoms by number, in order, with repeats.
 */
final class Polynomial extends Linear<List<Integer>, Polynomial> {
  static final Polynomial ZERO = new Polynomial(Map.of());
  static final Polynomial ONE = of(List.of());

  Polynomial(Map<List<Integer>, Scalar> terms) {
    super(terms);
  }

  static Polynomial of(List<Integer> monomial) {
    return new Polynomial(Map.of(monomial, Rational.ONE));
  }

  @Override
  protected Polynomial with(Map<List<Integer>, Scalar> terms) {
    return new Polynomial(terms);
  }

  Polynomial times(Polynomial other) {
    Map<List<Integer>, Scalar> sum = new LinkedHashMap<>();
    terms()
        .forEach(
            (a, x) -> other.terms().forEach((b, y) -> accumulate(sum, product(a, b), x.times(y))));
    return new Polynomial(sum);
  }

  Polynomial pow(int exponent) {
    if (exponent == 0) return ONE;
    Polynomial half = pow(exponent / 2);
    return exponent % 2 == 0 ? half.times(half) : half.times(half).times(this);
  }

  /** Its value, if it has no atom. */
  @Nullable Scalar constant() {
    return terms().keySet().stream().allMatch(List::isEmpty) ? get(List.of()) : null;
  }

  /** The coefficient of each monomial in some of the atoms. */
  Map<List<Integer>, Polynomial> collect(Predicate<Integer> chosen) {
    Map<List<Integer>, Map<List<Integer>, Scalar>> groups = new LinkedHashMap<>();
    terms()
        .forEach(
            (monomial, weight) ->
                groups
                    .computeIfAbsent(
                        monomial.stream().filter(chosen).toList(), key -> new LinkedHashMap<>())
                    .put(monomial.stream().filter(chosen.negate()).toList(), weight));
    Map<List<Integer>, Polynomial> parts = new LinkedHashMap<>();
    groups.forEach((key, terms) -> parts.put(key, new Polynomial(terms)));
    return parts;
  }

  static List<Integer> product(List<Integer> a, List<Integer> b) {
    if (a.isEmpty() || b.isEmpty()) return a.isEmpty() ? b : a;
    return Stream.concat(a.stream(), b.stream()).sorted().toList();
  }

  /** The quotient of two monomials, if it is one. */
  static @Nullable List<Integer> quotient(List<Integer> a, List<Integer> b) {
    List<Integer> rest = new ArrayList<>(a);
    for (Integer atom : b) {
      if (!rest.remove(atom)) return null;
    }
    return List.copyOf(rest);
  }

  /** Orders monomials by degree and then by their atoms, which multiplication preserves. */
  static int compare(List<Integer> a, List<Integer> b) {
    int order = Integer.compare(a.size(), b.size());
    for (int i = 0; order == 0 && i < a.size(); i++) order = b.get(i).compareTo(a.get(i));
    return order;
  }
}
