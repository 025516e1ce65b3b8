package org.lyapcert.internal.symbolic;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A value seen as a polynomial in one of its symbols. */
public final class Univariate {
  private Univariate() {}

  /** The product of a value's denominators, which turns it into a polynomial. */
  public static Scalar denominator(Scalar value) {
    return value.denominators().stream().distinct().reduce(Rational.ONE, Scalar::times);
  }

  /** The coefficients from the constant one up; no denominator may hold the symbol. */
  public static List<Scalar> coefficients(Scalar value, String symbol) {
    if (!value.symbols().contains(symbol)) return List.of(value);
    List<Scalar> list = new ArrayList<>();
    if (value instanceof Surd surd) {
      list.addAll(coefficients(surd.a(), symbol));
      List<Scalar> rooted = coefficients(surd.b(), symbol);
      for (int i = 0; i < rooted.size(); i++)
        add(list, i, rooted.get(i).times(surd.root().value()));
      return list;
    }
    RationalFunction f = (RationalFunction) value;
    int variable = f.symbols().indexOf(symbol);
    if (f.denominator().degree(variable) > 0)
      throw new IllegalArgumentException(value + " divides by " + symbol);
    Scalar below = RationalFunction.of(f.symbols(), f.denominator());
    for (int i = 0; i <= f.numerator().degree(variable); i++) {
      Work.spend(f.numerator().size());
      list.add(
          RationalFunction.of(f.symbols(), f.numerator().coefficientOf(variable, i)).over(below));
    }
    return list;
  }

  private static void add(List<Scalar> list, int index, Scalar term) {
    while (list.size() <= index) list.add(Rational.ZERO);
    list.set(index, list.get(index).plus(term));
  }

  /** The polynomial with these coefficients, at a point. */
  public static Scalar at(List<Scalar> coefficients, Scalar point) {
    Scalar sum = Rational.ZERO;
    for (int i = coefficients.size() - 1; i >= 0; i--)
      sum = sum.times(point).plus(coefficients.get(i));
    return sum;
  }

  /** A root of a value that is a constant times a square, of either sign; otherwise null. */
  public static @Nullable Scalar sqrt(Scalar value, NumberField field) {
    Scalar below = denominator(value);
    Scalar whole = value.times(below.squared());
    Scalar lead = whole;
    while (!lead.isConstant()) {
      List<Scalar> c = coefficients(lead, lead.symbols().get(0));
      lead = c.get(c.size() - 1);
    }
    Scalar root = lead.signum() > 0 ? monicRoot(whole.over(lead)) : null;
    return root == null ? null : root.times(field.sqrt(lead)).over(below);
  }

  /** Takes the root digit by digit, as by hand; squaring it back is what decides. */
  private static @Nullable Scalar monicRoot(Scalar square) {
    if (square.isConstant()) return square.equals(Rational.ONE) ? square : null;
    String symbol = square.symbols().get(0);
    List<Scalar> c = coefficients(square, symbol);
    int half = c.size() / 2;
    Scalar top = c.size() % 2 == 0 ? null : monicRoot(c.get(2 * half));
    if (top == null) return null;
    Scalar root = top.times(Scalar.symbol(symbol).pow(half));
    for (int i = half - 1; i >= 0; i--) {
      List<Scalar> rest = coefficients(square.minus(root.squared()), symbol);
      if (half + i < rest.size())
        root = root.plus(rest.get(half + i).over(top.times(2)).times(Scalar.symbol(symbol).pow(i)));
    }
    return root.squared().equals(square) ? root : null;
  }
}
