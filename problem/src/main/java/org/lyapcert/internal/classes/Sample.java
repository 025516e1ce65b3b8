package org.lyapcert.internal.classes;

import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Tuple;
import org.lyapcert.internal.symbolic.Vec;

/**
 * What is known of an oracle at one point.
 *
 * @param output a (sub)gradient or value; without blocks where a function has none
 * @param value a function's value, and otherwise zero
 */
public record Sample(Tuple point, Tuple output, Form value) {
  public Sample(Vec point, Vec output) {
    this(Tuple.of(point), Tuple.of(output), Form.ZERO);
  }

  /** This sample's point less the other's. */
  public Tuple dx(Sample other) {
    return point.minus(other.point);
  }

  /** This sample's output less the other's. */
  public Tuple dg(Sample other) {
    return output.minus(other.output);
  }
}
