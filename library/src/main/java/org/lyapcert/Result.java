package org.lyapcert;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.certificate.CertificateWriter;
import org.lyapcert.internal.explain.LatexExplanation;
import org.lyapcert.internal.explain.TextExplanation;
import org.lyapcert.internal.export.Export;
import org.lyapcert.internal.export.Project;
import org.lyapcert.internal.files.UserError;
import org.lyapcert.internal.files.Workspace;
import org.lyapcert.internal.job.Search;
import org.lyapcert.internal.lean.Mathlib;
import org.lyapcert.internal.outline.NotExportable;
import org.lyapcert.internal.search.Outcome;
import org.lyapcert.internal.statement.Theorem;
import org.lyapcert.internal.symbolic.Decimals;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.verifier.Verified;

/** The answer to a problem. Only the verifier makes one that is proved or refuted. */
public final class Result {
  /** The three answers. */
  public enum Status {
    PROVED,
    REFUTED,
    UNDECIDED
  }

  /**
   * An exact number, or a formula in the parameters.
   *
   * @param exact in the problem language, such as {@code 9/11} or {@code 1 - sqrt(10)/10}
   * @param decimal 18 significant digits, rounded away from the truth that the number bounds; null
   *     for a formula
   */
  public record Value(String exact, @Nullable BigDecimal decimal) {}

  /** The proof assistants. */
  public enum Target {
    LEAN,
    COQ
  }

  private final Outcome outcome;

  Result(Outcome outcome) {
    this.outcome = outcome;
  }

  public Status status() {
    return Status.valueOf(outcome.status().name());
  }

  /** The proved rate ρ or bound. */
  public Optional<Value> upper() {
    String formula = outcome.formula();
    return formula == null
        ? value(outcome.upper(), RoundingMode.CEILING)
        : Optional.of(new Value(formula, null));
  }

  /** A rate or value that a verified instance attains. */
  public Optional<Value> lower() {
    return value(outcome.lower(), RoundingMode.FLOOR);
  }

  /**
   * The hypotheses about the run that the problem does not state and that were not proved. The
   * proof holds only if they do.
   */
  public List<String> conditions() {
    return outcome.conditions();
  }

  /** The certificate's JSON, unless the goal is undecided. */
  public Optional<String> certificate() {
    return Optional.ofNullable(outcome.certificate()).map(CertificateWriter::write);
  }

  /** The theorem or the counterexample in words, and why the goal is undecided if it is. */
  public String text() {
    return Optional.ofNullable(outcome.verified()).map(Theorem::text).orElse("") + outcome.note();
  }

  /**
   * The theorem and its proof for people; throws {@link IllegalStateException} if there is none.
   */
  public String explain() {
    return written(TextExplanation::of);
  }

  /** The same, as a LaTeX document. */
  public String explainInLatex() {
    return written(LatexExplanation::of);
  }

  /**
   * Writes the theorem and its proof into a folder, as a project of a proof assistant, which is not
   * run. Throws {@link IllegalStateException} if there is no proof, or it cannot be exported.
   */
  public void export(Target target, Path folder) throws IOException {
    Function<Verified, Project> maker =
        target == Target.COQ
            ? Project::coq
            : verified -> Project.lean(verified, null, Mathlib.OPTLIB, folder);
    try (Export export = new Export(Workspace.disk(), folder, state -> {})) {
      export.write(() -> written(maker), null);
    } catch (UserError e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private <T> T written(Function<Verified, T> writer) {
    Verified verified = outcome.verified();
    if (verified == null) throw new IllegalStateException("nothing is proved: " + outcome.note());
    try {
      return writer.apply(verified);
    } catch (NotExportable e) {
      throw new IllegalStateException(e.getMessage(), e);
    }
  }

  static Optional<Value> value(@Nullable Scalar value, RoundingMode outward) {
    return Optional.ofNullable(value)
        .map(exact -> new Value(exact.toString(), Decimals.round(exact, Search.DIGITS, outward)));
  }
}
