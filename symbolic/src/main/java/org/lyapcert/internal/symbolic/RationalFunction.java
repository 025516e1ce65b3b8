package org.lyapcert.internal.symbolic;

import cc.redberry.rings.Rings;
import cc.redberry.rings.bigint.BigInteger;
import cc.redberry.rings.poly.multivar.Monomial;
import cc.redberry.rings.poly.multivar.MonomialOrder;
import cc.redberry.rings.poly.multivar.MultivariateDivision;
import cc.redberry.rings.poly.multivar.MultivariateGCD;
import cc.redberry.rings.poly.multivar.MultivariatePolynomial;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;

/**
 * A ratio of coprime integer polynomials, the lower with a positive leading coefficient. Variable i
 * of both is symbol i, and every symbol occurs.
 */
public record RationalFunction(
    @Override List<String> symbols,
    MultivariatePolynomial<BigInteger> numerator,
    MultivariatePolynomial<BigInteger> denominator)
    implements Scalar {

  static Scalar symbol(String name) {
    MultivariatePolynomial<BigInteger> one = zero(1).createOne();
    return new RationalFunction(List.of(name), one.createMonomial(0, 1), one);
  }

  /** The polynomial whose variable i is symbol i of a sorted list. */
  public static Scalar of(List<String> symbols, MultivariatePolynomial<BigInteger> polynomial) {
    return normal(symbols, polynomial, polynomial.createOne());
  }

  static Scalar sum(Scalar left, Scalar right) {
    List<String> symbols = union(left, right);
    RationalFunction a = spread(left, symbols);
    RationalFunction b = spread(right, symbols);
    var common = gcd(a.denominator, b.denominator);
    var mine = divide(a.denominator, common);
    var top = multiply(a.numerator, divide(b.denominator, common)).add(multiply(b.numerator, mine));
    if (top.isZero()) return Rational.ZERO;
    var shared = gcd(top, common);
    return normal(symbols, divide(top, shared), multiply(mine, divide(b.denominator, shared)));
  }

  static Scalar product(Scalar left, Scalar right) {
    List<String> symbols = union(left, right);
    RationalFunction a = spread(left, symbols);
    RationalFunction b = spread(right, symbols);
    var first = gcd(a.numerator, b.denominator);
    var second = gcd(b.numerator, a.denominator);
    return normal(
        symbols,
        multiply(divide(a.numerator, first), divide(b.numerator, second)),
        multiply(divide(a.denominator, second), divide(b.denominator, first)));
  }

  private static MultivariatePolynomial<BigInteger> zero(int variables) {
    return MultivariatePolynomial.zero(variables, Rings.Z, MonomialOrder.GRLEX);
  }

  private static MultivariatePolynomial<BigInteger> gcd(
      MultivariatePolynomial<BigInteger> a, MultivariatePolynomial<BigInteger> b) {
    if (a.isOne() || b.isOne()) return a.createOne();
    if (a.isConstant() || b.isConstant()) return a.createConstant(a.content().gcd(b.content()));
    if (a.equals(b)) return a;
    // The library cannot be stopped, so the most that it may have to do is counted beforehand.
    long terms =
        (a.isMonomial() || b.isMonomial()) ? a.size() + (long) b.size() : dense(a) + dense(b);
    Work.spend(
        terms * (a.nVariables + Work.ofProduct(bits(a) + bits(b)))
            + (long) a.size() * b.size() * Work.ofProduct(bits(a) + bits(b)));
    Work.spend(terms * terms / 1024);
    return MultivariateGCD.PolynomialGCD(a.clone(), b.clone());
  }

  /** The most terms that a divisor can have: x^n - 1 has two, and its divisors up to n. */
  private static long dense(MultivariatePolynomial<BigInteger> polynomial) {
    long box = 1;
    long simplex = 1;
    int used = 0;
    for (int degree : polynomial.degrees()) {
      if (degree == 0) continue;
      used++;
      box = Math.min(box * (degree + 1), Limits.WORK);
      if (simplex < Limits.WORK) simplex = simplex * (polynomial.degree() + used) / used;
    }
    return Math.min(box, simplex);
  }

  private static MultivariatePolynomial<BigInteger> divide(
      MultivariatePolynomial<BigInteger> a, MultivariatePolynomial<BigInteger> b) {
    return b.isOne() ? a : MultivariateDivision.divideExact(a.clone(), b);
  }

  private static MultivariatePolynomial<BigInteger> multiply(
      MultivariatePolynomial<BigInteger> a, MultivariatePolynomial<BigInteger> b) {
    Limits.check(a.degree() + (long) b.degree(), Limits.DEGREE, "on a polynomial's degree");
    Limits.check((long) a.size() * b.size(), Limits.TERMS, "terms in a product");
    Limits.check(bits(a) + bits(b), Limits.BITS, "bits in a polynomial's coefficient");
    Work.spend(
        (long) a.size() * b.size() * (2 + a.nVariables / 8 + Work.ofProduct(bits(a) + bits(b))));
    return a.clone().multiply(b);
  }

  private static long bits(MultivariatePolynomial<BigInteger> polynomial) {
    return polynomial.maxAbsCoefficient().bitLength();
  }

  private static List<String> union(Scalar a, Scalar b) {
    Work.spend(4 + (long) a.symbols().size() * b.symbols().size() / 8);
    if (a.symbols().containsAll(b.symbols())) return a.symbols();
    SortedSet<String> all = new TreeSet<>(a.symbols());
    all.addAll(b.symbols());
    return List.copyOf(all);
  }

  /** The same value over a longer list of symbols, for use within one operation. */
  private static RationalFunction spread(Scalar value, List<String> symbols) {
    if (value instanceof RationalFunction f) {
      return new RationalFunction(
          symbols,
          rename(f.numerator, f.symbols, symbols),
          rename(f.denominator, f.symbols, symbols));
    }
    Rational r = (Rational) value;
    var zero = zero(symbols.size());
    return new RationalFunction(
        symbols,
        zero.createConstant(new BigInteger(r.numerator())),
        zero.createConstant(new BigInteger(r.denominator())));
  }

  private static MultivariatePolynomial<BigInteger> rename(
      MultivariatePolynomial<BigInteger> polynomial, List<String> from, List<String> to) {
    Work.spend((1L + polynomial.size()) * (1 + to.size() / 4));
    if (from.equals(to)) return polynomial;
    Work.spend((long) from.size() * to.size() / 8);
    int[] source = to.stream().mapToInt(from::indexOf).toArray();
    var renamed = zero(to.size());
    for (Monomial<BigInteger> term : polynomial) {
      int[] exponents = new int[source.length];
      for (int i = 0; i < source.length; i++) {
        exponents[i] = source[i] < 0 ? 0 : term.exponents[source[i]];
      }
      renamed.add(new Monomial<>(exponents, term.coefficient));
    }
    return renamed;
  }

  private static Scalar normal(
      List<String> symbols,
      MultivariatePolynomial<BigInteger> top,
      MultivariatePolynomial<BigInteger> bottom) {
    Limits.check(Math.max(top.size(), bottom.size()), Limits.MONOMIALS, "terms in a polynomial");
    if (bottom.lc().signum() < 0)
      return normal(symbols, top.clone().negate(), bottom.clone().negate());
    List<String> used = new ArrayList<>();
    for (int i = 0; i < symbols.size(); i++) {
      if (top.degree(i) > 0 || bottom.degree(i) > 0) used.add(symbols.get(i));
    }
    if (used.isEmpty()) return integer(top.cc()).over(integer(bottom.cc()));
    return new RationalFunction(
        List.copyOf(used), rename(top, symbols, used), rename(bottom, symbols, used));
  }

  public static Rational integer(BigInteger value) {
    return Rational.of(new java.math.BigInteger(value.toByteArray()));
  }

  @Override
  public Scalar negate() {
    Work.spend(numerator.size());
    return new RationalFunction(symbols, numerator.clone().negate(), denominator);
  }

  @Override
  public Scalar inverse() {
    return normal(symbols, denominator, numerator);
  }

  @Override
  public int signum() {
    throw new IllegalStateException(this + " has no sign of its own");
  }

  @Override
  public boolean isConstant() {
    return false;
  }

  @Override
  public List<Scalar> denominators() {
    return denominator.isConstant()
        ? List.of()
        : List.of(of(symbols, denominator.clone().primitivePart()));
  }

  @Override
  public Scalar substitute(Function<String, Scalar> values) {
    List<Scalar> point = symbols.stream().map(values).toList();
    return evaluate(numerator, point).over(evaluate(denominator, point));
  }

  private static Scalar evaluate(
      MultivariatePolynomial<BigInteger> polynomial, List<Scalar> point) {
    Scalar sum = Rational.ZERO;
    for (Monomial<BigInteger> term : polynomial) {
      Work.spend(point.size());
      Scalar product = integer(term.coefficient);
      for (int i = 0; i < point.size(); i++) {
        product = product.times(point.get(i).pow(term.exponents[i]));
      }
      sum = sum.plus(product);
    }
    return sum;
  }

  @Override
  public String toString() {
    String top = text(numerator);
    if (denominator.isOne()) return top;
    String bottom = text(denominator);
    boolean bare = denominator.size() == 1 && !bottom.contains("*");
    return (numerator.size() == 1 ? top : "(" + top + ")")
        + "/"
        + (bare ? bottom : "(" + bottom + ")");
  }

  private String text(MultivariatePolynomial<BigInteger> polynomial) {
    StringBuilder text = new StringBuilder();
    for (var terms = polynomial.descendingIterator(); terms.hasNext(); ) {
      Monomial<BigInteger> term = terms.next();
      List<String> factors = new ArrayList<>();
      if (term.totalDegree == 0 || !term.coefficient.abs().isOne())
        factors.add(term.coefficient.abs().toString());
      for (int i = 0; i < symbols.size(); i++) {
        int exponent = term.exponents[i];
        if (exponent > 0) factors.add(symbols.get(i) + (exponent > 1 ? "^" + exponent : ""));
      }
      if (term.coefficient.signum() < 0) text.append(text.isEmpty() ? "-" : " - ");
      else if (!text.isEmpty()) text.append(" + ");
      text.append(String.join("*", factors));
    }
    return text.toString();
  }
}
