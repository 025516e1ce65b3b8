package org.lyapcert.internal.exact;

import java.util.Map;
import org.lyapcert.internal.symbolic.Linear;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;

/** A linear combination of numbered variables, or of the members of a list. */
public final class Affine extends Linear<Integer, Affine> {
  public static final Affine ZERO = new Affine(Map.of());

  public Affine(Map<Integer, Scalar> terms) {
    super(terms);
  }

  public static Affine of(int variable) {
    return new Affine(Map.of(variable, Rational.ONE));
  }

  @Override
  protected Affine with(Map<Integer, Scalar> terms) {
    return new Affine(terms);
  }

  public Scalar at(Scalar[] values) {
    Scalar sum = Rational.ZERO;
    for (Map.Entry<Integer, Scalar> term : terms().entrySet())
      sum = sum.plus(term.getValue().times(values[term.getKey()]));
    return sum;
  }

  /** The one variable in it, or -1. */
  public int sole() {
    return terms().size() == 1 ? Math.max(-1, terms().keySet().iterator().next()) : -1;
  }
}
