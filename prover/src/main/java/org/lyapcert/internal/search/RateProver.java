package org.lyapcert.internal.search;

import static java.util.Objects.requireNonNull;

import java.math.RoundingMode;
import java.util.Optional;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.sdp.Approximation;
import org.lyapcert.internal.sdp.Precision;
import org.lyapcert.internal.symbolic.Decimals;
import org.lyapcert.internal.symbolic.LimitException;
import org.lyapcert.internal.symbolic.NumberField;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.ScalarReader;

/** Answers a rate without symbols, from both sides. */
final class RateProver {
  private final Attempt attempt;
  private final Problem problem;
  private final Options options;
  private final Refuter refuter;

  RateProver(Attempt attempt) {
    this.attempt = attempt;
    this.problem = attempt.problem;
    this.options = attempt.options;
    this.refuter = attempt.refuter;
  }

  Outcome rate(NumericGoal goal) {
    Expr stated = problem.goal().limit();
    Scalar target =
        options.claimed() != null || stated == null
            ? options.claimed()
            : stated.requireConstant().squared();
    RateSearch search = new RateSearch(goal.program(), options.feasibility(problem), options);
    attempt.example = refuter.slowest(false).orElse(null);
    if (target != null && options.claimed() == null) {
      RateSearch.Rate rate = attempt.isRefuted() ? null : search.at(target, Precision.WIDER);
      if (rate != null) return attempt.proved(rateProof(goal, rate));
      if (!attempt.isRefuted()) attempt.example = refuter.slowest(true).orElse(attempt.example);
      return attempt.undecided(
          "no Lyapunov function of this shape proves the stated rate; leave it out to find the least that one does"
              + attempt.advice());
    }
    Scalar attained = attained();
    RateSearch.Rate best = search.least(attained, problem.field());
    attempt.note = search.note();
    boolean gap =
        best == null
            ? attained.compare(Rational.ONE) < 0
            : Math.sqrt(Approximation.of(best.factor())) - Math.sqrt(Approximation.of(attained))
                > 2 * Approximation.of(options.tolerance());
    if (gap && !options.brief() && !attempt.isRefuted())
      attempt.example = Attempt.optional(() -> refuter.slowest(true)).orElse(attempt.example);
    if (best != null && (target == null || best.factor().compare(target) <= 0))
      return attempt.proved(rateProof(goal, best));
    RateSearch.Rate exact =
        target == null || attempt.isRefuted() ? null : search.at(target, Precision.WIDER);
    if (exact != null) return attempt.proved(rateProof(goal, exact));
    if (best != null)
      return attempt.beside(goal.proof(best.solution(), best.factor()), best.factor());
    return attempt.undecided(
        attained().compare(Rational.ONE) >= 0
            ? "there is no rate below 1: the method does not converge on the instance shown; try a shorter step, or the goal `summable` or `claim`"
            : "no rate below 1 is provable with a Lyapunov function of this shape"
                + attempt.advice());
  }

  private Certificate.Proof rateProof(NumericGoal goal, RateSearch.Rate rate) {
    Optional<Certificate.Proof> whole =
        options.brief()
            ? Optional.empty()
            : Attempt.optional(
                () -> Optional.of(goal.readableProof(rate.solution(), rate.factor(), options)));
    return whole.orElseGet(() -> goal.proof(rate.solution(), rate.factor()));
  }

  /** The instance's value, in the problem's own field. */
  private Scalar attained() {
    if (attempt.example == null) return Rational.ZERO;
    Scalar value = requireNonNull(attempt.example.example()).value();
    try {
      NumberField field = problem.field().copy();
      Scalar own = ScalarReader.read(value.toString(), field);
      if (field.roots().equals(problem.field().roots())) return own;
    } catch (LimitException e) {
      // Too many roots for the field: the decimal below serves as well.
    }
    return Rational.of(Decimals.round(value, 60, RoundingMode.FLOOR));
  }
}
