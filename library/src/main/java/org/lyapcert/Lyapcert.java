package org.lyapcert;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Map;
import java.util.function.Supplier;
import org.lyapcert.internal.certificate.CertificateReader;
import org.lyapcert.internal.certificate.FormatException;
import org.lyapcert.internal.exact.Budget;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.search.Options;
import org.lyapcert.internal.search.Outcome;
import org.lyapcert.internal.search.Prover;
import org.lyapcert.internal.symbolic.Limits;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.syntax.Parser;
import org.lyapcert.internal.verifier.Rejection;
import org.lyapcert.internal.verifier.Verifier;

/** A parsed problem, with the options for its search. Instances are immutable. */
public final class Lyapcert {
  private final String source;
  private final Map<String, String> settings;
  private final Options options;
  private final Duration timeout;

  private Lyapcert(String source, Map<String, String> settings, Options options, Duration timeout) {
    this.source = source;
    this.settings = Map.copyOf(settings);
    this.options = options;
    this.timeout = timeout;
  }

  /** Reads the text of a problem file; throws {@link InvalidInputException} on a mistake. */
  public static Lyapcert parse(String source) {
    return parse(source, Map.of());
  }

  /** The same, with new values for some constants and parameters, as {@code --set} gives them. */
  public static Lyapcert parse(String source, Map<String, String> settings) {
    located(() -> Parser.parse(source, settings));
    return new Lyapcert(source, settings, Options.defaults(), Duration.ofDays(10_000));
  }

  /** As {@code --lift}. */
  public Lyapcert withLift(int lift) {
    if (lift < 0 || lift > Limits.LIFT)
      throw new IllegalArgumentException("the lift must be from 0 to " + Limits.LIFT);
    return new Lyapcert(source, settings, options.withLift(lift), timeout);
  }

  /** As {@code --tolerance}. */
  public Lyapcert withTolerance(BigDecimal tolerance) {
    if (tolerance.compareTo(new BigDecimal("1e-40")) < 0
        || tolerance.compareTo(new BigDecimal("0.1")) > 0)
      throw new IllegalArgumentException("the tolerance must be from 1e-40 to 0.1");
    return new Lyapcert(source, settings, options.withTolerance(Rational.of(tolerance)), timeout);
  }

  /** As {@code --tight}. */
  public Lyapcert withTight(boolean tight) {
    return new Lyapcert(source, settings, options.withTight(tight), timeout);
  }

  /** As {@code --timeout}. Interrupting the thread ends a search in the same way. */
  public Lyapcert withTimeout(Duration limit) {
    return new Lyapcert(source, settings, options, limit);
  }

  /** Searches for a proof or a counterexample, and verifies what it finds. */
  public Result prove() {
    return located(
        () ->
            new Result(
                Prover.prove(
                    Parser.parse(source, settings),
                    options.withBudget(new Budget(timeout, message -> {})))));
  }

  /**
   * Checks a certificate exactly, with no solver; throws {@link InvalidCertificateException} if it
   * is wrong.
   */
  public static Result verify(String certificate) {
    try {
      return new Result(
          new Outcome(Verifier.verify(CertificateReader.read(certificate)), null, ""));
    } catch (FormatException | Rejection e) {
      throw new InvalidCertificateException(String.valueOf(e.getMessage()));
    }
  }

  private static <T> T located(Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      throw new InvalidInputException(
          e.position().line(),
          e.position().column(),
          e.getMessage() + (e.hint().isEmpty() ? "" : " (" + e.hint() + ")"));
    }
  }
}
