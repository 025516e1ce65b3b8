package org.lyapcert.internal.symbolic;

/** The knowledge that a coefficient is nonnegative, or positive if strict. */
public record Condition(Scalar value, boolean strict) {
  /** Whether a constant condition is true. */
  public boolean holds() {
    return value.signum() >= (strict ? 1 : 0);
  }

  @Override
  public String toString() {
    return value + (strict ? " > 0" : " >= 0");
  }
}
