package org.lyapcert;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.certificate.CertificateWriter;
import org.lyapcert.internal.search.Outcome;
import org.lyapcert.internal.statement.Theorem;
import org.lyapcert.internal.symbolic.Decimals;
import org.lyapcert.internal.symbolic.Scalar;

/** The answer to a problem. Only the verifier makes one that is proved or refuted. */
public final class Result {
  /** The three answers. */
  public enum Status {
    PROVED,
    REFUTED,
    UNDECIDED
  }

  /**
   * An exact number.
   *
   * @param exact in the problem language, such as {@code 9/11} or {@code 1 - sqrt(10)/10}
   * @param decimal 18 significant digits, rounded away from the truth that the number bounds
   */
  public record Value(String exact, BigDecimal decimal) {}

  private final Outcome outcome;

  Result(Outcome outcome) {
    this.outcome = outcome;
  }

  public Status status() {
    return Status.valueOf(outcome.status().name());
  }

  /** The proved rate ρ or bound. */
  public Optional<Value> upper() {
    return value(outcome.upper(), RoundingMode.CEILING);
  }

  /** A rate or value that a verified instance attains. */
  public Optional<Value> lower() {
    return value(outcome.lower(), RoundingMode.FLOOR);
  }

  /** The certificate's JSON, unless the goal is undecided. */
  public Optional<String> certificate() {
    return status() == Status.UNDECIDED
        ? Optional.empty()
        : Optional.ofNullable(outcome.verified())
            .map(verified -> CertificateWriter.write(verified.certificate()));
  }

  /** The theorem or the counterexample in words, and why the goal is undecided if it is. */
  public String text() {
    return Optional.ofNullable(outcome.verified()).map(Theorem::text).orElse("") + outcome.note();
  }

  private static Optional<Value> value(@Nullable Scalar value, RoundingMode outward) {
    return Optional.ofNullable(value)
        .map(exact -> new Value(exact.toString(), Decimals.round(exact, 18, outward)));
  }
}
