package org.lyapcert.internal.symbolic;

import cc.redberry.rings.bigint.BigInteger;
import cc.redberry.rings.poly.multivar.MultivariateDivision;
import cc.redberry.rings.poly.multivar.MultivariateFactorization;
import cc.redberry.rings.poly.multivar.MultivariatePolynomial;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Factors integer polynomials, for searches and for printing. No verdict rests on it. */
public final class Factorization {
  /** rings can fail on an unlucky random evaluation point, and picks another each time. */
  private static final int ATTEMPTS = 20;

  private Factorization() {}

  /**
   * The primitive irreducible factors, each as often as it divides, and up to sign. One that the
   * library cannot split is left whole.
   */
  public static List<MultivariatePolynomial<BigInteger>> of(
      MultivariatePolynomial<BigInteger> whole) {
    if (whole.isConstant()) return List.of();
    MultivariatePolynomial<BigInteger> polynomial = whole.clone().primitivePart();
    int[] degrees = polynomial.degrees();
    // Contents come off first, since what is then linear in a variable is irreducible at no cost.
    for (int v = 0; v < degrees.length; v++) {
      if (degrees[v] == 0) continue;
      MultivariatePolynomial<BigInteger> divisor = polynomial.asUnivariate(v).content();
      if (divisor.isConstant() && degrees[v] > 1 && polynomial.monomialContent().exponents[v] > 0)
        divisor = polynomial.createMonomial(v, 1);
      if (divisor.isConstant()) continue;
      return Stream.concat(
              of(divisor).stream(),
              of(MultivariateDivision.divideExact(polynomial, divisor)).stream())
          .toList();
    }
    if (Arrays.stream(degrees).anyMatch(degree -> degree == 1)) return List.of(polynomial);
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      try {
        var found = MultivariateFactorization.Factor(polynomial.clone());
        return IntStream.range(0, found.size())
            .boxed()
            .flatMap(i -> Collections.nCopies(found.getExponent(i), found.get(i)).stream())
            .toList();
      } catch (ArithmeticException e) {
        // Try another point.
      }
    }
    return List.of(polynomial);
  }
}
