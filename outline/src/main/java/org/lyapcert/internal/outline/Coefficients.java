package org.lyapcert.internal.outline;

import static org.lyapcert.internal.outline.Terms.negate;
import static org.lyapcert.internal.outline.Terms.over;
import static org.lyapcert.internal.outline.Terms.power;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.lyapcert.internal.outline.Term.Kind;
import org.lyapcert.internal.symbolic.Factorization;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.RationalFunction;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Surd;

/** Writes exact coefficients as terms, with denominators in irreducible factors. */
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
    RationalFunction f = (RationalFunction) value;
    Map<Scalar, Integer> below = factors(f.denominators());
    Scalar numerator = value.times(product(below));
    if (inverses) {
      return Terms.times(
          polynomial(numerator),
          product(Terms.ONE, below, p -> Terms.of(Kind.INVERSE, Sort.REAL, polynomial(p))));
    }
    Map<Scalar, Integer> above = factors(numerator.isConstant() ? List.of() : List.of(numerator));
    Rational scale = (Rational) numerator.over(product(above));
    // A sign is absorbed by a sum where it can be: 1 - a, not -(a - 1).
    Scalar flipped =
        above.keySet().stream()
            .filter(
                p ->
                    scale.signum() < 0
                        && above.getOrDefault(p, 0) == 1
                        && p.toString().contains(" - "))
            .findFirst()
            .orElse(null);
    Term top =
        product(
            Terms.number(Rational.of(scale.numerator().abs())),
            above,
            p -> polynomial(p.equals(flipped) ? p.negate() : p));
    Term bottom = product(Terms.number(Rational.of(scale.denominator())), below, this::polynomial);
    Term size = bottom.equals(Terms.ONE) ? top : over(top, bottom);
    return scale.signum() < 0 && flipped == null ? negate(size) : size;
  }

  private static Scalar product(Map<Scalar, Integer> factors) {
    return factors.entrySet().stream()
        .map(factor -> factor.getKey().pow(factor.getValue()))
        .reduce(Rational.ONE, Scalar::times);
  }

  private static Term product(
      Term first, Map<Scalar, Integer> factors, Function<Scalar, Term> write) {
    Term product = first;
    for (Map.Entry<Scalar, Integer> factor : factors.entrySet())
      product = Terms.times(product, power(write.apply(factor.getKey()), factor.getValue()));
    return product;
  }

  /** The irreducible factors of some polynomials over the rationals, with their exponents. */
  private static Map<Scalar, Integer> factors(List<Scalar> polynomials) {
    Map<Scalar, Integer> factors = new TreeMap<>(Comparator.comparing(Scalar::toString));
    for (Scalar polynomial : polynomials) {
      RationalFunction f = (RationalFunction) polynomial;
      for (var found : Factorization.of(f.numerator())) {
        var factor = found.signumOfLC() < 0 ? found.clone().negate() : found;
        factors.merge(RationalFunction.of(f.symbols(), factor), 1, Integer::sum);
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
    if (!inverses) terms.sort(Comparator.comparing(term -> term.is(Kind.NEGATE)));
    return Terms.add(terms, Sort.REAL);
  }
}
