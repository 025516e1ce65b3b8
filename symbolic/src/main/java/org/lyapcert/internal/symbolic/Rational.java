package org.lyapcert.internal.symbolic;

import static org.lyapcert.internal.symbolic.Integers.gcd;
import static org.lyapcert.internal.symbolic.Integers.quotient;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A fraction in lowest terms. */
public final class Rational implements Scalar {
  public static final Rational ZERO = of(0);
  public static final Rational ONE = of(1);
  public static final Rational HALF = of(1, 2);

  private final BigInteger numerator;
  private final BigInteger denominator;

  private Rational(BigInteger numerator, BigInteger denominator) {
    int bits = Math.max(numerator.bitLength(), denominator.bitLength());
    Work.spend(Work.ofProduct(bits));
    if (bits > Limits.BITS) {
      throw new LimitException("this passes the limit of 20000 digits in a number");
    }
    this.numerator = numerator;
    this.denominator = denominator;
  }

  public static Rational of(long integer) {
    return of(BigInteger.valueOf(integer));
  }

  public static Rational of(BigInteger integer) {
    return new Rational(integer, BigInteger.ONE);
  }

  public static Rational of(long numerator, long denominator) {
    return of(BigInteger.valueOf(numerator), BigInteger.valueOf(denominator));
  }

  public static Rational of(BigInteger numerator, BigInteger denominator) {
    if (denominator.signum() == 0) throw new ArithmeticException("division by zero");
    BigInteger common = gcd(numerator, denominator);
    if (denominator.signum() < 0) common = common.negate();
    return new Rational(quotient(numerator, common), quotient(denominator, common));
  }

  public static Rational of(BigDecimal decimal) {
    Limits.check(Math.abs((long) decimal.scale()), Limits.EXPONENT, "on an exponent");
    BigInteger power = BigInteger.TEN.pow(Math.abs(decimal.scale()));
    BigInteger digits = decimal.unscaledValue();
    return decimal.scale() > 0 ? of(digits, power) : of(digits.multiply(power));
  }

  /** The number mantissa · 2^exponent. */
  public static Rational dyadic(BigInteger mantissa, int exponent) {
    return exponent >= 0
        ? of(mantissa.shiftLeft(exponent))
        : of(mantissa, BigInteger.ONE.shiftLeft(-exponent));
  }

  public BigInteger numerator() {
    return numerator;
  }

  public BigInteger denominator() {
    return denominator;
  }

  public boolean isInteger() {
    return denominator.equals(BigInteger.ONE);
  }

  public BigInteger floor() {
    return numerator.subtract(numerator.mod(denominator)).divide(denominator);
  }

  private boolean isSmall() {
    return numerator.bitLength() < 31 && denominator.bitLength() < 31;
  }

  private static Rational reduced(long numerator, long denominator) {
    long common = gcd(Math.abs(numerator), denominator);
    return new Rational(
        BigInteger.valueOf(numerator / common), BigInteger.valueOf(denominator / common));
  }

  public Rational add(Rational other) {
    if (isSmall() && other.isSmall()) {
      long mine = denominator.longValue();
      long theirs = other.denominator.longValue();
      return reduced(
          numerator.longValue() * theirs + other.numerator.longValue() * mine, mine * theirs);
    }
    BigInteger common = gcd(denominator, other.denominator);
    BigInteger mine = quotient(denominator, common);
    BigInteger top =
        numerator.multiply(quotient(other.denominator, common)).add(other.numerator.multiply(mine));
    if (top.signum() == 0) return ZERO;
    BigInteger shared = gcd(top, common);
    return new Rational(quotient(top, shared), mine.multiply(quotient(other.denominator, shared)));
  }

  public Rational multiply(Rational other) {
    if (isSmall() && other.isSmall())
      return reduced(
          numerator.longValue() * other.numerator.longValue(),
          denominator.longValue() * other.denominator.longValue());
    BigInteger first = gcd(numerator, other.denominator);
    BigInteger second = gcd(other.numerator, denominator);
    return new Rational(
        quotient(numerator, first).multiply(quotient(other.numerator, second)),
        quotient(denominator, second).multiply(quotient(other.denominator, first)));
  }

  @Override
  public Rational negate() {
    return new Rational(numerator.negate(), denominator);
  }

  @Override
  public Rational inverse() {
    if (isZero()) throw new ArithmeticException("division by zero");
    return new Rational(signum() < 0 ? denominator.negate() : denominator, numerator.abs());
  }

  @Override
  public int signum() {
    return numerator.signum();
  }

  @Override
  public boolean isZero() {
    return signum() == 0;
  }

  @Override
  public boolean isConstant() {
    return true;
  }

  @Override
  public List<String> symbols() {
    return List.of();
  }

  @Override
  public List<Scalar> denominators() {
    return List.of();
  }

  @Override
  public Scalar substitute(Function<String, Scalar> values) {
    return this;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Rational r
        && numerator.equals(r.numerator)
        && denominator.equals(r.denominator);
  }

  @Override
  public int hashCode() {
    return 31 * numerator.hashCode() + denominator.hashCode();
  }

  @Override
  public String toString() {
    return isInteger() ? numerator.toString() : numerator + "/" + denominator;
  }
}
