package org.lyapcert.internal.family;

import java.math.BigInteger;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.exact.Program;
import org.lyapcert.internal.sdp.Approximation;
import org.lyapcert.internal.symbolic.Condition;
import org.lyapcert.internal.symbolic.Equation;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Univariate;

/** Exact values for some symbols, which remembers what it has evaluated. */
public final class Point {
  private static final int ROOT_BITS = 200;

  private final Map<String, Scalar> values;
  private final Map<Scalar, Scalar> evaluated = new HashMap<>();

  /** Whether some value is a rounded root, so that a tiny result may stand for zero. */
  private final boolean rough;

  Point(Map<String, Scalar> values) {
    this(values, false);
  }

  private Point(Map<String, Scalar> values, boolean rough) {
    this.rough = rough;
    this.values = values;
  }

  public Map<String, Scalar> values() {
    return Collections.unmodifiableMap(values);
  }

  /** The value here; throws {@link ArithmeticException} at a pole. Other symbols stay. */
  public Scalar of(Scalar value) {
    if (value.isConstant()) return value;
    return evaluated.computeIfAbsent(value, key -> Polynomials.substitute(key, values));
  }

  /** The program here, or null at a pole. */
  @Nullable Program of(Program program) {
    try {
      return program.map(entry -> entry.map(this::of));
    } catch (ArithmeticException e) {
      return null;
    }
  }

  boolean satisfies(Condition condition) {
    try {
      Scalar value = of(condition.value());
      return new Condition(value, condition.strict()).holds()
          || (rough && !value.isZero() && Math.abs(Approximation.of(value)) < 1e-30);
    } catch (ArithmeticException e) {
      return false;
    }
  }

  Point with(String symbol, Scalar value) {
    Map<String, Scalar> changed = new LinkedHashMap<>(values);
    changed.put(symbol, value);
    return new Point(changed, rough);
  }

  Point with(Point more) {
    Map<String, Scalar> both = new LinkedHashMap<>(values);
    both.putAll(more.values);
    return new Point(both, rough || more.rough);
  }

  Point only(Predicate<String> kept) {
    Map<String, Scalar> some = new LinkedHashMap<>(values);
    some.keySet().removeIf(kept.negate());
    return new Point(some, rough);
  }

  /** The point with a root of an equation whose other symbols it knows; null if there is none. */
  @Nullable Point solving(Equation equation, int sign) {
    List<Scalar> c;
    try {
      c =
          Univariate.coefficients(
              only(s -> !s.equals(equation.symbol())).of(equation.value()), equation.symbol());
    } catch (ArithmeticException e) {
      return null;
    }
    if (equation.degree() == 1) return with(equation.symbol(), c.get(0));
    Scalar middle = c.size() > 1 ? c.get(1).times(Rational.HALF) : Rational.ZERO;
    Scalar square = middle.squared().plus(c.get(0));
    if (square.signum() < 0) return null;
    Rational near =
        square instanceof Rational r ? r : new Approximation().of(square, 2 * ROOT_BITS).rational();
    Rational exact = Rational.of(near.numerator().sqrt(), near.denominator().sqrt());
    Rational root =
        exact.squared().equals(square)
            ? exact
            : Rational.of(
                near.numerator().shiftLeft(2 * ROOT_BITS).divide(near.denominator()).sqrt(),
                BigInteger.ONE.shiftLeft(ROOT_BITS));
    return new Point(
        with(equation.symbol(), middle.plus(root.times(sign))).values,
        rough || !root.equals(exact));
  }

  static Point rounded(Map<String, Scalar> values) {
    return new Point(values, true);
  }

  /** Adds this to some points, unless it is among them or has no values. */
  void addTo(List<Point> points) {
    if (!values.isEmpty() && points.stream().noneMatch(old -> old.values.equals(values)))
      points.add(this);
  }
}
