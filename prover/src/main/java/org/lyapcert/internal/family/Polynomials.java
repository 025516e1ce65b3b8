package org.lyapcert.internal.family;

import cc.redberry.rings.bigint.BigInteger;
import cc.redberry.rings.poly.multivar.Monomial;
import cc.redberry.rings.poly.multivar.MultivariatePolynomial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.lyapcert.internal.exact.Recognition;
import org.lyapcert.internal.sdp.Approximation;
import org.lyapcert.internal.sdp.BigFloat;
import org.lyapcert.internal.sdp.Dense;
import org.lyapcert.internal.symbolic.Factorization;
import org.lyapcert.internal.symbolic.Linear;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.RationalFunction;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Surd;

/** Coefficients as polynomials: their monomials, denominators and factors. */
public final class Polynomials {
  private Polynomials() {}

  /** A polynomial that clears the denominators of a value. */
  static Scalar denominator(Scalar value) {
    Scalar product = Rational.ONE;
    for (Scalar rest = value; !rest.denominators().isEmpty(); rest = value.times(product))
      product = product.times(rest.denominators().get(0));
    return product;
  }

  public static Scalar numerator(Scalar value) {
    return value.times(denominator(value));
  }

  /**
   * The constant coefficient of each monomial of a polynomial; a monomial maps symbols to
   * exponents.
   */
  static Map<Map<String, Integer>, Scalar> monomials(Scalar polynomial) {
    Map<Map<String, Integer>, Scalar> terms = new LinkedHashMap<>();
    if (polynomial.isConstant()) {
      Linear.accumulate(terms, Map.of(), polynomial);
    } else if (polynomial instanceof Surd surd) {
      terms.putAll(monomials(surd.a()));
      monomials(surd.b())
          .forEach(
              (monomial, coefficient) ->
                  Linear.accumulate(terms, monomial, coefficient.times(surd.root().value())));
    } else {
      RationalFunction f = (RationalFunction) polynomial;
      for (Monomial<BigInteger> term : f.numerator()) {
        Map<String, Integer> monomial = new TreeMap<>();
        for (int i = 0; i < term.exponents.length; i++) {
          if (term.exponents[i] > 0) monomial.put(f.symbols().get(i), term.exponents[i]);
        }
        terms.put(
            monomial,
            RationalFunction.integer(term.coefficient)
                .over(RationalFunction.integer(f.denominator().cc())));
      }
    }
    return terms;
  }

  static int degree(Scalar polynomial) {
    return monomials(polynomial).keySet().stream()
        .mapToInt(monomial -> monomial.values().stream().mapToInt(e -> e).sum())
        .max()
        .orElse(0);
  }

  /**
   * The irreducible factors of a value and their exponents, which are negative in the denominator.
   */
  public static Map<Scalar, Integer> factors(Scalar value) {
    Map<Scalar, Integer> factors = new LinkedHashMap<>();
    Scalar denominator = denominator(value);
    addFactors(value.times(denominator), 1, factors);
    addFactors(denominator, -1, factors);
    return factors;
  }

  private static void addFactors(Scalar polynomial, int sign, Map<Scalar, Integer> factors) {
    if (polynomial.isConstant()) return;
    if (!(polynomial instanceof RationalFunction f)) {
      // With roots in the coefficients, only the rational factors that all parts share are split
      // off.
      Scalar rest = polynomial;
      Scalar part = polynomial;
      while (part instanceof Surd surd) part = surd.b();
      for (Scalar factor : factors(part).keySet()) {
        for (; rest.over(factor).denominators().isEmpty(); rest = rest.over(factor))
          factors.merge(factor, sign, Integer::sum);
      }
      if (!rest.isConstant()) factors.put(rest, sign);
      return;
    }
    List<Scalar> found = new ArrayList<>();
    Factorization.of(f.numerator())
        .forEach(
            factor ->
                found.add(
                    RationalFunction.of(
                        f.symbols(), factor.lc().signum() < 0 ? factor.clone().negate() : factor)));
    // The factoring is randomized, so its order is not kept.
    found.sort(
        Comparator.comparingInt((Scalar factor) -> factor.toString().length())
            .thenComparing(Scalar::toString));
    found.forEach(factor -> factors.merge(factor, sign, Integer::sum));
  }

  /**
   * The real roots of a polynomial in one symbol: exact where a factor is linear, and otherwise
   * rough.
   */
  static List<Rational> realRoots(Scalar polynomial) {
    if (polynomial.isConstant()) return List.of();
    int degree = degree(polynomial);
    Scalar[] coefficients = new Scalar[degree + 1];
    Arrays.fill(coefficients, Rational.ZERO);
    monomials(polynomial)
        .forEach(
            (monomial, c) -> coefficients[monomial.values().stream().mapToInt(e -> e).sum()] = c);
    if (degree == 1 && coefficients[0].over(coefficients[1]) instanceof Rational root)
      return List.of(root.negate());
    double[] companion = new double[degree * degree];
    for (int i = 0; i < degree; i++) {
      companion[i] = -Approximation.of(coefficients[degree - 1 - i].over(coefficients[degree]));
      if (i > 0) companion[i * degree + i - 1] = 1;
    }
    double[][] roots = Dense.eigenvalues(companion, degree);
    return IntStream.range(0, degree)
        .filter(i -> Math.abs(roots[1][i]) <= 1e-7 * Math.abs(roots[0][i]))
        .mapToObj(
            i -> {
              Rational rough = BigFloat.of(roots[0][i]).rational();
              Rational error = BigFloat.of(1e-12 * Math.abs(roots[0][i])).rational();
              return Recognition.simplest(rough.add(error.negate()), rough.add(error));
            })
        .toList();
  }

  /**
   * A value with some symbols replaced. Denominators are cleared first, so that one gcd suffices.
   */
  public static Scalar substitute(Scalar value, Map<String, Scalar> images) {
    if (value instanceof Surd surd)
      return substitute(surd.a(), images)
          .plus(substitute(surd.b(), images).times(surd.root().value()));
    if (!(value instanceof RationalFunction f)
        || Collections.disjoint(f.symbols(), images.keySet())) return value;
    Scalar[][] powers = new Scalar[f.symbols().size()][0];
    for (int i = 0; i < powers.length; i++) {
      Scalar given = images.get(f.symbols().get(i));
      if (given == null) continue;
      Scalar below =
          given instanceof Rational r ? Rational.of(r.denominator()) : denominator(given);
      Scalar above = given.times(below);
      int degree = Math.max(f.numerator().degree(i), f.denominator().degree(i));
      powers[i] =
          IntStream.rangeClosed(0, degree)
              .mapToObj(e -> above.pow(e).times(below.pow(degree - e)))
              .toArray(Scalar[]::new);
    }
    return evaluate(f.numerator(), f.symbols(), powers, 0)
        .over(evaluate(f.denominator(), f.symbols(), powers, 0));
  }

  /** Replaces the variables from one on that have a table of powers. */
  private static Scalar evaluate(
      MultivariatePolynomial<BigInteger> polynomial,
      List<String> symbols,
      Scalar[][] powers,
      int variable) {
    if (polynomial.isZero()) return Rational.ZERO;
    if (variable == powers.length)
      return polynomial.isConstant()
          ? RationalFunction.integer(polynomial.cc())
          : RationalFunction.of(symbols, polynomial);
    Scalar[] table = powers[variable];
    if (table.length == 0) return evaluate(polynomial, symbols, powers, variable + 1);
    Map<Integer, MultivariatePolynomial<BigInteger>> parts = new TreeMap<>();
    for (Monomial<BigInteger> term : polynomial)
      parts
          .computeIfAbsent(term.exponents[variable], e -> polynomial.createZero())
          .add(term.setZero(variable));
    Scalar sum = Rational.ZERO;
    for (var part : parts.entrySet())
      sum =
          sum.plus(
              evaluate(part.getValue(), symbols, powers, variable + 1).times(table[part.getKey()]));
    return sum;
  }
}
