package org.lyapcert.internal.audit;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.files.UserError;
import org.lyapcert.internal.job.Search;
import org.lyapcert.internal.problem.Goal;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.report.Json;
import org.lyapcert.internal.report.Report;
import org.lyapcert.internal.search.Outcome;
import org.lyapcert.internal.symbolic.Decimals;
import org.lyapcert.internal.symbolic.NumberField;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.ScalarReader;

/**
 * The verdict on someone's number. The three numbers are in the unit that was audited.
 *
 * @param provable the least value that was proved
 * @param attained the greatest value that an instance was shown to attain
 */
public record Audit(
    String written,
    Unit unit,
    Scalar value,
    @Nullable Scalar provable,
    @Nullable Scalar attained,
    Outcome outcome) {

  /** What an audited number stands for. */
  public enum Unit {
    RATE("the rate ρ"),
    FACTOR("the factor ρ²"),
    BOUND("the bound");

    final String noun;

    Unit(String noun) {
      this.noun = noun;
    }

    static Unit of(Problem problem, boolean factor) {
      Goal goal = problem.goal();
      if (goal.kind() == Goal.Kind.RATE) return factor ? FACTOR : RATE;
      if (goal.kind() != Goal.Kind.MAXIMIZE)
        throw new InputException(
            goal.position(),
            "this goal has no number to audit",
            "use `lyapcert prove` on it, or write the goal as `rate of` or `maximize`");
      if (factor)
        throw new InputException(
            goal.position(), "--factor goes with a rate, and this is a maximum", "leave it out");
      return BOUND;
    }

    /** What a certificate would hold for a number in this unit, in the problem's field. */
    Scalar claim(String label, String written, Problem problem) {
      Scalar value = Search.number(label, written, problem.field().copy());
      if (this != BOUND && value.signum() < 0)
        throw new UserError(label + " " + written + ": " + noun + " cannot be negative");
      return ScalarReader.read(
          (this == RATE ? value.squared() : value).toString(), problem.field());
    }
  }

  /** Audits a number; {@code label} says in a message where it came from. */
  public static Audit of(
      Problem problem, String label, String written, boolean factor, Search search) {
    Unit unit = Unit.of(problem, factor);
    Outcome outcome =
        search
            .with(search.options().withClaimed(unit.claim(label, written, problem)))
            .prove(problem);
    // Each certificate has its own field, so the numbers meet in one more.
    NumberField field = problem.field().unbounded();
    return new Audit(
        written.strip(),
        unit,
        Search.number(label, written, field),
        convert(outcome.upper(), unit, field),
        convert(outcome.lower(), unit, field),
        outcome);
  }

  private static @Nullable Scalar convert(@Nullable Scalar reported, Unit unit, NumberField field) {
    if (reported == null) return null;
    return ScalarReader.read(
        (unit == Unit.FACTOR ? reported.squared() : reported).toString(), field);
  }

  /** The value less the nearest provable one: negative when it claims more than is proved. */
  public @Nullable Scalar gap() {
    return provable == null ? null : value.minus(provable);
  }

  public List<String> remarks() {
    return Fairness.remarks(this);
  }

  public ObjectNode json(String source, @Nullable Path certificate, int digits) {
    ObjectNode node = Json.outcome(outcome, source, certificate, digits);
    node.put("unit", unit.name().toLowerCase(Locale.ROOT));
    node.set("value", Json.number(value, digits, RoundingMode.HALF_EVEN));
    node.set("nearest", Json.number(provable, digits, RoundingMode.CEILING));
    node.set("gap", Json.number(gap(), digits, RoundingMode.HALF_EVEN));
    remarks().forEach(node.putArray("remarks")::add);
    return node;
  }

  /** The lines that follow the theorem or the counterexample. */
  public String summary() {
    StringBuilder text = new StringBuilder("  audited:          " + unit.noun + " = " + written);
    if (provable != null)
      text.append("\n  nearest provable: ").append(shown(provable, RoundingMode.CEILING));
    if (outcome.isTight()) text.append(", which an instance attains");
    else if (attained != null)
      text.append("\n  attained:         ").append(shown(attained, RoundingMode.FLOOR));
    outcome
        .conditions()
        .forEach(condition -> text.append("\n  the proof needs:  ").append(condition));
    if (provable != null) text.append("\n  gap:              ").append(gapText());
    remarks().forEach(remark -> text.append("\n  note: ").append(remark));
    return text + "\n";
  }

  /** The same in one line, for a table. */
  String line() {
    StringBuilder text = new StringBuilder();
    if (provable != null)
      text.append("nearest provable ")
          .append(shown(provable, RoundingMode.CEILING))
          .append(outcome.status() == Outcome.Status.PROVED ? "" : Report.proviso(outcome))
          .append(", gap ")
          .append(gapText());
    else if (attained != null) text.append("attained ").append(shown(attained, RoundingMode.FLOOR));
    if (!outcome.note().isEmpty()) text.append(text.isEmpty() ? "" : "; ").append(outcome.note());
    remarks().forEach(remark -> text.append("; ").append(remark));
    return text.toString();
  }

  private String gapText() {
    Scalar gap = gap();
    if (gap == null || gap.isZero()) return "0";
    return String.format(Locale.ROOT, "%+.2e", Decimals.round(gap, 3, RoundingMode.HALF_EVEN));
  }

  /** A short decimal as it is, and anything else with its first digits. */
  private static String shown(Scalar number, RoundingMode outward) {
    BigDecimal decimal = Decimals.round(number, 15, outward).stripTrailingZeros();
    if (Rational.of(decimal).equals(number)) return decimal.toPlainString();
    String digits = Decimals.text(number, 12, outward);
    return number.toString().length() > 40 ? digits : number + " ≈ " + digits;
  }
}
