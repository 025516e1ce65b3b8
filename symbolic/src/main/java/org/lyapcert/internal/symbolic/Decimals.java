package org.lyapcert.internal.symbolic;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Correctly rounded decimals of exact constants. */
public final class Decimals {
  private Decimals() {}

  /** The value to so many significant digits. */
  public static BigDecimal round(Scalar value, int digits, RoundingMode mode) {
    MathContext context = new MathContext(digits, mode);
    if (value instanceof Rational r)
      return new BigDecimal(r.numerator()).divide(new BigDecimal(r.denominator()), context);
    // An irrational number is no rounding boundary, so a narrow enough enclosure decides.
    for (int places = digits + 10; ; places *= 2) {
      Limits.check(places, Limits.BITS, "digits in an enclosure");
      Interval box =
          enclose(
              value,
              new MathContext(places, RoundingMode.FLOOR),
              new MathContext(places, RoundingMode.CEILING));
      BigDecimal low = box.low.round(context);
      if (low.compareTo(box.high.round(context)) == 0) return low;
    }
  }

  /** The same as text, with trailing zeros, and with an exponent only far from 1. */
  public static String text(Scalar value, int digits, RoundingMode mode) {
    BigDecimal rounded = round(value, digits, mode);
    if (rounded.signum() == 0) return "0";
    rounded = rounded.setScale(rounded.scale() + digits - rounded.precision());
    return Math.abs(rounded.precision() - rounded.scale()) > 30
        ? rounded.toString()
        : rounded.toPlainString();
  }

  private record Interval(BigDecimal low, BigDecimal high) {}

  private static Interval enclose(Scalar value, MathContext down, MathContext up) {
    if (!(value instanceof Surd surd)) {
      return new Interval(
          round(value, down.getPrecision(), RoundingMode.FLOOR),
          round(value, up.getPrecision(), RoundingMode.CEILING));
    }
    Interval a = enclose(surd.a(), down, up);
    Interval b = enclose(surd.b(), down, up);
    Interval r = enclose(surd.root().radicand(), down, up);
    Work.spend(400 * Work.ofProduct(8L * down.getPrecision()));
    BigDecimal small = r.low.max(BigDecimal.ZERO).sqrt(down);
    BigDecimal large = r.high.sqrt(up);
    return new Interval(
        a.low.add(b.low.multiply(b.low.signum() < 0 ? large : small), down),
        a.high.add(b.high.multiply(b.high.signum() < 0 ? small : large), up));
  }
}
