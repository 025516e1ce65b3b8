package org.lyapcert.internal.refute;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;

/**
 * A linear oracle x ↦ w·x. On several blocks it may be steeper along one direction.
 *
 * @param w null for the normal cone of the origin
 * @param extra what is added to the slope along {@code direction}, which has an entry for each
 *     block
 */
record Slope(@Nullable Complex w, Scalar extra, List<Scalar> direction) {
  Slope(@Nullable Complex w) {
    this(w, Rational.ZERO, List.of());
  }

  /** How block j of the point enters block i of the output. */
  Complex entry(int i, int j) {
    Complex plain = i == j ? requireNonNull(w) : Complex.ZERO;
    if (direction.isEmpty()) return plain;
    Scalar norm = direction.stream().map(Scalar::squared).reduce(Rational.ZERO, Scalar::plus);
    return plain.plus(
        Complex.real(extra.times(direction.get(i)).times(direction.get(j)).over(norm)));
  }

  boolean isReal() {
    return w == null || w.isReal();
  }
}
