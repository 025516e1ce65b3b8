package org.lyapcert.internal.outline;

import static org.lyapcert.internal.outline.Moments.OUTCOME;
import static org.lyapcert.internal.outline.Moments.PAST;
import static org.lyapcert.internal.outline.Terms.apply;
import static org.lyapcert.internal.outline.Terms.equal;
import static org.lyapcert.internal.outline.Terms.lambda;
import static org.lyapcert.internal.outline.Terms.multiply;
import static org.lyapcert.internal.outline.Terms.plus;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.lyapcert.internal.outline.Hypotheses.Instance;
import org.lyapcert.internal.outline.Outline.Hypothesis.Role;
import org.lyapcert.internal.outline.Term.Kind;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Problem;

/**
 * The mean of a random quantity: a finite average over the random choices, of a mean over the
 * outcomes of the noise. That mean is a variable, which is linear and monotone on some functions.
 */
final class Means {
  private final Problem problem;
  private final Vocabulary words;
  private final Set<Term> integrands = new LinkedHashSet<>();

  Means(Problem problem, Vocabulary words) {
    this.problem = problem;
    this.words = words;
  }

  static boolean hasMean(Expr expr) {
    return expr.find(part -> part.op() == Op.EXPECT).isPresent();
  }

  /** The probability of each branch of a step. */
  List<Term> chances() {
    return problem.chances().stream()
        .map(p -> new Coefficients(name -> Terms.ONE, root -> Terms.ONE, false).term(p))
        .toList();
  }

  Term weights() {
    Term list = Constant.NO_WEIGHT.term();
    List<Term> chances = chances();
    for (int i = chances.size() - 1; i >= 0; i--)
      list = apply(Constant.WEIGHT.term(), chances.get(i), list);
    return list;
  }

  /** The average over the choices before a step, as a function of what is averaged. */
  Term average(Term count) {
    return apply(Constant.AVERAGE.term(), weights(), count);
  }

  /** The mean of a quantity at a step. */
  Term of(UnaryOperator<Term> quantity, Term step) {
    Term count = Moments.count(step);
    Term mean = overNoise(quantity.apply(Moments.of(count, PAST)));
    return mean.mentions(PAST) ? apply(average(count), lambda(PAST, mean)) : mean;
  }

  Term overNoise(Term quantity) {
    if (!quantity.mentions(OUTCOME)) return quantity;
    integrands.add(lambda(OUTCOME, quantity));
    return apply(words.mean(), lambda(OUTCOME, quantity));
  }

  boolean isAverage(Term term) {
    return term.head().equals(Constant.AVERAGE.term());
  }

  boolean isOverNoise(Term term) {
    return words.isNoisy() && term.head().equals(words.mean());
  }

  /** An average in terms of the one a step earlier, or of none. */
  Instance unfold(Term average) {
    Term count = average.arg(0).arg(1);
    Term function = average.arg(1);
    if (count.equals(Terms.natural(0)))
      return new Instance(
          equal(average, function.at(Constant.NO_CHOICE.term())),
          Lemma.AVERAGE_ZERO.at(List.of(weights(), function)));
    List<Term> chances = chances();
    Term sum = Terms.ZERO;
    for (int i = chances.size(); i > 0; i--)
      sum =
          plus(
              multiply(chances.get(i - 1), function.at(Moments.choices(Moments.after(Terms.K, i)))),
              sum);
    Term earlier = Terms.shift(count, -1);
    return new Instance(
        equal(average, apply(average(earlier), lambda(PAST, sum))),
        Lemma.AVERAGE_NEXT.at(List.of(weights(), earlier, function)));
  }

  /**
   * That a function has a mean, assumed at every step where the function is written for every step.
   */
  Proof integrable(Term function, Hypotheses hypotheses) {
    Set<Term> counts = new LinkedHashSet<>(List.of(Terms.K));
    Set<Term> pasts = new LinkedHashSet<>(List.of(PAST));
    moments(function, counts, pasts);
    for (Term general :
        Stream.concat(integrands.stream().filter(f -> f.mentions(Terms.K)), Stream.of(function))
            .toList()) {
      for (Term count : counts) {
        for (Term past : pasts) {
          if (general.substitute(Terms.K, count).substitute(PAST, past).equals(function))
            return hypotheses
                .state(Role.CHANCE, "", "has_mean", apply(words.integrable(), general))
                .apply(Moments.of(count, past))
                .proof();
        }
      }
    }
    throw new IllegalStateException("a function is an instance of itself");
  }

  private static void moments(Term term, Set<Term> counts, Set<Term> pasts) {
    if (term.is(Kind.APPLY) && term.arg(1).sort().equals(Sort.NATURAL)) {
      counts.add(term.arg(1));
      if (term.arg(1).is(Kind.SHIFT)) counts.add(Terms.shift(term.arg(1), -1));
    }
    if (term.sort().equals(Sort.CHOICES)) pasts.add(term);
    term.args().forEach(arg -> moments(arg, counts, pasts));
  }
}
