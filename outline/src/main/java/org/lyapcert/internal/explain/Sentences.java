package org.lyapcert.internal.explain;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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
  private static final Pattern ARGUMENT = Pattern.compile("\\{([0-9])\\}");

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
    return switch (t.predicate()) {
      case SUBGRADIENT -> member(t.arg(3), t.arg(1), t.arg(2), true);
      case ARGMIN -> formula(Terms.equal(t.arg(2), t.arg(1)));
      case PROX, RESOLVENT -> {
        List<Term> args = t.args().subList(t.args().size() - 4, t.args().size());
        yield style.inline(
            style.implicit(
                formulas.of(args.get(3)),
                formulas.of(Terms.times(args.get(1), args.get(0))),
                formulas.of(args.get(2)),
                t.predicate() == Predicate.PROX));
      }
      default ->
          ARGUMENT
              .matcher(wording(t.predicate()))
              .replaceAll(
                  m -> Matcher.quoteReplacement(formula(t.arg(Integer.parseInt(m.group(1))))));
    };
  }

  private static String wording(Predicate predicate) {
    return switch (predicate) {
      case GRADIENT -> "{0} is differentiable";
      case LINEAR -> "{0} is linear, with the adjoint {1}";
      case CONVEX -> "{1} is convex";
      case STRONGLY_CONVEX -> "{2} is {0}-strongly convex";
      case LIPSCHITZ_CONVEX -> "{1} is convex and {0}-Lipschitz";
      case INDICATOR -> "{1} is the indicator function of a convex set";
      case SMOOTH -> "{2} is {0}-Lipschitz";
      case SMOOTH_CONVEX -> "{1} is convex, and {2} is {0}-Lipschitz";
      case SMOOTH_STRONGLY_CONVEX -> "{2} is {0}-strongly convex, and {3} is {1}-Lipschitz";
      case QUADRATIC -> "{2} is quadratic, with the spectrum of its Hessian between {0} and {1}";
      case SECTOR_BOUNDED -> "{3} lies in the sector from {0} to {1} about {4}";
      case SLOPE_RESTRICTED -> "{3} is slope-restricted between {0} and {1}";
      case GRADIENT_DOMINATED ->
          "{1} is least at {3}, and satisfies the Polyak-Lojasiewicz inequality with the constant {0}";
      case MONOTONE -> "{0} is monotone";
      case STRONGLY_MONOTONE -> "{1} is {0}-strongly monotone";
      case LIPSCHITZ -> "{1} is {0}-Lipschitz";
      case COCOERCIVE -> "{1} is {0}-cocoercive";
      case NONEXPANSIVE -> "{0} is nonexpansive";
      case NORM -> "{1} has norm at most {0}";
      case SINGULAR_VALUES -> "{2} has full row rank, with singular values between {0} and {1}";
      case SYMMETRIC -> "{2} is self-adjoint, with its spectrum between {0} and {1}";
      case SKEW -> "{1} is skew-adjoint, with norm at most {0}";
      case GRADIENT_AT, SUBGRADIENT, ARGMIN, PROX, RESOLVENT ->
          throw new IllegalArgumentException(predicate.name());
    };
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
