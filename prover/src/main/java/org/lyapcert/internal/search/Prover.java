package org.lyapcert.internal.search;

import static java.util.Objects.requireNonNull;

import org.lyapcert.internal.exact.Budget;
import org.lyapcert.internal.exact.GiveUp;
import org.lyapcert.internal.exact.Solution;
import org.lyapcert.internal.kernel.Rejection;
import org.lyapcert.internal.problem.Goal;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.symbolic.LimitException;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.verifier.Verified;

/** Chooses the search for a problem. */
public final class Prover {
  private final Attempt attempt;
  private final Problem problem;
  private final Options options;

  private Prover(Problem problem, Options options) {
    this.attempt = new Attempt(problem, options);
    this.problem = problem;
    this.options = options;
  }

  /**
   * Searches for a proof and for an instance; throws {@link InputException} on a mistake in the
   * problem.
   */
  public static Outcome prove(Problem problem, Options options) {
    Prover prover = new Prover(problem, options);
    try {
      return prover.remarked(prover.search());
    } catch (Budget.Exhausted | GiveUp | LimitException e) {
      return prover.attempt.undecided(String.valueOf(e.getMessage()));
    } catch (Rejection e) {
      return prover.attempt.undecided(
          "the verifier rejected what the search found, which is a fault of the search: "
              + e.getMessage());
    }
  }

  /**
   * A rate or a sum holds for nothing if its measure is never positive, as after a slip of sign.
   */
  private Outcome remarked(Outcome outcome) {
    Goal.Kind kind = problem.goal().kind();
    Verified verified = outcome.verified();
    if (outcome.status() != Outcome.Status.PROVED
        || options.brief()
        || kind == Goal.Kind.CLAIM
        || kind == Goal.Kind.MAXIMIZE
        || requireNonNull(verified).example() != null) return outcome;
    boolean idle =
        Attempt.optional(
                () ->
                    Instances.symbols(problem, 0, 1).stream()
                        .filter(
                            symbols ->
                                Contradiction.isIdle(
                                    Refuter.run(problem, 0, symbols), options.feasibility(problem)))
                        .findFirst())
            .isPresent();
    if (!idle) return outcome;
    String remark =
        "`"
            + problem.goal().measure()
            + "` is never positive"
            + (problem.declared(Op.PARAMETER).isEmpty() ? "" : " at the values that were tried")
            + ", so this says nothing about convergence; check its sign";
    return new Outcome(
        verified,
        outcome.nearest(),
        outcome.note().isEmpty() ? remark : remark + "; " + outcome.note());
  }

  private Outcome search() {
    Goal goal = problem.goal();
    Run run = NumericGoal.run(problem, options.lift(problem));
    if (run == null)
      return goal.seeksValue() && (options.claimed() == null || goal.kind() == Goal.Kind.MAXIMIZE)
          ? new FormulaProver(attempt).formula()
          : new TheoremProver(attempt).symbolic();
    if (Contradiction.exists(run, options.feasibility(problem)))
      return attempt.undecided(Contradiction.MESSAGE);
    return switch (goal.kind()) {
      case RATE -> new RateProver(attempt).rate(new NumericGoal(run));
      case MAXIMIZE -> new MaximumProver(attempt).maximum(run);
      case SUMMABLE, CLAIM ->
          new MaximumProver(attempt)
              .claimFromFewFacts(run)
              .orElseGet(() -> feasible(new NumericGoal(run)));
    };
  }

  private Outcome feasible(NumericGoal goal) {
    Solution solution = options.feasibility(problem).solve(goal.program());
    if (solution != null) return attempt.proved(goal.proof(solution, Rational.ZERO));
    attempt.example = attempt.refuter.refuting(true).orElse(null);
    return attempt.undecided(
        problem.goal().moves()
            ? "no Lyapunov function of this shape shows that the sum is finite" + attempt.advice()
            : "the class inequalities do not prove the claim, and no counterexample was found");
  }
}
