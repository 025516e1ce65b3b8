package org.lyapcert.internal.formula;

import static java.util.Objects.requireNonNull;

import cc.redberry.rings.bigint.BigInteger;
import cc.redberry.rings.poly.multivar.Monomial;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lyapcert.internal.family.Polynomials;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.RationalFunction;
import org.lyapcert.internal.symbolic.Scalar;

/** Writes rational functions as people do: in factors, each positive on most of the range. */
final class Spelled {
  private static final Comparator<String> ALPHABET =
      String.CASE_INSENSITIVE_ORDER.thenComparing(Comparator.naturalOrder());

  private record Term(Scalar monomial, Rational coefficient) {}

  private final List<Setting> points;

  Spelled(List<Setting> points) {
    this.points = points;
  }

  /** The terms of a polynomial with rational coefficients, the low degrees first. */
  private static List<Term> terms(Scalar polynomial) {
    if (!(polynomial instanceof RationalFunction f))
      return List.of(new Term(Rational.ONE, (Rational) polynomial));
    List<Term> terms = new ArrayList<>();
    for (Monomial<BigInteger> term : f.numerator()) {
      Scalar monomial = Rational.ONE;
      for (int i = 0; i < term.exponents.length; i++)
        monomial = monomial.times(Scalar.symbol(f.symbols().get(i)).pow(term.exponents[i]));
      terms.add(
          new Term(
              monomial,
              RationalFunction.integer(term.coefficient)
                  .multiply(RationalFunction.integer(f.denominator().cc()).inverse())));
    }
    terms.sort(
        Comparator.comparingInt((Term term) -> degree(term.monomial))
            .thenComparing(term -> monomial(term.monomial), ALPHABET));
    return terms;
  }

  static List<Scalar> monomials(Scalar polynomial) {
    return terms(polynomial).stream().map(Term::monomial).toList();
  }

  static int degree(Scalar monomial) {
    return monomial instanceof RationalFunction f ? f.numerator().degree() : 0;
  }

  private static String monomial(Scalar monomial) {
    return monomial.isConstant()
        ? ""
        : Stream.of(monomial.toString().split("\\*", -1))
            .sorted(ALPHABET)
            .collect(Collectors.joining("*"));
  }

  private static String polynomial(Scalar polynomial) {
    List<Term> terms = new ArrayList<>(terms(polynomial));
    terms.stream()
        .filter(term -> term.coefficient.signum() > 0)
        .findFirst()
        .filter(terms::remove)
        .ifPresent(first -> terms.add(0, first));
    String text = "";
    for (Term term : terms) {
      String size = term.coefficient.abs().toString();
      String letters = monomial(term.monomial);
      text =
          sum(
              text,
              (term.coefficient.signum() < 0 ? "-" : "")
                  + (letters.isEmpty() ? size : size.equals("1") ? letters : size + "*" + letters));
    }
    return text;
  }

  /** Two terms, of which the first may be empty. */
  static String sum(String first, String second) {
    if (first.isEmpty()) return second;
    return first + (second.startsWith("-") ? " - " + second.substring(1) : " + " + second);
  }

  String of(Scalar value) {
    return value.isConstant() ? value.toString() : times(value, "");
  }

  /** A value times an operand that needs no brackets, or none. */
  String times(Scalar value, String operand) {
    Map<Scalar, Integer> factors = factors(value);
    Rational size = (Rational) value.over(product(factors));
    if (size.signum() < 0) {
      // Better 1 - a*m than -(a*m - 1).
      for (Scalar factor : List.copyOf(factors.keySet())) {
        int power = factors.getOrDefault(factor, 0);
        if (size.signum() > 0 || power < 0 || power % 2 == 0 || !hasBothSigns(factor)) continue;
        factors.remove(factor);
        factors.put(factor.negate(), power);
        size = size.negate();
      }
    }
    List<String> above = new ArrayList<>();
    List<String> below = new ArrayList<>();
    if (!size.numerator().abs().toString().equals("1"))
      above.add(size.numerator().abs().toString());
    if (!size.isInteger()) below.add(size.denominator().toString());
    factors.keySet().stream()
        .sorted(
            Comparator.comparingInt((Scalar factor) -> terms(factor).size())
                .thenComparing(Spelled::polynomial, ALPHABET))
        .forEach(
            factor -> {
              int power = requireNonNull(factors.get(factor));
              String text = polynomial(factor);
              (power > 0 ? above : below)
                  .add(
                      (terms(factor).size() > 1 ? "(" + text + ")" : text)
                          + (Math.abs(power) == 1 ? "" : "^" + Math.abs(power)));
            });
    if (!operand.isEmpty()) above.add(operand);
    if (operand.isEmpty() && factors.containsKey(value) && factors.size() == 1)
      return polynomial(value);
    return (size.signum() < 0 ? "-" : "")
        + (above.isEmpty() ? "1" : String.join("*", above))
        + (below.isEmpty()
            ? ""
            : below.size() == 1 ? "/" + below.get(0) : "/(" + String.join("*", below) + ")");
  }

  /** Plus or minus a root, with the squares that have one sign taken out of it. */
  String root(Scalar radicand, int sign) {
    Map<Scalar, Integer> factors = factors(radicand);
    Rational size = (Rational) radicand.over(product(factors)).abs();
    Scalar outside = Rational.of(squarePart(size.numerator()), squarePart(size.denominator()));
    for (Map.Entry<Scalar, Integer> factor : factors.entrySet()) {
      if (isPositive(factor.getKey()))
        outside = outside.times(factor.getKey().pow(factor.getValue() / 2));
    }
    Scalar inside = radicand.over(outside.squared());
    boolean real = points.stream().noneMatch(point -> point.near(inside) < 0);
    return times(
        outside.times(sign), "sqrt(" + (real ? of(inside) : "max(0, " + of(inside) + ")") + ")");
  }

  private static long squarePart(java.math.BigInteger n) {
    long root = 1;
    for (long p = 2; p < 100; p++) {
      while (n.mod(java.math.BigInteger.valueOf(root * p).pow(2)).signum() == 0) root *= p;
    }
    return root;
  }

  /** The positive factors of a value's denominator. */
  Scalar denominator(Scalar value) {
    Map<Scalar, Integer> below = factors(value);
    below.entrySet().removeIf(factor -> factor.getValue() > 0 || !isPositive(factor.getKey()));
    return product(below).inverse();
  }

  /** The positive factors that all the values have. */
  Scalar commonFactor(List<Scalar> values) {
    Map<Scalar, Integer> common = factors(values.get(0));
    for (Scalar value : values) common.entrySet().retainAll(factors(value).entrySet());
    common.keySet().removeIf(factor -> !isPositive(factor));
    return product(common);
  }

  /** The inequality that a polynomial is nonnegative, with no minus sign. */
  static String nonnegative(Scalar polynomial) {
    Scalar larger = Rational.ZERO;
    for (Term term : terms(polynomial)) {
      if (term.coefficient.signum() > 0)
        larger = larger.plus(term.monomial.times(term.coefficient));
    }
    Scalar smaller = larger.minus(polynomial);
    return smaller.isConstant()
        ? polynomial(larger) + " >= " + smaller
        : polynomial(smaller) + " <= " + polynomial(larger);
  }

  private Map<Scalar, Integer> factors(Scalar value) {
    Map<Scalar, Integer> factors = new LinkedHashMap<>();
    Polynomials.factors(value)
        .forEach(
            (factor, power) -> {
              boolean flip =
                  hasBothSigns(factor)
                      && !isPositive(factor)
                      && (isPositive(factor.negate())
                          || terms(factor).get(0).coefficient.signum() < 0);
              factors.put(flip ? factor.negate() : factor, power);
            });
    return factors;
  }

  private static Scalar product(Map<Scalar, Integer> factors) {
    return factors.entrySet().stream()
        .map(factor -> factor.getKey().pow(factor.getValue()))
        .reduce(Rational.ONE, Scalar::times);
  }

  private static boolean hasBothSigns(Scalar polynomial) {
    return terms(polynomial).stream().map(term -> term.coefficient.signum()).distinct().count() > 1;
  }

  private boolean isPositive(Scalar value) {
    return points.stream().allMatch(point -> point.near(value) > 0);
  }
}
