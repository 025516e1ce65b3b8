package org.lyapcert.internal.sdp;

import java.math.BigInteger;
import org.lyapcert.internal.symbolic.Rational;

/**
 * The number mantissa · 2^exponent. Binary, since rounding a BigDecimal costs a division. At 256
 * bits, apfloat took twice as long for a product and a sum.
 */
public record BigFloat(BigInteger mantissa, int exponent) {
  public static final BigFloat ZERO = new BigFloat(BigInteger.ZERO, 0);

  public static BigFloat of(double value) {
    if (value == 0) return ZERO;
    int exponent = Math.getExponent(value) - 52;
    return new BigFloat(BigInteger.valueOf((long) Math.scalb(value, -exponent)), exponent);
  }

  public boolean isZero() {
    return mantissa.signum() == 0;
  }

  /** The position of the leading bit. */
  public int magnitude() {
    return mantissa.bitLength() + exponent;
  }

  BigFloat round(int bits) {
    int excess = mantissa.bitLength() - bits;
    return excess <= 0 ? this : new BigFloat(mantissa.shiftRight(excess), exponent + excess);
  }

  public BigFloat negate() {
    return new BigFloat(mantissa.negate(), exponent);
  }

  /** This times 2^shift. */
  public BigFloat scale(int shift) {
    return new BigFloat(mantissa, exponent + shift);
  }

  public BigFloat plus(BigFloat other, int bits) {
    if (other.isZero()) return this;
    if (isZero() || other.magnitude() > magnitude() + 2 * bits) return other.round(bits);
    if (magnitude() > other.magnitude() + 2 * bits) return round(bits);
    int least = Math.min(exponent, other.exponent);
    return new BigFloat(
            mantissa
                .shiftLeft(exponent - least)
                .add(other.mantissa.shiftLeft(other.exponent - least)),
            least)
        .round(bits);
  }

  /** The exact product. */
  public BigFloat times(BigFloat other) {
    return new BigFloat(mantissa.multiply(other.mantissa), exponent + other.exponent);
  }

  public BigFloat over(BigFloat other, int bits) {
    int shift = Math.max(0, bits + other.mantissa.bitLength() - mantissa.bitLength());
    return new BigFloat(
        mantissa.shiftLeft(shift).divide(other.mantissa), exponent - shift - other.exponent);
  }

  /** Newton's iteration from the double's root. */
  public BigFloat sqrt(int bits) {
    if (isZero()) return ZERO;
    int half = magnitude() / 2;
    BigFloat root = of(Math.sqrt(scale(-2 * half).doubleValue())).scale(half);
    for (int good = 48; good < bits; good *= 2) root = root.plus(over(root, bits), bits).scale(-1);
    return root;
  }

  public double doubleValue() {
    BigFloat rounded = round(62);
    return Math.scalb((double) rounded.mantissa.longValue(), rounded.exponent);
  }

  public Rational rational() {
    return Rational.dyadic(mantissa, exponent);
  }

  /** The nearest multiple of 2^place, in units of that. */
  public BigInteger units(int place) {
    return mantissa.shiftLeft(exponent - place + 1).add(BigInteger.ONE).shiftRight(1);
  }
}
