package org.lyapcert.internal.unroll;

import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;

/** A step number: k + offset if relative, and otherwise the offset itself. */
public record Step(boolean relative, int offset) {
  public static final Step K = new Step(true, 0);
  public static final Step ZERO = new Step(false, 0);

  public Step plus(int steps) {
    return new Step(relative, offset + steps);
  }

  public Scalar number() {
    return relative ? Scalar.symbol("k").plus(Rational.of(offset)) : Rational.of(offset);
  }

  @Override
  public String toString() {
    return !relative
        ? String.valueOf(offset)
        : offset == 0 ? "k" : (offset > 0 ? "k+" : "k") + offset;
  }

  /** The step without the choices that led to it. */
  public Step alone() {
    return this;
  }
}
