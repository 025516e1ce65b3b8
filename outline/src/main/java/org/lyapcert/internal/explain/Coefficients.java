package org.lyapcert.internal.explain;

import cc.redberry.rings.bigint.BigInteger;
import cc.redberry.rings.poly.PolynomialFactorDecomposition;
import cc.redberry.rings.poly.multivar.Monomial;
import cc.redberry.rings.poly.multivar.MultivariateFactorization;
import cc.redberry.rings.poly.multivar.MultivariatePolynomial;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.lyapcert.internal.symbolic.Limits;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.RationalFunction;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Surd;

/** Writes a coefficient in factors, from which its sign can be read. */
final class Coefficients {
  private static final int MAX_FACTORED_TERMS = 300;
  private static final Comparator<String> ALPHABET =
      String.CASE_INSENSITIVE_ORDER.thenComparing(Comparator.naturalOrder());

  private record Part(int degree, Formula letters, Rational coefficient) {}

  private record Factor(List<Part> parts, int power) {
    Factor negate() {
      return new Factor(
          parts.stream().map(p -> new Part(p.degree, p.letters, p.coefficient.negate())).toList(),
          power);
    }

    boolean hasBothSigns() {
      return parts.stream().map(part -> part.coefficient.signum()).distinct().count() > 1;
    }

    Formula sum() {
      List<Part> ordered = new ArrayList<>(parts);
      parts.stream()
          .filter(part -> part.coefficient.signum() > 0)
          .findFirst()
          .filter(ordered::remove)
          .ifPresent(first -> ordered.add(0, first));
      return Formula.sum(
          ordered.stream().map(part -> Numerals.of(part.coefficient).times(part.letters)).toList());
    }
  }

  private final Function<String, Formula> symbols;

  Coefficients(Function<String, Formula> symbols) {
    this.symbols = symbols;
  }

  Formula of(Scalar value) {
    if (value instanceof Rational number) return Numerals.of(number);
    if (value instanceof Surd surd)
      return of(surd.a())
          .plus(multiple(surd.b(), Formula.of(Sign.SQRT, of(surd.root().radicand()))));
    RationalFunction f = (RationalFunction) value;
    List<Factor> factors = new ArrayList<>();
    Rational size =
        split(f.symbols(), f.numerator(), 1, factors)
            .multiply(split(f.symbols(), f.denominator(), -1, factors).inverse());
    factors.sort(
        Comparator.comparingInt((Factor factor) -> factor.parts.size())
            .thenComparing(factor -> factor.sum().text(), ALPHABET));
    // Better a*L - 1 than -(1 - a*L).
    for (int i = 0; i < factors.size() && size.signum() < 0; i++) {
      Factor factor = factors.get(i);
      if (factor.power < 0 || factor.power % 2 == 0 || !factor.hasBothSigns()) continue;
      factors.set(i, factor.negate());
      size = size.negate();
    }
    Formula above = Numerals.of(Rational.of(size.numerator()));
    Formula below = Numerals.of(Rational.of(size.denominator()));
    for (Factor factor : factors) {
      if (factor.power > 0) above = above.times(factor.sum().power(factor.power));
      else below = below.times(factor.sum().power(-factor.power));
    }
    return above.over(below);
  }

  private Formula multiple(Scalar weight, Formula root) {
    return weight instanceof Rational r
        ? Numerals.of(Rational.of(r.numerator()))
            .times(root)
            .over(Numerals.of(Rational.of(r.denominator())))
        : of(weight).times(root);
  }

  /** Adds the factors of a polynomial, each with a positive first term, and gives what is left. */
  private Rational split(
      List<String> names,
      MultivariatePolynomial<BigInteger> whole,
      int sign,
      List<Factor> factors) {
    PolynomialFactorDecomposition<MultivariatePolynomial<BigInteger>> found = factor(whole);
    Rational size = RationalFunction.integer(found.unit.cc());
    for (int i = 0; i < found.size(); i++) {
      int power = found.getExponent(i);
      Factor factor = new Factor(parts(names, found.get(i)), sign * power);
      Rational first = factor.parts.get(0).coefficient;
      if (found.get(i).isConstant()) {
        size = size.multiply((Rational) first.pow(power));
      } else {
        if (first.signum() < 0 && power % 2 == 1) size = size.negate();
        factors.add(first.signum() < 0 ? factor.negate() : factor);
      }
    }
    return size;
  }

  private static PolynomialFactorDecomposition<MultivariatePolynomial<BigInteger>> factor(
      MultivariatePolynomial<BigInteger> whole) {
    for (int attempt = 0; attempt < 3 && whole.size() <= MAX_FACTORED_TERMS; attempt++) {
      try {
        return MultivariateFactorization.Factor(whole.clone());
      } catch (ArithmeticException e) {
        // rings can fail on an unlucky random evaluation point.
      }
    }
    return PolynomialFactorDecomposition.of(whole.clone());
  }

  /** The terms by degree: upwards, but downwards in the step number, as in k + 1. */
  private List<Part> parts(List<String> names, MultivariatePolynomial<BigInteger> polynomial) {
    List<Part> parts = new ArrayList<>();
    for (Monomial<BigInteger> term : polynomial) {
      Formula letters =
          IntStream.range(0, names.size())
              .filter(i -> term.exponents[i] > 0)
              .mapToObj(i -> symbols.apply(names.get(i)).power(term.exponents[i]))
              .sorted(Comparator.comparing(Formula::text, ALPHABET))
              .reduce(Formula.ONE, Formula::times);
      int steps = names.contains("k") ? term.exponents[names.indexOf("k")] : 0;
      parts.add(
          new Part(
              term.totalDegree - Limits.EXPONENT * steps,
              letters,
              RationalFunction.integer(term.coefficient)));
    }
    parts.sort(
        Comparator.comparingInt(Part::degree).thenComparing(part -> part.letters.text(), ALPHABET));
    return parts;
  }
}
