package org.lyapcert.internal.search;

import static java.util.Objects.requireNonNull;

import java.math.RoundingMode;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.encode.Frame;
import org.lyapcert.internal.encode.Pairs;
import org.lyapcert.internal.encode.Valuation;
import org.lyapcert.internal.exact.Budget;
import org.lyapcert.internal.exact.GiveUp;
import org.lyapcert.internal.exact.Recognition;
import org.lyapcert.internal.exact.Solution;
import org.lyapcert.internal.kernel.Rejection;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.refute.MixedRun;
import org.lyapcert.internal.sdp.Approximation;
import org.lyapcert.internal.sdp.BigFloat;
import org.lyapcert.internal.sdp.Precision;
import org.lyapcert.internal.symbolic.Decimals;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.Step;

/** Answers a maximum without symbols, from both sides. */
final class MaximumProver {
  /**
   * The part of the tolerance that the solver may use; shortening the decimal takes half as much.
   */
  private static final double SOLVER_SHARE = 0.6;

  /** A run with more facts between samples than this may be worth solving with few of them. */
  private static final int MANY_PAIRS = 50;

  /** Past this many rows, all facts are not tried after the few have shown no bound. */
  private static final int AFFORDABLE_ROWS = 1000;

  /** An instance further than this part below the bound says little. */
  private static final double FAR = 0.5;

  private final Attempt attempt;
  private final Problem problem;
  private final Options options;
  private final Refuter refuter;
  private final double tolerance;

  /** A solution of a goal's program, and the bound that it is to prove. */
  private record Bound(
      NumericGoal goal, BoundSearch search, Solution solution, Scalar value, boolean exact) {}

  MaximumProver(Attempt attempt) {
    this.attempt = attempt;
    this.problem = attempt.problem;
    this.options = attempt.options;
    this.refuter = attempt.refuter;
    this.tolerance = Approximation.of(options.tolerance());
  }

  Outcome maximum(Run run) {
    Frame sparse = Frame.sparse(run, List.of(run.measure(Step.ZERO)));
    Pairs pairs = sparse.pairs();
    FewFacts few = new FewFacts(sparse, pairs, options.budget());
    Bound bound;
    try {
      boolean enough =
          pairs.size() > MANY_PAIRS && !options.tight() && few.search(SOLVER_SHARE * tolerance);
      bound = enough ? least(requireNonNull(few.best())) : null;
      if (bound == null
          && (!enough || requireNonNull(few.best()).face().rows() <= AFFORDABLE_ROWS)) {
        options.budget().check();
        NumericGoal goal = new NumericGoal(run);
        bound = least(goal, new BoundSearch(goal.program(), options.feasibility(problem)));
      }
    } catch (Budget.Exhausted | GiveUp e) {
      FewFacts.Choice partial = few.best();
      Solution solution = partial == null ? null : partial.minimum().round();
      if (partial == null || solution == null) throw e;
      attempt.note = e.getMessage() + "; this is the best bound so far";
      bound =
          new Bound(
              partial.goal(),
              search(partial),
              solution,
              shortened(solution.value(NumericGoal.BOUND)),
              false);
    }
    Scalar target = options.claimed();
    if (bound == null) {
      if (target != null) exceed(target, null);
      return attempt.undecided(attempt.note);
    }
    Optional<Certificate.Counterexample> instance = Optional.empty();
    FewFacts.Choice choice = few.best();
    if (bound.search.isCheap() || options.tight()) attain(bound);
    else if (choice != null)
      instance = nearWorst(new MixedRun(sparse, pairs), choice.worst(), bound.value);
    if (target != null && bound.value.compare(target) > 0) {
      instance.flatMap(refuter::check).ifPresent(found -> attempt.example = found);
      return audit(bound, target);
    }
    Certificate.Proof proof = proof(bound, sparse, pairs);
    try {
      // A long instance is slow to check, so it is checked once, with the proof.
      if (instance.isPresent())
        return new Outcome(attempt.verify(target, proof, instance.get()), null, attempt.note);
    } catch (Rejection e) {
      // Only the instance can be at fault, or the proof is rejected again below.
    }
    return attempt.proved(proof);
  }

  /** A proof of a claim about a long run from the facts between neighbours, if those will do. */
  Optional<Outcome> claimFromFewFacts(Run run) {
    if (problem.goal().moves()) return Optional.empty();
    Frame sparse = Frame.sparse(run, List.of(run.measure(Step.ZERO)));
    Pairs pairs = sparse.pairs();
    if (pairs.size() <= MANY_PAIRS) return Optional.empty();
    NumericGoal goal =
        new NumericGoal(
            sparse.with(
                Neighbours.within(run, pairs, 1).stream().mapToObj(pairs::citation).toList()));
    return Optional.ofNullable(
            options.feasibility(problem).upTo(Precision.DOUBLE).solve(goal.program()))
        .map(solution -> attempt.proved(goal.proof(solution, Rational.ZERO)));
  }

  private BoundSearch search(FewFacts.Choice choice) {
    return new BoundSearch(choice.face(), choice.minimum(), options.feasibility(problem));
  }

  private @Nullable Bound least(FewFacts.Choice choice) {
    Bound bound = least(choice.goal(), search(choice));
    // That few facts give no bound does not show that all give none.
    if (bound == null) attempt.note = Unbounded.unproved(choice.goal().frame());
    return bound;
  }

  /** The least bound of a goal; or null, with the reason as the note. */
  private @Nullable Bound least(NumericGoal goal, BoundSearch search) {
    Solution least = search.least(SOLVER_SHARE * tolerance);
    if (least == null) {
      attempt.note =
          !search.note().isEmpty()
              ? search.note()
              : Attempt.optional(() -> Optional.of(search.isUnbounded())).orElse(false)
                  ? Unbounded.shown(goal.frame())
                  : Unbounded.unproved(goal.frame());
      return null;
    }
    Solution tight =
        Attempt.optional(() -> Optional.ofNullable(search.tight(options.tight()))).orElse(null);
    attempt.note = search.note();
    return tight == null
        ? new Bound(goal, search, least, shortened(least.value(NumericGoal.BOUND)), false)
        : new Bound(goal, search, tight, tight.value(NumericGoal.BOUND), true);
  }

  /** Looks for an instance at the bound, or just below it. */
  private void attain(Bound bound) {
    Scalar below =
        shortened(bound.value.minus(bound.value.abs().times(options.tolerance()).times(3)));
    attempt.example =
        Attempt.optional(() -> bound.exact ? refuter.reaching(bound.value) : Optional.empty())
            .or(() -> Attempt.optional(() -> refuter.reaching(below)))
            .orElse(null);
  }

  private static Optional<Certificate.Counterexample> nearWorst(
      MixedRun mixed, Valuation worst, Scalar bound) {
    double value = Approximation.of(bound);
    return Attempt.optional(() -> mixed.near(worst, value - FAR * Math.abs(value)));
  }

  /** A cheap bound is proved again with the facts between neighbours, if those will do. */
  private Certificate.Proof proof(Bound bound, Frame sparse, Pairs pairs) {
    if (!bound.search.isCheap() || options.brief())
      return bound.goal.proof(bound.solution, bound.value);
    Frame frame = bound.goal.frame();
    for (int[] reach : new int[][] {{0, 1}, {1, 1}}) {
      BitSet far = Neighbours.within(sparse.run(), pairs, reach[0], reach[1]);
      far.flip(0, pairs.size());
      if (far.isEmpty()) continue;
      NumericGoal goal =
          new NumericGoal(
              frame.without(far.stream().mapToObj(pairs::citation).collect(Collectors.toSet())));
      Optional<Solution> found =
          Attempt.optional(
              () ->
                  Optional.ofNullable(
                      new BoundSearch(goal.program(), options.feasibility(problem))
                          .at(
                              bound.value,
                              bound.exact ? Precision.DOUBLE_DOUBLE : Precision.DOUBLE)));
      if (found.isPresent()) return goal.readableProof(found.get(), bound.value, options);
    }
    return bound.goal.readableProof(bound.solution, bound.value, options);
  }

  /** Decides a value that is below the bound found. */
  private Outcome audit(Bound bound, Scalar target) {
    // A search that must fail is slow, and a value beyond the tolerance is most likely false.
    boolean far =
        bound.value.minus(target).compare(bound.value.abs().times(options.tolerance())) > 0;
    if (far) exceed(target, bound.value);
    Optional<Solution> exact =
        attempt.isRefuted()
            ? Optional.empty()
            : Attempt.optional(() -> Optional.ofNullable(bound.search.at(target, Precision.WIDER)));
    if (exact.isPresent()) return attempt.proved(bound.goal.proof(exact.get(), target));
    if (!far) exceed(target, bound.value);
    return attempt.beside(bound.goal.proof(bound.solution, bound.value), bound.value);
  }

  private void exceed(Scalar target, @Nullable Scalar bound) {
    if (!attempt.isRefuted())
      attempt.example =
          Attempt.optional(() -> refuter.above(target, bound)).orElse(attempt.example);
  }

  /** A short decimal a little above a value. */
  private Scalar shortened(Scalar value) {
    if (value.isZero()) return value;
    Rational low = Rational.of(Decimals.round(value, 100, RoundingMode.CEILING));
    return Recognition.shortestDecimal(
        low,
        (Rational) low.plus(low.abs().times(BigFloat.of(SOLVER_SHARE / 2 * tolerance).rational())));
  }
}
