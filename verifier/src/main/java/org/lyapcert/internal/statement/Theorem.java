package org.lyapcert.internal.statement;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.lyapcert.internal.existence.Unproved;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Goal;
import org.lyapcert.internal.problem.Printer;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.symbolic.Decimals;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Work;
import org.lyapcert.internal.unroll.Induction;
import org.lyapcert.internal.unroll.Lyapunov;
import org.lyapcert.internal.verifier.Verified;

/** The statement that a verified certificate establishes. */
public final class Theorem {
  private final Verified verified;
  private final Problem problem;
  private final List<String> lines = new ArrayList<>();

  private Theorem(Verified verified) {
    this.verified = verified;
    this.problem = verified.problem();
  }

  /** The assumptions, what is proved, and what an instance attains or refutes. */
  public static String text(Verified verified) {
    return Work.bounded(
        () -> {
          Theorem theorem = new Theorem(verified);
          theorem.write();
          return String.join("\n", theorem.lines) + "\n";
        });
  }

  /** An exact number, followed by its decimal value where that helps. */
  public static String number(Scalar value) {
    if (!value.isConstant() || (value instanceof Rational r && r.isInteger()))
      return value.toString();
    BigDecimal decimal = Decimals.round(value, 40, RoundingMode.HALF_EVEN).stripTrailingZeros();
    if (isExactly(value, decimal))
      return value.toString().length() <= 7 ? value + " = " + decimal : decimal.toString();
    return value + " ≈ " + Decimals.text(value, 10, RoundingMode.HALF_EVEN);
  }

  private static boolean isExactly(Scalar value, BigDecimal decimal) {
    return value instanceof Rational r
        && decimal
                .multiply(new BigDecimal(r.denominator()))
                .compareTo(new BigDecimal(r.numerator()))
            == 0;
  }

  private void write() {
    lines.add(verified.proof() == null ? "Counterexample. The problem is" : "Theorem. Assume");
    Printer.assumptions(problem).forEach(line -> lines.add("    " + line));
    lines.add("  where");
    Hypotheses.meanings(problem).forEach(line -> lines.add("    " + line));
    Verified.Proof proof = verified.proof();
    List<String> unproved =
        proof != null
            ? proof.conditions()
            : Unproved.of(requireNonNull(verified.example()).run(), 0, Set.of());
    if (!unproved.isEmpty()) lines.add("  and, as the problem writes it without saying so,");
    unproved.forEach(condition -> lines.add("    " + condition + "."));
    if (proof != null) conclude(proof);
    Verified.Example example = verified.example();
    if (example == null) return;
    boolean tight = proof != null && proof.value().equals(example.value());
    lines.add(
        verified.verdict() == Verified.Verdict.REFUTED
            ? "The claim that " + denied() + " is false:"
            : tight ? "This is tight:" : "A lower bound:");
    new Counterexample(example).lines().forEach(line -> lines.add("    " + line));
  }

  private String denied() {
    Goal goal = problem.goal();
    Scalar claimed = verified.claimed();
    return switch (goal.kind()) {
      case RATE ->
          goal.measure()
              + " is at most a constant times ρ^(2k), for "
              + (claimed != null
                  ? "ρ = " + number(problem.field().unbounded().sqrt(claimed))
                  : goal.seeksValue() ? "some ρ < 1" : "ρ = " + stated())
              + ",";
      case MAXIMIZE -> goal.measure() + " <= " + number(requireNonNull(claimed));
      case SUMMABLE -> goal.measure() + " is summable";
      case CLAIM -> inequality();
    };
  }

  private String stated() {
    Expr rate = requireNonNull(problem.goal().limit());
    Scalar value = rate.constant();
    return value == null ? rate.toString() : number(value);
  }

  private String inequality() {
    Goal goal = problem.goal();
    return goal.measure()
        + " <= "
        + goal.limit()
        + (goal.moves() ? " for every k >= " + goal.from() : "");
  }

  private void conclude(Verified.Proof proof) {
    Goal goal = problem.goal();
    lines.add("Then");
    switch (goal.kind()) {
      case RATE -> {
        lines.add("    " + goal.measure() + " <= ρ^(2k)*V_0 for every k >= 0, with");
        lines.add(
            "    rate   ρ  = "
                + (proof.value().isConstant()
                    ? number(problem.field().unbounded().sqrt(proof.value()))
                    : stated()));
        boolean uniform =
            proof.cases().stream().allMatch(c -> c.induction().value().equals(proof.value()));
        lines.add(
            "    factor ρ² = "
                + (uniform && !proof.value().toString().contains("sqrt#")
                    ? number(proof.value())
                    : "(" + stated() + ")^2"));
      }
      case SUMMABLE -> lines.add("    sum(" + goal.measure() + ") <= V_0 for every k >= 0");
      case MAXIMIZE -> lines.add("    " + goal.measure() + " <= " + number(proof.value()));
      case CLAIM -> lines.add("    " + inequality());
    }
    proof.cases().forEach(this::describe);
  }

  private void describe(Verified.Case part) {
    Lyapunov lyapunov = part.induction().lyapunov();
    if (lyapunov == null) return;
    boolean claim = problem.goal().kind() == Goal.Kind.CLAIM;
    Notation notation = new Notation(part.identities().get(1).run());
    String where =
        part.when().stream()
            .map(split -> notation.coefficients(split + " >= 0"))
            .collect(Collectors.joining(" and "));
    lines.add(
        (where.isEmpty() ? "  by" : "  where " + where + ", by")
            + (claim
                ? " the invariant W_k <= 0 for k >= "
                    + part.induction().start()
                    + (problem.period() == 1 ? "" : " that is a multiple of " + problem.period())
                : " the Lyapunov function"));
    List<String> terms = notation.terms(lyapunov);
    for (int i = 0; i < terms.size(); i++)
      lines.add((i > 0 ? "        " : claim ? "    W_k = " : "    V_k = ") + terms.get(i));
    Induction.Constant constant = part.induction().constant();
    if (constant == null) return;
    String distance =
        constant.distance().stream()
            .map(vector -> "|" + notation.vector(vector) + "|^2")
            .collect(Collectors.joining(" + "));
    lines.add(
        "  and V_0 <= C*initial("
            + (distance.isEmpty() ? "0" : distance)
            + "), with C = "
            + notation.coefficients(number(constant.factor())));
  }
}
