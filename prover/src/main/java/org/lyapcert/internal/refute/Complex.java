package org.lyapcert.internal.refute;

import org.lyapcert.internal.symbolic.NumberField;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;

/** An exact complex number, which acts on the plane as a scaled rotation. */
record Complex(Scalar re, Scalar im) {
  static final Complex ZERO = real(Rational.ZERO);

  static final Complex ONE = real(Rational.ONE);

  static Complex real(Scalar value) {
    return new Complex(value, Rational.ZERO);
  }

  boolean isReal() {
    return im.isZero();
  }

  Complex plus(Complex other) {
    return new Complex(re.plus(other.re), im.plus(other.im));
  }

  Complex times(Scalar factor) {
    return new Complex(re.times(factor), im.times(factor));
  }

  Complex times(Complex other) {
    return new Complex(
        re.times(other.re).minus(im.times(other.im)), re.times(other.im).plus(im.times(other.re)));
  }

  Complex conjugate() {
    return new Complex(re, im.negate());
  }

  Complex over(Complex other) {
    return times(other.conjugate()).times(other.norm().inverse());
  }

  /** The square of the modulus. */
  Scalar norm() {
    return re.squared().plus(im.squared());
  }

  Complex sqrt(NumberField field) {
    if (isReal())
      return re.signum() >= 0
          ? real(field.sqrt(re))
          : new Complex(Rational.ZERO, field.sqrt(re.negate()));
    Scalar p = field.sqrt(field.sqrt(norm()).plus(re).times(Rational.HALF));
    return new Complex(p, im.over(p.times(2)));
  }

  Complex pow(int exponent) {
    return exponent == 0 ? ONE : times(pow(exponent - 1));
  }
}
