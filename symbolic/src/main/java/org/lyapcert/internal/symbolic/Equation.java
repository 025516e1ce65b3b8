package org.lyapcert.internal.symbolic;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The knowledge that symbol^degree = value on the whole range, used from left to right.
 *
 * @param name the root or the condition that it comes from
 * @param value of lower degree in the symbol, and defined on the whole range
 */
public record Equation(String name, String symbol, int degree, Scalar value) {
  /** The equation {@code zero = 0} solved for the first or second power of a symbol, or null. */
  public static @Nullable Equation solve(String name, Scalar zero, String symbol) {
    List<Scalar> c = Univariate.coefficients(zero.times(Univariate.denominator(zero)), symbol);
    int degree = c.size() - 1;
    // The leading coefficient must be a constant, or a factor of a denominator, to be nonzero.
    Scalar lead = c.get(degree);
    boolean nonzero =
        lead.isConstant()
            || (lead instanceof RationalFunction
                && Univariate.denominator(zero).over(lead).denominators().isEmpty());
    if (degree < 1 || degree > 2 || !nonzero) return null;
    return new Equation(
        name,
        symbol,
        degree,
        Univariate.at(c.subList(0, degree), Scalar.symbol(symbol)).over(lead).negate());
  }

  /** An equal value on the range, with the equations applied to its numerator. */
  public static Scalar reduce(Scalar value, List<Equation> equations) {
    // Only numerators are rewritten, so a zero is never the result of a vanishing denominator.
    Scalar top = value;
    Scalar bottom = Rational.ONE;
    for (int pass = 0, rewritten = 1; rewritten > 0 && pass < equations.size(); pass++) {
      rewritten = 0;
      for (int i = equations.size() - 1; i >= 0; i--) {
        Equation equation = equations.get(i);
        if (!top.symbols().contains(equation.symbol)) continue;
        Scalar below = Univariate.denominator(top);
        List<Scalar> c = Univariate.coefficients(top.times(below), equation.symbol);
        if (c.size() <= equation.degree) continue;
        top = equation.remainder(c);
        bottom = bottom.times(below);
        rewritten++;
      }
    }
    return top.over(bottom);
  }

  private Scalar remainder(List<Scalar> coefficients) {
    List<Scalar> c = new ArrayList<>(coefficients);
    List<Scalar> lower = Univariate.coefficients(value, symbol);
    while (c.size() > degree) {
      Scalar lead = c.remove(c.size() - 1);
      int shift = c.size() - degree;
      for (int i = 0; i < lower.size(); i++)
        c.set(shift + i, c.get(shift + i).plus(lead.times(lower.get(i))));
    }
    return Univariate.at(c, Scalar.symbol(symbol));
  }
}
