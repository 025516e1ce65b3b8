package org.lyapcert.internal.problem;

import org.lyapcert.internal.symbolic.Scalar;

/** A sign that the problem depends on does not follow from its range. */
public final class UnknownSignException extends InputException {
  private static final long serialVersionUID = 1;

  private final transient Scalar value;

  UnknownSignException(Position position, Scalar value) {
    super(
        position,
        "the sign of " + value + " is not known over the whole range",
        "min, max and abs may split the range of the parameters, but not that of k or a sequence");
    this.value = value;
  }

  /** The quantity on whose sign the range can be split. */
  public Scalar value() {
    return value;
  }
}
