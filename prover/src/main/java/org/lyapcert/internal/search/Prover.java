package org.lyapcert.internal.search;

import static java.util.Objects.requireNonNull;

import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.encode.Writing;
import org.lyapcert.internal.exact.Budget;
import org.lyapcert.internal.exact.GiveUp;
import org.lyapcert.internal.exact.Recognition;
import org.lyapcert.internal.exact.Solution;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Goal;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.sdp.Approximation;
import org.lyapcert.internal.sdp.BigFloat;
import org.lyapcert.internal.sdp.Precision;
import org.lyapcert.internal.symbolic.Decimals;
import org.lyapcert.internal.symbolic.LimitException;
import org.lyapcert.internal.symbolic.NumberField;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.ScalarReader;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.verifier.Rejection;
import org.lyapcert.internal.verifier.Verified;
import org.lyapcert.internal.verifier.Verifier;

/** Chooses the search for a problem, and hands whatever it finds to the verifier. */
public final class Prover {
  private final Problem problem;
  private final Options options;
  private final Refuter refuter;
  private final int lift;
  private @Nullable Verified example;
  private String note = "";

  private Prover(Problem problem, Options options) {
    this.problem = problem;
    this.options = options;
    this.refuter = new Refuter(problem, options);
    this.lift = options.lift(problem);
  }

  /**
   * Searches for a proof and for an instance; throws {@link InputException} on a mistake in the
   * problem.
   */
  public static Outcome prove(Problem problem, Options options) {
    Prover prover = new Prover(problem, options);
    try {
      return prover.search();
    } catch (Budget.Exhausted | GiveUp | LimitException e) {
      return prover.undecided(String.valueOf(e.getMessage()));
    } catch (Rejection e) {
      return prover.undecided(
          "the verifier rejected what the search found, which is a fault of the search: "
              + e.getMessage());
    }
  }

  private Outcome search() {
    Goal goal = problem.goal();
    Run run = NumericGoal.run(problem, lift);
    if (run == null) return symbolic();
    if (Contradiction.exists(run, options.feasibility(problem)))
      return undecided(Contradiction.MESSAGE);
    return switch (goal.kind()) {
      case RATE -> rate(new NumericGoal(run));
      case MAXIMIZE -> maximum(new NumericGoal(run));
      case SUMMABLE, CLAIM -> feasible(new NumericGoal(run));
    };
  }

  private Outcome symbolic() {
    if (problem.goal().seeksValue()
        && (options.claimed() == null || problem.goal().kind() == Goal.Kind.MAXIMIZE)) {
      return undecided(
          "a least value is sought only for numbers, and this problem has parameters, sequences or k; pin the parameters with --set, or state the bound with `rate of E <= R` or `claim`");
    }
    TheoremSearch search = new TheoremSearch(problem, options);
    search.checkRange();
    if (search.contradictory()) return undecided(Contradiction.MESSAGE);
    for (boolean slow : List.of(false, true)) {
      Certificate.Proof proof = search.proof(slow);
      if (proof != null) return proved(neededSigns(proof));
      example = refuter.refuting(slow).orElse(null);
      if (isRefuted()) break;
    }
    return undecided(search.note());
  }

  /** The proof without the witnesses that only its search needed. */
  private Certificate.Proof neededSigns(Certificate.Proof proof) {
    List<Verified.Case> checked =
        requireNonNull(verify(options.claimed(), proof, null).proof()).cases();
    List<Certificate.Case> cases =
        checked.stream()
            .map(
                part ->
                    Writing.proofCase(
                        part.when(),
                        part.induction(),
                        part.identities().stream().map(Writing::identity).toList()))
            .toList();
    return Writing.proof(checked.get(0).induction(), cases);
  }

  private Outcome feasible(NumericGoal goal) {
    Solution solution = options.feasibility(problem).solve(goal.program());
    if (solution != null) return proved(goal.proof(solution, Rational.ZERO));
    example = refuter.refuting(true).orElse(null);
    return undecided(
        problem.goal().moves()
            ? "no Lyapunov function of this shape shows that the sum is finite" + advice()
            : "the class inequalities do not prove the claim, and no counterexample was found");
  }

  private Outcome rate(NumericGoal goal) {
    Expr stated = problem.goal().limit();
    Scalar target =
        options.claimed() != null || stated == null
            ? options.claimed()
            : stated.requireConstant().squared();
    RateSearch search = new RateSearch(goal.program(), options.feasibility(problem), options);
    example = refuter.slowest(false).orElse(null);
    if (target != null && options.claimed() == null) {
      RateSearch.Rate rate = isRefuted() ? null : search.at(target, Precision.WIDER);
      if (rate != null) return proved(rateProof(goal, rate));
      if (!isRefuted()) example = refuter.slowest(true).orElse(example);
      return undecided(
          "no Lyapunov function of this shape proves the stated rate; leave it out to find the least that one does"
              + advice());
    }
    Scalar attained = attained();
    RateSearch.Rate best = search.least(attained, problem.field());
    note = search.note();
    boolean gap =
        best == null
            ? attained.compare(Rational.ONE) < 0
            : Math.sqrt(Approximation.of(best.factor())) - Math.sqrt(Approximation.of(attained))
                > 2 * Approximation.of(options.tolerance());
    if (gap && !options.brief() && !isRefuted())
      example = optional(() -> refuter.slowest(true)).orElse(example);
    if (best != null && (target == null || best.factor().compare(target) <= 0))
      return proved(rateProof(goal, best));
    RateSearch.Rate exact =
        target == null || isRefuted() ? null : search.at(target, Precision.WIDER);
    if (exact != null) return proved(rateProof(goal, exact));
    if (best != null) return beside(goal.proof(best.solution(), best.factor()), best.factor());
    return undecided(
        attained().compare(Rational.ONE) >= 0
            ? "there is no rate below 1: the method does not converge on the instance shown; try a shorter step, or the goal `summable` or `claim`"
            : "no rate below 1 is provable with a Lyapunov function of this shape" + advice());
  }

  private Certificate.Proof rateProof(NumericGoal goal, RateSearch.Rate rate) {
    Optional<Certificate.Proof> whole =
        options.brief()
            ? Optional.empty()
            : optional(
                () -> Optional.of(goal.readableProof(rate.solution(), rate.factor(), options)));
    return whole.orElseGet(() -> goal.proof(rate.solution(), rate.factor()));
  }

  private Outcome maximum(NumericGoal goal) {
    BoundSearch search = new BoundSearch(goal.program(), options.feasibility(problem));
    double tolerance = Approximation.of(options.tolerance());
    Scalar target = options.claimed();
    Solution least = search.least(0.6 * tolerance);
    if (least == null) {
      if (target != null) exceed(target, null);
      if (!search.note().isEmpty()) return undecided(search.note());
      return undecided(
          "the problem is unbounded as far as the class inequalities tell: no finite bound can be proved; bound the start, as in `assume initial(|x - xs|^2) <= 1`");
    }
    Solution tight =
        optional(() -> Optional.ofNullable(search.tight(options.tight()))).orElse(null);
    note = search.note();
    Solution best = tight == null ? least : tight;
    Scalar bound =
        tight == null
            ? shortened(least.value(NumericGoal.BOUND), tolerance)
            : tight.value(NumericGoal.BOUND);
    boolean wanted = search.isCheap() || options.tight();
    if (wanted && tight != null) example = optional(() -> refuter.reaching(bound)).orElse(null);
    if (wanted && example == null)
      example =
          optional(
                  () ->
                      refuter.reaching(
                          shortened(
                              bound.minus(bound.abs().times(options.tolerance()).times(3)),
                              tolerance)))
              .orElse(null);
    if (target == null || bound.compare(target) <= 0) return proved(goal.proof(best, bound));
    // A search that must fail is slow, and a value beyond the tolerance is most likely false.
    boolean far = bound.minus(target).compare(bound.abs().times(options.tolerance())) > 0;
    if (far) exceed(target, bound);
    Optional<Solution> exact =
        isRefuted()
            ? Optional.empty()
            : optional(() -> Optional.ofNullable(search.at(target, Precision.WIDER)));
    if (exact.isPresent()) return proved(goal.proof(exact.get(), target));
    if (!far) exceed(target, bound);
    return beside(goal.proof(best, bound), bound);
  }

  private void exceed(Scalar target, @Nullable Scalar bound) {
    if (!isRefuted()) example = optional(() -> refuter.above(target, bound)).orElse(example);
  }

  /** A short decimal a little above a value. */
  private static Scalar shortened(Scalar value, double tolerance) {
    if (value.isZero()) return value;
    Rational low = Rational.of(Decimals.round(value, 100, RoundingMode.CEILING));
    return Recognition.shortestDecimal(
        low, (Rational) low.plus(low.abs().times(BigFloat.of(0.3 * tolerance).rational())));
  }

  /** What only adds to a result must not lose it when time runs out. */
  private static <T> Optional<T> optional(Supplier<Optional<T>> extra) {
    try {
      return extra.get();
    } catch (Budget.Exhausted | GiveUp | LimitException e) {
      return Optional.empty();
    }
  }

  private String advice() {
    return problem.potential() != null
        ? "; try without the `potential`"
        : "; try --lift " + (lift + 1) + ", a shorter step, or a narrower class";
  }

  private boolean isRefuted() {
    return example != null && example.verdict() == Verified.Verdict.REFUTED;
  }

  /** The instance's value, in the problem's own field. */
  private Scalar attained() {
    if (example == null) return Rational.ZERO;
    Scalar value = requireNonNull(example.example()).value();
    try {
      NumberField field = problem.field().copy();
      Scalar own = ScalarReader.read(value.toString(), field);
      if (field.roots().equals(problem.field().roots())) return own;
    } catch (LimitException e) {
      // Too many roots for the field: the decimal below serves as well.
    }
    return Rational.of(Decimals.round(value, 60, RoundingMode.FLOOR));
  }

  private Outcome proved(Certificate.Proof proof) {
    return new Outcome(
        verify(
            options.claimed(),
            proof,
            example == null ? null : example.certificate().counterexample()),
        null,
        note);
  }

  /** The audited value is not proved; the best that is stands beside the verdict. */
  private Outcome beside(Certificate.Proof nearest, Scalar value) {
    return new Outcome(
        example,
        verify(value, nearest, null),
        isRefuted()
            ? ""
            : "the value is below the best that can be proved here, and above all that an instance was found to attain"
                + (problem.goal().moves() ? advice() : ""));
  }

  private Verified verify(
      @Nullable Scalar claimed, Certificate.Proof proof, Certificate.@Nullable Counterexample run) {
    return Verifier.verify(
        Certificate.of(
            problem.source(),
            problem.settings(),
            claimed == null ? null : claimed.toString(),
            proof,
            run));
  }

  private Outcome undecided(String reason) {
    return new Outcome(example, null, isRefuted() ? "" : reason);
  }
}
