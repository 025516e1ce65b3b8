package org.lyapcert.internal.search;

import java.math.RoundingMode;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.exact.Recognition;
import org.lyapcert.internal.exact.Solution;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.sdp.Approximation;
import org.lyapcert.internal.sdp.BigFloat;
import org.lyapcert.internal.sdp.Precision;
import org.lyapcert.internal.symbolic.Decimals;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;

/** Answers a maximum without symbols, from both sides. */
final class MaximumProver {
  private final Attempt attempt;
  private final Problem problem;
  private final Options options;
  private final Refuter refuter;

  MaximumProver(Attempt attempt) {
    this.attempt = attempt;
    this.problem = attempt.problem;
    this.options = attempt.options;
    this.refuter = attempt.refuter;
  }

  Outcome maximum(NumericGoal goal) {
    BoundSearch search = new BoundSearch(goal.program(), options.feasibility(problem));
    double tolerance = Approximation.of(options.tolerance());
    Scalar target = options.claimed();
    Solution least = search.least(0.6 * tolerance);
    if (least == null) {
      if (target != null) exceed(target, null);
      if (!search.note().isEmpty()) return attempt.undecided(search.note());
      return attempt.undecided(
          "the problem is unbounded as far as the class inequalities tell: no finite bound can be proved; bound the start, as in `assume initial(|x - xs|^2) <= 1`");
    }
    Solution tight =
        Attempt.optional(() -> Optional.ofNullable(search.tight(options.tight()))).orElse(null);
    attempt.note = search.note();
    Solution best = tight == null ? least : tight;
    Scalar bound =
        tight == null
            ? shortened(least.value(NumericGoal.BOUND), tolerance)
            : tight.value(NumericGoal.BOUND);
    boolean wanted = search.isCheap() || options.tight();
    if (wanted && tight != null)
      attempt.example = Attempt.optional(() -> refuter.reaching(bound)).orElse(null);
    if (wanted && attempt.example == null)
      attempt.example =
          Attempt.optional(
                  () ->
                      refuter.reaching(
                          shortened(
                              bound.minus(bound.abs().times(options.tolerance()).times(3)),
                              tolerance)))
              .orElse(null);
    if (target == null || bound.compare(target) <= 0)
      return attempt.proved(goal.proof(best, bound));
    // A search that must fail is slow, and a value beyond the tolerance is most likely false.
    boolean far = bound.minus(target).compare(bound.abs().times(options.tolerance())) > 0;
    if (far) exceed(target, bound);
    Optional<Solution> exact =
        attempt.isRefuted()
            ? Optional.empty()
            : Attempt.optional(() -> Optional.ofNullable(search.at(target, Precision.WIDER)));
    if (exact.isPresent()) return attempt.proved(goal.proof(exact.get(), target));
    if (!far) exceed(target, bound);
    return attempt.beside(goal.proof(best, bound), bound);
  }

  private void exceed(Scalar target, @Nullable Scalar bound) {
    if (!attempt.isRefuted())
      attempt.example =
          Attempt.optional(() -> refuter.above(target, bound)).orElse(attempt.example);
  }

  /** A short decimal a little above a value. */
  private static Scalar shortened(Scalar value, double tolerance) {
    if (value.isZero()) return value;
    Rational low = Rational.of(Decimals.round(value, 100, RoundingMode.CEILING));
    return Recognition.shortestDecimal(
        low, (Rational) low.plus(low.abs().times(BigFloat.of(0.3 * tolerance).rational())));
  }
}
