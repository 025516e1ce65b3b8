package org.lyapcert.internal.symbolic;

import java.util.List;
import java.util.function.Function;

/**
 * An exact coefficient: a rational function of symbols over a field of real square roots. Each
 * value has one representation, so {@code equals} decides equality, and {@code toString} can be
 * read back.
 */
public sealed interface Scalar permits Rational, RationalFunction, Surd {
  static Scalar symbol(String name) {
    return RationalFunction.symbol(name);
  }

  default Scalar plus(Scalar other) {
    if (other.isZero()) return this;
    if (isZero()) return other;
    if (this instanceof Rational a && other instanceof Rational b) return a.add(b);
    if (this instanceof Surd || other instanceof Surd) return Surd.sum(this, other);
    return RationalFunction.sum(this, other);
  }

  default Scalar times(Scalar other) {
    if (isZero() || other.equals(Rational.ONE)) return this;
    if (other.isZero() || equals(Rational.ONE)) return other;
    if (this instanceof Rational a && other instanceof Rational b) return a.multiply(b);
    if (this instanceof Surd || other instanceof Surd) return Surd.product(this, other);
    return RationalFunction.product(this, other);
  }

  default Scalar times(long factor) {
    return times(Rational.of(factor));
  }

  default Scalar minus(Scalar other) {
    return plus(other.negate());
  }

  default Scalar over(Scalar other) {
    return times(other.inverse());
  }

  default Scalar squared() {
    return times(this);
  }

  default Scalar pow(int exponent) {
    Limits.check(Math.abs((long) exponent), Limits.EXPONENT, "on an exponent");
    if (exponent < 0) return inverse().pow(-exponent);
    if (exponent == 0) return Rational.ONE;
    Scalar even = pow(exponent / 2).squared();
    return exponent % 2 == 0 ? even : even.times(this);
  }

  default boolean isZero() {
    return false;
  }

  /** Compares two constants. */
  default int compare(Scalar other) {
    return minus(other).signum();
  }

  default Scalar abs() {
    return signum() < 0 ? negate() : this;
  }

  /** Whether no symbol occurs. */
  boolean isConstant();

  Scalar negate();

  /** The reciprocal; throws {@link ArithmeticException} on zero. */
  Scalar inverse();

  /** The sign of a constant. */
  int signum();

  /** The symbols that occur, sorted. */
  List<String> symbols();

  /** Polynomials such that this value is defined wherever none of them vanishes. */
  List<Scalar> denominators();

  /** Replaces all symbols at once. */
  Scalar substitute(Function<String, Scalar> values);
}
