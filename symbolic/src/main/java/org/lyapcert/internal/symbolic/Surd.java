package org.lyapcert.internal.symbolic;

import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** The number a + b·√r, where b is not zero and a, b and r use only earlier roots. */
public record Surd(Scalar a, Scalar b, Root root) implements Scalar {
  /** The positive square root of a constant that is not a square among the earlier roots. */
  public record Root(int level, Scalar radicand) {
    public Scalar value() {
      return new Surd(Rational.ZERO, Rational.ONE, this);
    }
  }

  static Scalar of(Scalar a, Scalar b, Root root) {
    Work.spend(1);
    return b.isZero() ? a : new Surd(a, b, root);
  }

  /** The position of the last root that a value uses, or -1. */
  static int level(Scalar value) {
    return value instanceof Surd surd ? surd.root.level : -1;
  }

  static Scalar sum(Scalar x, Scalar y) {
    if (level(x) < level(y)) return sum(y, x);
    Surd s = (Surd) x;
    if (level(y) < level(x)) return new Surd(s.a.plus(y), s.b, s.root);
    Surd t = s.sibling(y);
    return of(s.a.plus(t.a), s.b.plus(t.b), s.root);
  }

  static Scalar product(Scalar x, Scalar y) {
    if (level(x) < level(y)) return product(y, x);
    Surd s = (Surd) x;
    if (level(y) < level(x)) return of(s.a.times(y), s.b.times(y), s.root);
    Surd t = s.sibling(y);
    return of(
        s.a.times(t.a).plus(s.b.times(t.b).times(s.root.radicand)),
        s.a.times(t.b).plus(s.b.times(t.a)),
        s.root);
  }

  private Surd sibling(Scalar other) {
    Surd surd = (Surd) other;
    if (!surd.root.equals(root))
      throw new IllegalArgumentException("numbers of two different fields");
    return surd;
  }

  /** The product with the conjugate, a² - b²r. */
  Scalar norm() {
    return a.squared().minus(b.squared().times(root.radicand));
  }

  @Override
  public Scalar negate() {
    return new Surd(a.negate(), b.negate(), root);
  }

  @Override
  public Scalar inverse() {
    return new Surd(a, b.negate(), root).over(norm());
  }

  @Override
  public int signum() {
    int first = a.signum();
    int second = b.signum();
    return first * second >= 0 ? second : first * signOfNorm();
  }

  /** Over the rationals, cross-multiplying gives it with no gcd. */
  private int signOfNorm() {
    if (!(a instanceof Rational p
        && b instanceof Rational q
        && root.radicand instanceof Rational r)) return norm().signum();
    BigInteger left = p.numerator().multiply(q.denominator());
    BigInteger right = q.numerator().multiply(p.denominator());
    Work.spend(4 * Work.ofProduct((long) left.bitLength() + right.bitLength()));
    return left.multiply(left)
        .multiply(r.denominator())
        .compareTo(right.multiply(right).multiply(r.numerator()));
  }

  @Override
  public boolean isConstant() {
    return a.isConstant() && b.isConstant();
  }

  @Override
  public List<String> symbols() {
    return Stream.concat(a.symbols().stream(), b.symbols().stream()).distinct().sorted().toList();
  }

  @Override
  public List<Scalar> denominators() {
    return Stream.concat(a.denominators().stream(), b.denominators().stream()).toList();
  }

  @Override
  public Scalar substitute(Function<String, Scalar> values) {
    return isConstant()
        ? this
        : a.substitute(values).plus(b.substitute(values).times(root.value()));
  }

  @Override
  public String toString() {
    boolean negative = b instanceof Rational && b.signum() < 0;
    String text = "sqrt(" + root.radicand + ")";
    if (b instanceof Rational r) {
      if (!r.numerator().abs().equals(BigInteger.ONE)) text = r.numerator().abs() + "*" + text;
      if (!r.isInteger()) text += "/" + r.denominator();
    } else {
      text = "(" + b + ")*" + text;
    }
    if (a.isZero()) return negative ? "-" + text : text;
    return a + (negative ? " - " : " + ") + text;
  }
}
