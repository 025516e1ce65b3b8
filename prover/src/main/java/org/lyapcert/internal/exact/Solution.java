package org.lyapcert.internal.exact;

import java.util.List;
import java.util.Map;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Square;

/** Exact values of a program's variables, and each block at them as a sum of squares. */
public record Solution(List<Scalar> values, Map<Integer, List<Square>> squares) {
  public Scalar value(int variable) {
    return values.get(variable);
  }

  public List<Square> squares(int block) {
    return squares.getOrDefault(block, List.of());
  }

  /** The value of a block of size one. */
  public Scalar scalar(int block) {
    return squares(block).isEmpty() ? Rational.ZERO : squares(block).get(0).weight();
  }
}
