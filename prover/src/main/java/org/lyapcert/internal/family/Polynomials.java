package org.lyapcert.internal.family;

import cc.redberry.rings.bigint.BigInteger;
import cc.redberry.rings.poly.PolynomialFactorDecomposition;
import cc.redberry.rings.poly.multivar.Monomial;
import cc.redberry.rings.poly.multivar.MultivariateDivision;
import cc.redberry.rings.poly.multivar.MultivariateFactorization;
import cc.redberry.rings.poly.multivar.MultivariatePolynomial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.lyapcert.internal.exact.Recognition;
import org.lyapcert.internal.sdp.Approximation;
import org.lyapcert.internal.sdp.BigFloat;
import org.lyapcert.internal.sdp.Dense;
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

  static boolean isMonomial(Scalar value) {
    return value.isConstant()
        || (value instanceof RationalFunction f
            && f.numerator().size() == 1
            && f.denominator().size() == 1);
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
    split(
        f.numerator(),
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

  /** Contents come off first, since what is then linear in a variable is irreducible at no cost. */
  private static void split(
      MultivariatePolynomial<BigInteger> whole,
      Consumer<MultivariatePolynomial<BigInteger>> factor) {
    if (whole.isConstant()) return;
    MultivariatePolynomial<BigInteger> polynomial = whole.clone().primitivePart();
    int[] degrees = polynomial.degrees();
    for (int v = 0; v < degrees.length; v++) {
      MultivariatePolynomial<BigInteger> content =
          degrees[v] == 0 ? polynomial.createOne() : polynomial.asUnivariate(v).content();
      if (content.isConstant()) continue;
      split(content, factor);
      split(MultivariateDivision.divideExact(polynomial, content), factor);
      return;
    }
    for (int attempt = 0;
        attempt < 3 && Arrays.stream(degrees).noneMatch(degree -> degree == 1);
        attempt++) {
      try {
        PolynomialFactorDecomposition<MultivariatePolynomial<BigInteger>> found =
            MultivariateFactorization.Factor(polynomial.clone());
        IntStream.range(0, found.size())
            .forEach(i -> Collections.nCopies(found.getExponent(i), found.get(i)).forEach(factor));
        return;
      } catch (ArithmeticException e) {
        // rings can fail on an unlucky random evaluation point.
      }
    }
    factor.accept(polynomial);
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
}
