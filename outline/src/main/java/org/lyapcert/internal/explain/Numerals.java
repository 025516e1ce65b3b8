package org.lyapcert.internal.explain;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.regex.Pattern;
import org.lyapcert.internal.symbolic.Decimals;
import org.lyapcert.internal.symbolic.Rational;

/** Writes exact numbers, as decimals where those are short. */
final class Numerals {
  /** More digits than this are not for people. */
  static final int SHORT = 12;

  private static final int ALWAYS_DECIMAL = 6;
  private static final Pattern LONG = Pattern.compile("[0-9](\\.?[0-9]){" + SHORT + "}");

  private Numerals() {}

  static Formula of(Rational value) {
    if (value.signum() < 0) return of(value.negate()).negate();
    if (value.isInteger()) return digits(value.toString());
    BigDecimal decimal = Decimals.round(value, SHORT, RoundingMode.DOWN).stripTrailingZeros();
    String text = decimal.toPlainString();
    boolean shorter =
        decimal.precision() <= Math.max(ALWAYS_DECIMAL, value.numerator().toString().length() + 3);
    return Rational.of(decimal).equals(value) && shorter && isShort(text)
        ? digits(text)
        : digits(value.numerator().toString()).over(digits(value.denominator().toString()));
  }

  static Formula of(int value) {
    return of(Rational.of(value));
  }

  /** Whether no number in a text is long. */
  static boolean isShort(String text) {
    return !LONG.matcher(text).find();
  }

  static Formula digits(String text) {
    return Formula.atom(
        text, text.length() <= 40 ? text : text.replaceAll("(.{10})(?=.)", "$1\\\\allowbreak "));
  }
}
