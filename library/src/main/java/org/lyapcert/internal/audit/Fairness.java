package org.lyapcert.internal.audit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.search.Outcome;
import org.lyapcert.internal.symbolic.Decimals;
import org.lyapcert.internal.symbolic.Scalar;

/** Innocent explanations of an audited number. They are guesses, and never change a verdict. */
final class Fairness {
  private static final MathContext DIGITS = new MathContext(60);
  private static final BigDecimal SOLVER_ERROR = new BigDecimal("1e-5");
  private static final BigDecimal BISECTION_ERROR = new BigDecimal("2e-3");

  private Fairness() {}

  static List<String> remarks(Audit audit) {
    BigDecimal value = decimal(audit.value());
    BigDecimal written = asWritten(audit.written());
    List<String> remarks = new ArrayList<>();
    BigDecimal attained = audit.attained() == null ? null : decimal(audit.attained());
    BigDecimal provable = audit.provable() == null ? null : decimal(audit.provable());
    Outcome.Status status = audit.outcome().status();
    if (status == Outcome.Status.REFUTED
        && attained != null
        && written != null
        && rounds(attained, written)) {
      remarks.add(
          provable != null && rounds(provable, written)
              ? "it is merely a rounding of the truth; round a bound upward"
              : "it is a rounding of the value attained, so it may be merely a rounding of the truth");
    } else if (status != Outcome.Status.PROVED
        && provable != null
        && isNoise(value, provable, attained)) {
      remarks.add(
          "it is within 1e-5 of the "
              + (status == Outcome.Status.REFUTED ? "truth" : "provable value")
              + ", as a floating-point solver would leave it");
    }
    if (audit.unit() == Audit.Unit.RATE && resembles(audit, written, x -> x.multiply(x)))
      remarks.add("it looks like the factor ρ² taken for the rate ρ; if so, add --factor");
    if (audit.unit() == Audit.Unit.FACTOR && resembles(audit, written, x -> x.sqrt(DIGITS)))
      remarks.add("it looks like the rate ρ taken for the factor ρ²; if so, leave out --factor");
    return remarks;
  }

  /** A solver's error is relative, except where the truth may be 0. */
  private static boolean isNoise(
      BigDecimal value, BigDecimal provable, @Nullable BigDecimal attained) {
    boolean zero =
        provable.signum() == 0
            || (attained != null && attained.signum() <= 0 && provable.signum() > 0);
    BigDecimal scale = zero ? provable.max(BigDecimal.ONE) : provable.abs();
    return provable.subtract(value).compareTo(SOLVER_ERROR.multiply(scale)) <= 0;
  }

  /** Whether the value is near the truth in the other unit, and far nearer than in its own. */
  private static boolean resembles(
      Audit audit, @Nullable BigDecimal written, UnaryOperator<BigDecimal> otherUnit) {
    BigDecimal value = decimal(audit.value());
    BigDecimal near = written == null ? BISECTION_ERROR : written.ulp().max(BISECTION_ERROR);
    Scalar best = audit.provable() == null ? audit.attained() : audit.provable();
    if (best == null) return false;
    BigDecimal truth = decimal(best);
    BigDecimal miss = otherUnit.apply(truth).subtract(value).abs();
    return miss.compareTo(near) <= 0
        && miss.multiply(BigDecimal.TEN).compareTo(truth.subtract(value).abs()) < 0;
  }

  /** Whether rounding or cutting a number at the last written place gives what was written. */
  private static boolean rounds(BigDecimal truth, BigDecimal written) {
    return written.signum() != 0
        && Stream.of(RoundingMode.HALF_DOWN, RoundingMode.DOWN)
            .anyMatch(mode -> truth.setScale(written.scale(), mode).compareTo(written) == 0);
  }

  private static @Nullable BigDecimal asWritten(String text) {
    try {
      return new BigDecimal(text);
    } catch (NumberFormatException e) {
      return null; // a fraction or a root was not rounded
    }
  }

  private static BigDecimal decimal(Scalar value) {
    return Decimals.round(value, DIGITS.getPrecision(), RoundingMode.HALF_EVEN);
  }
}
