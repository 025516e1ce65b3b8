package org.lyapcert.internal.exact;

import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.sdp.Approximation;
import org.lyapcert.internal.sdp.BigFloat;
import org.lyapcert.internal.symbolic.Decimals;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Surd;

/** Finds the simple exact number that an approximation stands for. */
public final class Recognition {
  private Recognition() {}

  /** The fraction with the least denominator in a closed interval. */
  public static Rational simplest(Rational low, Rational high) {
    if (low.signum() <= 0 && high.signum() >= 0) return Rational.ZERO;
    if (high.signum() < 0) return simplest(high.negate(), low.negate()).negate();
    Rational whole = Rational.of(low.floor());
    if (low.isInteger()) return low;
    if (whole.add(Rational.ONE).compare(high) <= 0) return whole.add(Rational.ONE);
    return whole.add(
        simplest(high.add(whole.negate()).inverse(), low.add(whole.negate()).inverse()).inverse());
  }

  /** The decimal with the fewest digits in a closed interval that is not a point. */
  public static Rational shortestDecimal(Rational low, Rational high) {
    for (int digits = 1; ; digits++) {
      Rational decimal = Rational.of(Decimals.round(low, digits, RoundingMode.CEILING));
      if (decimal.compare(high) <= 0) return decimal;
    }
  }

  /**
   * A number of the field within {@code error} of a value, if one is too simple to be there by
   * chance.
   */
  public static @Nullable Scalar near(Rational value, double error, List<Surd.Root> roots) {
    Rational width = BigFloat.of(error).rational();
    Rational fraction = simplest(value.add(width.negate()), value.add(width));
    double denominator = fraction.denominator().doubleValue();
    if (denominator * denominator * error < 1e-2) return fraction;
    List<Scalar> basis = new ArrayList<>(List.of(Rational.ONE));
    for (Surd.Root root : roots.subList(0, Math.min(3, roots.size()))) {
      basis.addAll(basis.stream().map(root.value()::times).toList());
      Scalar found = inSpan(value, error, basis);
      if (found != null) return found;
    }
    return null;
  }

  /** Looks for integers with q·value = Σ p_i·basis_i. */
  private static @Nullable Scalar inSpan(Rational value, double error, List<Scalar> basis) {
    int n = basis.size() + 1;
    int place = Math.getExponent(error);
    if (place > -20) return null;
    Approximation approximation = new Approximation();
    BigInteger[][] lattice = new BigInteger[n][n + 1];
    for (int i = 0; i < n; i++) {
      Arrays.fill(lattice[i], BigInteger.ZERO);
      lattice[i][i] = BigInteger.ONE;
      lattice[i][n] = approximation.of(i == 0 ? value : basis.get(i - 1), 200 - place).units(place);
    }
    BigInteger[] relation = Lattice.shortest(lattice);
    if (relation[0].signum() == 0) return null;
    Scalar sum = Rational.ZERO;
    int bits = relation[0].bitLength();
    for (int i = 1; i < n; i++) {
      sum = sum.minus(basis.get(i - 1).times(Rational.of(relation[i], relation[0])));
      bits = Math.max(bits, relation[i].bitLength());
    }
    boolean significant = n * bits + 8 < -place + Math.max(0, lattice[0][n].bitLength() + place);
    return significant && Math.abs(Approximation.of(sum.minus(value))) <= error ? sum : null;
  }
}
