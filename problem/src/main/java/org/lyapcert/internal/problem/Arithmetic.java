package org.lyapcert.internal.problem;

import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.symbolic.Condition;
import org.lyapcert.internal.symbolic.Decimals;
import org.lyapcert.internal.symbolic.LimitException;
import org.lyapcert.internal.symbolic.Limits;
import org.lyapcert.internal.symbolic.NumberField;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Univariate;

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
        case SQRT -> sqrt(first, expr, field);
        case ABS -> larger(first, first.negate(), expr, range);
        case MAX -> args.stream().reduce((a, b) -> larger(a, b, expr, range)).orElseThrow();
        case MIN ->
            args.stream()
                .map(Scalar::negate)
                .reduce((a, b) -> larger(a, b, expr, range))
                .orElseThrow()
                .negate();
        case MOD -> modulo(expr, first, args.get(1));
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

  /** A step k of a window is a multiple of every modulus, so it drops out of a remainder. */
  private static Scalar modulo(Expr expr, Scalar value, Scalar modulus) {
    int m = integer(modulus, expr.arg(1).position(), 1, Limits.EXPONENT, "a modulus");
    List<Scalar> c =
        value.denominators().isEmpty() ? Univariate.coefficients(value, "k") : List.of(value);
    if (!c.stream().allMatch(part -> part instanceof Rational r && r.isInteger()))
      throw new InputException(
          expr.position(), "`mod` needs a whole number, and " + value + " may not be one");
    return Rational.of(((Rational) c.get(0)).numerator().mod(BigInteger.valueOf(m)));
  }

  /** Whether a comparison holds, given its right side less its left; null if that is not known. */
  public static @Nullable Boolean compare(String symbol, Scalar excess, Range range) {
    if (symbol.startsWith("<")) {
      boolean strict = symbol.equals("<");
      if (range.shows(new Condition(excess, strict))) return true;
      return range.shows(new Condition(excess.negate(), !strict)) ? false : null;
    }
    if (!excess.isZero() && !range.positive(excess) && !range.positive(excess.negate()))
      return null;
    return excess.isZero() == symbol.equals("==");
  }

  public static List<Expr> entries(Expr list) {
    return list.op() == Op.DEFINED ? entries(list.arg(0)) : list.args();
  }

  /** The entry of a list at a constant index. */
  public static Expr entry(Expr list, Scalar index, Position position) {
    int size = entries(list).size();
    if (index instanceof Rational r
        && r.isInteger()
        && r.signum() >= 0
        && r.compare(Rational.of(size)) < 0) return entries(list).get(r.numerator().intValue());
    throw new InputException(
        position,
        "the list `" + list + "` has no index " + index,
        "its indices are 0 to " + (size - 1));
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
      return power(expr, sqrt(base, expr, field), r.times(2), field, range);
    }
    int n =
        integer(exponent, expr.arg(1).position(), -Limits.EXPONENT, Limits.EXPONENT, "an exponent");
    return n < 0 ? reciprocal(base, expr.arg(0), range).pow(-n) : base.pow(n);
  }

  private static Scalar sqrt(Scalar value, Expr expr, NumberField field) {
    if (!value.isConstant())
      throw new InputException(
          expr.position(), "this root of " + value + " depends on a symbol", "write it with sqrt");
    try {
      return field.sqrt(value);
    } catch (LimitException e) {
      throw new InputException(
          expr.position(),
          String.valueOf(e.getMessage()),
          "round the roots away, as in `approx(" + expr + ", 15)`");
    }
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
