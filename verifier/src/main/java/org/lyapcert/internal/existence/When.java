package org.lyapcert.internal.existence;

/** One step, or every step from one on. */
public record When(int from, boolean onward) {
  static final When START = new When(0, false);
  static final When ALWAYS = new When(0, true);

  When plus(int steps) {
    return new When(from + steps, onward);
  }

  When first() {
    return new When(from, false);
  }

  boolean covers(When other) {
    return onward ? from <= other.from : equals(other);
  }

  @Override
  public String toString() {
    return !onward
        ? "at step " + from
        : from == 0 ? "at every step" : "at every step from " + from + " on";
  }
}
