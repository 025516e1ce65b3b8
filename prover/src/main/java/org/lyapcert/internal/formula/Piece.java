package org.lyapcert.internal.formula;

import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;

/**
 * The function a + sign·√c of the parameters, which gives the worst case on a part of the range.
 *
 * @param root whether it is a rate ρ, and not the factor ρ² or a maximum
 */
record Piece(Scalar a, Scalar c, int sign, boolean root) implements Formula {
  static Piece rational(Scalar a, boolean root) {
    return new Piece(a, Rational.ZERO, 1, root);
  }

  boolean isRational() {
    return c.isZero();
  }

  @Override
  public double at(Setting setting) {
    return setting.near(a) + sign * Math.sqrt(Math.max(0, setting.near(c)));
  }

  /** Whether it gives a worst case. */
  boolean explains(Setting setting, Estimate worst) {
    double value = at(setting);
    return setting.near(c) >= 0 && worst.agrees(root ? value * Math.abs(value) : value);
  }

  /** The same, as a factor ρ² if it was a rate. */
  Piece factor() {
    if (!root) return this;
    return isRational()
        ? rational(a.squared(), false)
        : new Piece(a.squared().plus(c), a.squared().times(c).times(4), sign, false);
  }

  @Override
  public String text(Spelled spelled) {
    if (isRational()) return spelled.of(a);
    if (a.isZero()) return spelled.root(c, sign);
    Scalar unit = spelled.denominator(a).inverse();
    String sum = Spelled.sum(spelled.of(a.over(unit)), spelled.root(c.over(unit.squared()), sign));
    return unit.equals(Rational.ONE) ? sum : spelled.times(unit, "(" + sum + ")");
  }
}
