package org.lyapcert.internal.outline;

import java.util.List;
import org.lyapcert.internal.outline.Term.Kind;

/**
 * When a quantity is read. A moment is a step number, or a PAIR of one with the random choices made
 * before it; the pair is taken apart before it gets into a term. Where no choices are given, they
 * are none at step 0 and the variable {@link #PAST} at any other. Noise is always read at the
 * variable {@link #OUTCOME}.
 */
final class Moments {
  static final Sort OUTCOMES = Sort.type("Outcome");
  static final Term PAST = Terms.variable("past", Sort.CHOICES);
  static final Term OUTCOME = Terms.variable("outcome", OUTCOMES);

  private Moments() {}

  static Term of(Term count, Term choices) {
    return choices.equals(choices(count))
        ? count
        : Terms.of(Kind.PAIR, Sort.NATURAL, count, choices);
  }

  static Term count(Term moment) {
    return moment.is(Kind.PAIR) ? moment.arg(0) : moment;
  }

  static Term choices(Term moment) {
    if (moment.is(Kind.PAIR)) return moment.arg(1);
    return moment.equals(Terms.natural(0)) ? Constant.NO_CHOICE.term() : PAST;
  }

  /** The next step, on the branch where the choice is i, counted from 1. */
  static Term after(Term moment, int i) {
    return of(
        Terms.shift(count(moment), 1),
        Terms.apply(Constant.CHOSE.term(), Terms.natural(i), choices(moment)));
  }

  static Term before(Term moment) {
    return of(
        Terms.shift(count(moment), -1),
        branch(moment) > 0 ? choices(moment).arg(1) : choices(Terms.shift(count(moment), -1)));
  }

  /** The last choice, or 0 if it is not known. */
  static int branch(Term moment) {
    return choices(moment).is(Kind.APPLY) ? choices(moment).arg(0).arg(1).integer() : 0;
  }

  /** A variable at a moment, as far as it depends on one. */
  static Term at(Term variable, Term moment) {
    if (variable.sort().kind() != Sort.Kind.FUNCTION) return variable;
    return at(Terms.apply(variable, argument(variable.sort().part(0), moment)), moment);
  }

  static Term argument(Sort sort, Term moment) {
    return sort.equals(Sort.NATURAL)
        ? count(moment)
        : sort.equals(Sort.CHOICES) ? choices(moment) : OUTCOME;
  }

  /** The moment at which a variable is read in a term that {@link #at} gave. */
  static Term in(Term leaf) {
    if (!leaf.is(Kind.APPLY)) return Terms.K;
    if (leaf.arg(1).equals(OUTCOME)) return in(leaf.arg(0));
    return leaf.arg(1).sort().equals(Sort.CHOICES) ? of(in(leaf.arg(0)), leaf.arg(1)) : leaf.arg(1);
  }

  /** A claim at every moment of which it speaks. */
  static Term always(Term claim) {
    Term closed = claim;
    for (Term variable : List.of(OUTCOME, PAST, Terms.K)) {
      if (claim.mentions(variable)) closed = Terms.forall(variable, closed);
    }
    return closed;
  }

  static boolean isPart(Term variable) {
    return variable.equals(Terms.K) || variable.equals(PAST) || variable.equals(OUTCOME);
  }
}
