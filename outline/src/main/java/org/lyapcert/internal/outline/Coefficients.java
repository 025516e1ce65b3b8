package org.lyapcert.internal.outline;

import static org.lyapcert.internal.outline.Terms.negate;
import static org.lyapcert.internal.outline.Terms.over;
import static org.lyapcert.internal.outline.Terms.power;

import cc.redberry.rings.poly.multivar.MultivariateFactorization;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.lyapcert.internal.outline.Term.Kind;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.RationalFunction;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Surd;

/** Writes exact coefficients as terms, with polynomials in irreducible factors. */
final class Coefficients {
  private final Function<String, Term> symbols;
  private final Function<Surd.Root, Term> roots;
  private final boolean inverses;

  /** A writer that multiplies by each factor's INVERSE, or else divides by their product. */
  Coefficients(Function<String, Term> symbols, Function<Surd.Root, Term> roots, boolean inverses) {
    this.symbols = symbols;
    this.roots = roots;
    this.inverses = inverses;
  }

  Term term(Scalar value) {
    if (value instanceof Rational number) return Terms.number(number);
    if (value instanceof Surd surd) {
      Term multiple = Terms.times(term(surd.b()), roots.apply(surd.root()));
      return surd.a().isZero() ? multiple : Terms.add(term(surd.a()), multiple);
    }
    Term below = Terms.ONE;
    Scalar numerator = value;
    for (Map.Entry<Scalar, Integer> factor : factors(value.denominators()).entrySet()) {
      Term base = polynomial(factor.getKey());
      if (inverses) base = Terms.of(Kind.INVERSE, Sort.REAL, base);
      below = Terms.times(below, power(base, factor.getValue()));
      numerator = numerator.times(factor.getKey().pow(factor.getValue()));
    }
    Term above = polynomial(numerator);
    if (inverses || below.equals(Terms.ONE)) return Terms.times(above, below);
    return above.is(Kind.NEGATE) ? negate(over(above.arg(0), below)) : over(above, below);
  }

  /** The irreducible factors of some polynomials over the rationals, with their exponents. */
  private static Map<Scalar, Integer> factors(List<Scalar> polynomials) {
    Map<Scalar, Integer> factors = new TreeMap<>(Comparator.comparing(Scalar::toString));
    for (Scalar polynomial : polynomials) {
      RationalFunction f = (RationalFunction) polynomial;
      var found = MultivariateFactorization.Factor(f.numerator().clone());
      for (int i = 0; i < found.size(); i++) {
        var factor = found.get(i).clone().primitivePart();
        if (factor.isConstant()) continue;
        if (factor.signumOfLC() < 0) factor.negate();
        factors.merge(RationalFunction.of(f.symbols(), factor), found.getExponent(i), Integer::sum);
      }
    }
    return factors;
  }

  private Term polynomial(Scalar value) {
    if (!(value instanceof RationalFunction f)) return term(value);
    Rational scale = RationalFunction.integer(f.denominator().cc()).inverse();
    List<Term> terms = new ArrayList<>();
    for (var monomials = f.numerator().descendingIterator(); monomials.hasNext(); ) {
      var monomial = monomials.next();
      Term term = Terms.number(RationalFunction.integer(monomial.coefficient).multiply(scale));
      for (int i = 0; i < f.symbols().size(); i++) {
        if (monomial.exponents[i] > 0)
          term = Terms.times(term, power(symbols.apply(f.symbols().get(i)), monomial.exponents[i]));
      }
      terms.add(term);
    }
    return Terms.add(terms, Sort.REAL);
  }
}
