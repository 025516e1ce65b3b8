package org.lyapcert.internal.encode;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.symbolic.Fact;
import org.lyapcert.internal.symbolic.Linear;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Square;
import org.lyapcert.internal.unroll.Citation;
import org.lyapcert.internal.unroll.Induction;
import org.lyapcert.internal.unroll.Lyapunov;
import org.lyapcert.internal.verifier.Verified;

/** Exact objects as the text of a certificate. */
public final class Writing {
  private Writing() {}

  /** A case of a proof. */
  public static Certificate.Case proofCase(
      List<Scalar> when, Induction plan, List<Certificate.Identity> identities) {
    Lyapunov v = plan.lyapunov();
    Induction.Constant constant = plan.constant();
    return new Certificate.Case(
        texts(when),
        when.isEmpty() || plan.value().isZero() ? null : plan.value().toString(),
        v == null
            ? null
            : new Certificate.Potential(
                combinations(v.vectors()),
                v.products().stream()
                    .map(p -> new Certificate.Product(p.weight().toString(), p.left(), p.right()))
                    .toList(),
                terms(v.values().terms())),
        constant == null
            ? null
            : new Certificate.Constant(
                constant.factor().toString(), combinations(constant.distance())),
        identities);
  }

  public static Certificate.Proof proof(Induction plan, List<Certificate.Case> cases) {
    String value = Objects.requireNonNullElse(cases.get(0).factor(), plan.value().toString());
    boolean uniform =
        cases.stream()
            .allMatch(part -> value.equals(Objects.requireNonNullElse(part.factor(), "0")));
    List<Certificate.Case> written =
        cases.stream()
            .map(
                part ->
                    new Certificate.Case(
                        part.when(),
                        uniform || cases.size() == 1
                            ? null
                            : Objects.requireNonNullElse(part.factor(), "0"),
                        part.lyapunov(),
                        part.constant(),
                        part.identities()))
            .toList();
    return new Certificate.Proof(value, plan.lift(), plan.history(), plan.start(), written);
  }

  /** A proof without symbols. */
  public static Certificate.Proof numericProof(Induction plan, List<IdentityDraft> identities) {
    return proof(
        plan,
        List.of(
            proofCase(
                List.of(),
                plan,
                identities.stream().map(identity -> identity.write(List.of())).toList())));
  }

  /** A checked identity, with just the signs that its check asked for. */
  public static Certificate.Identity identity(Verified.Identity checked) {
    List<Certificate.Sign> signs =
        checked.signs().stream()
            .map(
                sign ->
                    new Certificate.Sign(
                        sign.claim().value().toString(), sign.claim().strict(), sign.witness()))
            .toList();
    return new IdentityDraft(
            checked.obligation().name(),
            checked.uses(),
            checked.basis(),
            checked.squares(),
            checked.slack())
        .write(signs);
  }

  static Certificate.Use use(Verified.Use use) {
    Citation citation = use.citation();
    Fact fact = use.fact();
    return new Certificate.Use(
        citation.rule(),
        texts(citation.at()),
        citation.vectors().isEmpty() ? null : combinations(citation.vectors()),
        fact instanceof Fact.Inequality || fact instanceof Fact.Equality
            ? use.weight().toString()
            : null,
        fact instanceof Fact.Semidefinite ? squares(use.squares()) : null,
        fact instanceof Fact.Equation ? terms(use.vector().terms()) : null);
  }

  static List<Certificate.Weighted> squares(List<Square> squares) {
    return squares.stream()
        .map(
            square ->
                new Certificate.Weighted(square.weight().toString(), terms(square.coefficients())))
        .toList();
  }

  static List<Map<String, String>> combinations(List<? extends Linear<?, ?>> combinations) {
    return combinations.stream().map(combination -> terms(combination.terms())).toList();
  }

  public static Map<String, String> terms(Map<?, Scalar> terms) {
    Map<String, String> written = new LinkedHashMap<>();
    terms.forEach((key, coefficient) -> written.put(key.toString(), coefficient.toString()));
    return written;
  }

  public static List<String> texts(List<?> values) {
    return values.stream().map(String::valueOf).toList();
  }
}
