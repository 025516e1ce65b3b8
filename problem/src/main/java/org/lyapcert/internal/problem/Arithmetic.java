package org.lyapcert.internal.problem;

import java.math.RoundingMode;
import java.util.List;
import org.lyapcert.internal.symbolic.Decimals;
import org.lyapcert.internal.symbolic.LimitException;
import org.lyapcert.internal.symbolic.Limits;
import org.lyapcert.internal.symbolic.NumberField;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;

/** The operations on coefficients, with the side conditions that make them defined. */
public final class Arithmetic {
  private Arithmetic() {}

  /** The value of a number-valued operation, given those of its arguments. */
  public static Scalar apply(Expr expr, List<Scalar> args, NumberField field, Range range) {
    Scalar first = args.get(0);
    try {
      return switch (expr.op()) {
        case DEFINED, NEXT, AT -> first;
        case ADD -> args.stream().reduce(Rational.ZERO, Scalar::plus);
        case NEGATE -> first.negate();
        case MULTIPLY -> first.times(args.get(1));
        case DIVIDE -> first.times(reciprocal(args.get(1), expr.arg(1), range));
        case POWER -> power(expr, first, args.get(1), field, range);
        case SQRT -> field.sqrt(radicand(first, expr));
        case ABS -> larger(first, first.negate(), expr, range);
        case MAX -> args.stream().reduce((a, b) -> larger(a, b, expr, range)).orElseThrow();
        case MIN ->
            args.stream()
                .map(Scalar::negate)
                .reduce((a, b) -> larger(a, b, expr, range))
                .orElseThrow()
                .negate();
        case APPROX ->
            Rational.of(
                Decimals.round(
                    constant(first, expr),
                    integer(expr.arg(1), 1, 1000, "the number of digits"),
                    RoundingMode.HALF_EVEN));
        default -> throw new IllegalArgumentException(expr.op().name());
      };
    } catch (ArithmeticException | LimitException e) {
      throw new InputException(expr.position(), String.valueOf(e.getMessage()));
    }
  }

  /** One over a divisor, which must vanish nowhere in the range. */
  public static Scalar reciprocal(Scalar value, Expr divisor, Range range) {
    if (value.isZero())
      throw new InputException(divisor.position(), "division by zero: " + divisor + " is 0");
    Scalar inverse = value.inverse();
    if (!range.defined(inverse)) {
      throw new InputException(
          divisor.position(),
          "possible division by zero: "
              + divisor
              + " is not shown to be nonzero over the whole range",
          "exclude its zeros by an earlier `where` condition, or by `for k >= 1`");
    }
    return inverse;
  }

  /** A constant that must be a whole number within bounds. */
  public static int integer(Expr expr, int least, int most, String what) {
    return integer(expr.requireConstant(), expr.position(), least, most, what);
  }

  public static int integer(Scalar value, Position position, int least, int most, String what) {
    if (value instanceof Rational r
        && r.isInteger()
        && r.compare(Rational.of(least)) >= 0
        && r.compare(Rational.of(most)) <= 0) {
      return r.numerator().intValue();
    }
    throw new InputException(
        position, what + " must be a whole number from " + least + " to the limit of " + most);
  }

  private static Scalar power(
      Expr expr, Scalar base, Scalar exponent, NumberField field, Range range) {
    if (exponent instanceof Rational r && !r.isInteger()) {
      if (r.denominator().bitCount() != 1 || r.denominator().bitLength() > Limits.ROOTS) {
        throw new InputException(
            expr.position(),
            "only square roots are exact here, not the power " + r,
            "write the value as a decimal");
      }
      return power(expr, field.sqrt(radicand(base, expr)), r.times(2), field, range);
    }
    int n =
        integer(exponent, expr.arg(1).position(), -Limits.EXPONENT, Limits.EXPONENT, "an exponent");
    return n < 0 ? reciprocal(base, expr.arg(0), range).pow(-n) : base.pow(n);
  }

  private static Scalar radicand(Scalar value, Expr expr) {
    if (value.isConstant()) return value;
    throw new InputException(
        expr.position(),
        "the square root of " + value + " depends on a symbol",
        "make the root the symbol, as in `param r where r > 0` and `let L = r^2`, or pin it with --set");
  }

  private static Scalar constant(Scalar value, Expr expr) {
    if (value.isConstant()) return value;
    throw new InputException(
        expr.position(), "approx needs a number, but " + value + " has a symbol");
  }

  private static Scalar larger(Scalar a, Scalar b, Expr expr, Range range) {
    if (range.nonnegative(a.minus(b))) return a;
    if (range.nonnegative(b.minus(a))) return b;
    throw new UnknownSignException(expr.position(), a.minus(b));
  }
}
