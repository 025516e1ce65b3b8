package org.lyapcert.internal.kernel;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.symbolic.Condition;
import org.lyapcert.internal.symbolic.Equation;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Signs;
import org.lyapcert.internal.symbolic.Work;

/** Knows a sign only when the certificate has a witness for it that checks. It never samples. */
public final class WitnessedSigns implements Signs {
  /** A sign that was needed and shown, with the conditions that were known at that time. */
  public record Shown(
      Condition claim,
      Certificate.Witness witness,
      Map<String, Condition> conditions,
      List<Equation> equations) {}

  private final Numbers numbers;
  private final Map<Condition, Certificate.Witness> witnesses = new HashMap<>();
  private final Map<Condition, Shown> shown = new LinkedHashMap<>();

  public WitnessedSigns(Numbers numbers, List<Certificate.Sign> signs) {
    this.numbers = numbers;
    signs.forEach(
        sign ->
            witnesses.put(
                new Condition(numbers.scalar(sign.value()), sign.strict()), sign.witness()));
  }

  public List<Shown> shown() {
    return List.copyOf(shown.values());
  }

  @Override
  public boolean shows(Condition claim, Map<String, Condition> conditions) {
    return shows(claim, conditions, List.of());
  }

  @Override
  public boolean shows(
      Condition claim, Map<String, Condition> conditions, List<Equation> equations) {
    if (shown.containsKey(claim)) return true;
    Certificate.Witness witness = witnesses.get(claim);
    // A witness may rest on a condition that comes later in the problem; until then it shows
    // nothing.
    if (witness == null || !available(witness, conditions)) return false;
    Work.spend(conditions.size());
    Condition found = evaluate(witness, conditions);
    Rejection.unless(
        found.value().equals(claim.value())
            || Equation.reduce(found.value().minus(claim.value()), equations).isZero(),
        () ->
            "the witness for " + Numbers.brief(claim) + " equals " + Numbers.brief(found.value()));
    Rejection.unless(
        found.strict() || !claim.strict(),
        () -> "the witness for " + Numbers.brief(claim) + " can be zero");
    shown.put(
        claim,
        new Shown(
            claim,
            witness,
            Collections.unmodifiableMap(new LinkedHashMap<>(conditions)),
            List.copyOf(equations)));
    return true;
  }

  private static boolean available(Certificate.Witness witness, Map<String, Condition> conditions) {
    Work.spend(1);
    if (witness.kind().equals("condition")) return conditions.containsKey(witness.of());
    return witness.parts() == null
        || witness.parts().stream().allMatch(part -> available(part, conditions));
  }

  /** The value of a witness, and whether its shape makes it positive. */
  private Condition evaluate(Certificate.Witness witness, Map<String, Condition> conditions) {
    String of = witness.of();
    List<Certificate.Witness> written = witness.parts();
    if (of != null && written == null) return leaf(witness.kind(), of, conditions);
    if (of != null || written == null) throw new Rejection("a witness has either `of` or `parts`");
    List<Condition> parts = written.stream().map(part -> evaluate(part, conditions)).toList();
    Stream<Scalar> values = parts.stream().map(Condition::value);
    return switch (witness.kind()) {
      case "sum" ->
          new Condition(
              values.reduce(Rational.ZERO, Scalar::plus),
              parts.stream().anyMatch(Condition::strict));
      case "product" ->
          new Condition(
              values.reduce(Rational.ONE, Scalar::times),
              parts.stream().allMatch(Condition::strict));
      case "quotient" -> {
        Rejection.unless(
            parts.size() == 2 && parts.get(1).strict(),
            () -> "a witness divides by something that can be zero");
        yield new Condition(parts.get(0).value().over(parts.get(1).value()), parts.get(0).strict());
      }
      default -> throw new Rejection("no witness with parts is of kind `" + witness.kind() + "`");
    };
  }

  private Condition leaf(String kind, String of, Map<String, Condition> conditions) {
    return switch (kind) {
      case "condition" -> requireNonNull(conditions.get(of));
      case "constant" -> {
        Scalar constant = numbers.constant(of);
        Rejection.unless(
            constant.signum() >= 0,
            () -> "a witness has the negative constant " + Numbers.brief(constant));
        yield new Condition(constant, !constant.isZero());
      }
      case "square" -> {
        Scalar base = numbers.scalar(of);
        Rejection.unless(
            base.denominators().isEmpty(),
            () -> "a witness squares something that is not a polynomial");
        yield new Condition(base.squared(), false);
      }
      default -> throw new Rejection("no witness without parts is of kind `" + kind + "`");
    };
  }
}
