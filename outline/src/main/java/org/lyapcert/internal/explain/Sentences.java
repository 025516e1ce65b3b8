package org.lyapcert.internal.explain;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.lyapcert.internal.classes.OracleClass;
import org.lyapcert.internal.classes.OracleKind;
import org.lyapcert.internal.outline.Derivation;
import org.lyapcert.internal.outline.Outline;
import org.lyapcert.internal.outline.Predicate;
import org.lyapcert.internal.outline.Sort;
import org.lyapcert.internal.outline.Term;
import org.lyapcert.internal.outline.Term.Kind;
import org.lyapcert.internal.outline.Terms;
import org.lyapcert.internal.problem.Goal;
import org.lyapcert.internal.problem.Problem;

/** Says propositions, and the steps of a proof, in words with formulas. */
final class Sentences {
  private static final Pattern ARGUMENT = Pattern.compile("\\{(\\w+)\\}");

  private final Style style;
  private final Formulas formulas;

  Sentences(Style style, Problem problem, Outline outline) {
    this.style = style;
    formulas = new Formulas(style, problem, outline);
  }

  String formula(Term term) {
    return style.inline(formulas.of(term));
  }

  String proposition(Term t) {
    return switch (t.kind()) {
      case FORALL -> {
        Term body = t.arg(1);
        if (body.is(Kind.IMPLIES)) yield from(body.arg(1), body.arg(0).arg(0).integer());
        boolean real = t.arg(0).sort().equals(Sort.REAL);
        yield proposition(body) + " for every " + (real ? "real " : "") + formula(t.arg(0));
      }
      case AND -> proposition(t.arg(0)) + ", and " + proposition(t.arg(1));
      case IMPLIES -> "where " + proposition(t.arg(0)) + ", " + proposition(t.arg(1));
      case APPLY ->
          t.arg(0).is(Kind.APPLY)
              ? member(t.arg(1), t.arg(0).arg(0), t.arg(0).arg(1), false)
              : formula(t.arg(0)) + " is finite at " + formula(t.arg(1));
      case HOLDS -> predicate(t);
      default -> formula(t);
    };
  }

  /** A proposition, at every step from one on if it mentions the step. */
  String from(Term claim, int first) {
    if (!claim.contains(Terms.K)) return proposition(claim);
    Term range = first == 0 ? Terms.K : Terms.atMost(Terms.natural(first), Terms.K);
    return proposition(claim) + (first == 0 ? " for every " : " whenever ") + formula(range);
  }

  private String member(Term vector, Term oracle, Term point, boolean function) {
    return style.inline(
        style.member(formulas.of(vector), formulas.of(oracle), formulas.point(point), function));
  }

  private String predicate(Term t) {
    Predicate predicate = t.predicate();
    if (predicate == Predicate.SUBGRADIENT) return member(t.arg(3), t.arg(1), t.arg(2), true);
    if (predicate == Predicate.ARGMIN) return formula(Terms.equal(t.arg(2), t.arg(1)));
    if (predicate == Predicate.GRADIENT) return formula(t.arg(0)) + " is differentiable";
    if (predicate == Predicate.LINEAR)
      return formula(t.arg(0)) + " is linear, with the adjoint " + formula(t.arg(1));
    if (predicate == Predicate.PROX || predicate == Predicate.RESOLVENT) {
      List<Term> args = t.args().subList(t.args().size() - 4, t.args().size());
      return style.inline(
          style.implicit(
              formulas.of(args.get(3)),
              formulas.of(Terms.times(args.get(1), args.get(0))),
              formulas.of(args.get(2)),
              predicate == Predicate.PROX));
    }
    for (OracleClass of : OracleClass.all()) {
      if (predicate.identifier().matches("(Is|Has)" + of.name())) return membership(of, t);
    }
    return style.words(predicate.identifier())
        + t.args().stream().map(this::formula).collect(Collectors.joining(", ", "(", ")"));
  }

  private String membership(OracleClass of, Term t) {
    int count = of.constants().size();
    boolean domain = of.kind() == OracleKind.FUNCTION && t.arg(count).is(Kind.EVERYWHERE);
    return formula(t.arg(domain ? count + 1 : count))
        + " is "
        + ARGUMENT
            .matcher(of.phrase())
            .replaceAll(
                m -> Matcher.quoteReplacement(formula(t.arg(of.constants().indexOf(m.group(1))))));
  }

  /** What introduces a case, or nothing where there is only one. */
  Optional<String> heading(Derivation derivation) {
    return derivation.conditions().stream()
        .map(this::formula)
        .reduce((a, b) -> a + " and " + b)
        .map(conditions -> "The case " + conditions + ".");
  }

  String claim(Derivation.Identity identity) {
    return from(identity.claim(), identity.from())
        + (identity.summands().isEmpty()
            ? ", because the two sides are equal."
            : ", because the right side less the left is the sum of these nonnegative terms:");
  }

  String summand(Derivation.Summand summand) {
    return formula(Terms.times(summand.weight(), summand.quantity()));
  }

  /** Why a summand is not negative; nothing for a square. */
  Optional<String> reason(Derivation.Summand summand) {
    if (summand.rule().isEmpty()) return Optional.empty();
    List<String> about = summand.about().stream().map(this::formula).toList();
    String rule = style.words(summand.rule());
    if (!about.isEmpty()) rule = "the rule " + rule + " of " + about.get(0);
    if (about.size() > 1) rule += " at " + String.join(" and ", about.subList(1, about.size()));
    return Optional.of((summand.zero() ? "zero by " : "by ") + rule);
  }

  /** How the goal follows from the identities of a case. */
  String closing(Goal goal, Derivation derivation) {
    return switch (goal.kind()) {
      case RATE ->
          "By induction the Lyapunov function shrinks by the factor at every step, and it bounds the measure.";
      case SUMMABLE -> "The decreases add up to at most the first value of the Lyapunov function.";
      case MAXIMIZE -> "This is the bound.";
      case CLAIM ->
          derivation.invariant() == null
              ? "This is the claim."
              : "By induction the invariant holds from step "
                  + derivation.start()
                  + " on, and the claim follows.";
    };
  }
}
