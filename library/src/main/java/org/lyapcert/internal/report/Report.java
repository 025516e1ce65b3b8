package org.lyapcert.internal.report;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.problem.Goal;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.search.Outcome;
import org.lyapcert.internal.statement.Theorem;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.verifier.Verified;

/** What a search ended with, for people. */
public final class Report {
  private Report() {}

  /** The theorem or the counterexample, and last the verdict. */
  public static String text(Outcome outcome, @Nullable Path certificate, @Nullable Path plot) {
    Verified verified = outcome.verified();
    boolean tight = outcome.isTight() && verified != null && verified.claimed() == null;
    return (verified == null ? "" : Theorem.text(verified) + "\n")
        + (certificate == null ? "" : "certificate: " + certificate + "\n")
        + (plot == null ? "" : "plot: " + plot + "\n")
        + verdict(outcome)
        + (!tight
            ? ""
            : outcome.conditions().isEmpty() ? ", and tight" : "; the bound is then tight")
        + (outcome.note().isEmpty() ? "" : ": " + outcome.note())
        + "\n";
  }

  /** One word, or "proved, if ...". */
  public static String verdict(Outcome outcome) {
    return Verdict.of(outcome).word()
        + (outcome.status() == Outcome.Status.PROVED ? proviso(outcome) : "");
  }

  /** What must follow any mention of the proved value: ", if ...", or nothing. */
  public static String proviso(Outcome outcome) {
    List<String> conditions = outcome.conditions();
    return conditions.isEmpty() ? "" : ", if " + String.join(", and if ", conditions);
  }

  /** Which value a certificate proves or refutes, for a goal that does not state one. */
  public static String answer(Verified verified) {
    Outcome outcome = new Outcome(verified, null, "");
    Problem problem = verified.problem();
    Scalar claimed = verified.claimed();
    Scalar value =
        switch (verified.verdict()) {
          case PROVED -> outcome.upper();
          case REFUTED -> claimed == null ? null : Outcome.reported(problem, claimed);
          case ATTAINED -> outcome.lower();
        };
    String text = value == null ? problem.formula() : Theorem.number(value);
    boolean rate = problem.goal().kind() == Goal.Kind.RATE;
    String noun =
        text == null ? "every rate below 1" : (rate ? "the rate ρ = " : "the bound ") + text;
    return switch (verified.verdict()) {
      case PROVED -> "proves " + noun + proviso(outcome);
      case REFUTED -> "refutes " + noun;
      case ATTAINED -> "proves no bound: it only shows that nothing below " + noun + " holds";
    };
  }
}
