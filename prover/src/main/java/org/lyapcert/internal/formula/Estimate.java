package org.lyapcert.internal.formula;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.exact.Lattice;
import org.lyapcert.internal.exact.Recognition;
import org.lyapcert.internal.sdp.Approximation;
import org.lyapcert.internal.sdp.BigFloat;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;

/** A number, and how far it may be off. */
public record Estimate(Rational value, double error) {
  private static final int BITS = 600;

  /** A recognized number leaves this many bits of the estimate over, so that chance is unlikely. */
  private static final int SPARE_BITS = 12;

  public static Estimate of(Scalar exact) {
    Rational value = new Approximation().of(exact, BITS).rational();
    return new Estimate(value, Math.scalb(Math.abs(Approximation.of(value)), 8 - BITS));
  }

  double near() {
    return Approximation.of(value);
  }

  boolean isZero() {
    return Math.abs(near()) <= error;
  }

  /** Whether a number is this one, as far as doubles and the error can tell. */
  boolean agrees(double number) {
    return Math.abs(number - near()) <= 1e-9 * Math.abs(number) + error;
  }

  Estimate sqrt() {
    if (value.signum() <= 0 || isZero()) return new Estimate(Rational.ZERO, Math.sqrt(error));
    Rational root = new Approximation().of(value, BITS).sqrt(BITS).rational();
    return new Estimate(root, error / Approximation.of(root));
  }

  /** The fraction that it stands for, if one is too simple to be there by chance. */
  @Nullable Rational rational() {
    Rational width = BigFloat.of(error).rational();
    Rational fraction = Recognition.simplest(value.add(width.negate()), value.add(width));
    return 2 * fraction.denominator().bitLength() + SPARE_BITS < -Math.getExponent(error)
        ? fraction
        : null;
  }

  /** The rationals a and c for which it stands for a + √c, or for a - √-c if c is negative. */
  @Nullable List<Rational> quadratic() {
    double size = Math.max(1, Math.abs(near()));
    int place = Math.getExponent(error * size);
    if (place > -3 * SPARE_BITS) return null;
    BigInteger[][] lattice = new BigInteger[3][4];
    for (int i = 0; i < 3; i++) {
      Arrays.fill(lattice[i], BigInteger.ZERO);
      lattice[i][i] = BigInteger.ONE;
      lattice[i][3] = new Approximation().of(value.pow(i), 2 * BITS).units(place);
    }
    BigInteger[] p = Lattice.shortest(lattice);
    int bits = Arrays.stream(p, 0, 3).mapToInt(BigInteger::bitLength).max().orElseThrow();
    if (p[2].signum() == 0 || 3 * bits + SPARE_BITS > -place) return null;
    Rational a = Rational.of(p[1].negate(), p[2].shiftLeft(1));
    Rational c = a.multiply(a).add(Rational.of(p[0].negate(), p[2]));
    return c.signum() <= 0 ? null : List.of(a, value.compare(a) > 0 ? c : c.negate());
  }
}
