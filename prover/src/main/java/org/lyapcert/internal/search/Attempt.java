package org.lyapcert.internal.search;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.exact.Budget;
import org.lyapcert.internal.exact.GiveUp;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.symbolic.LimitException;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.verifier.Verified;
import org.lyapcert.internal.verifier.Verifier;

/** One search's problem, what it has found so far, and the way to the verifier. */
final class Attempt {
  final Problem problem;
  final Options options;
  final Refuter refuter;

  /** The worst instance so far. */
  @Nullable Verified example;

  /** What fell short. */
  String note = "";

  Attempt(Problem problem, Options options) {
    this.problem = problem;
    this.options = options;
    this.refuter = new Refuter(problem, options);
  }

  /** What only adds to a result must not lose it when time runs out. */
  static <T> Optional<T> optional(Supplier<Optional<T>> extra) {
    try {
      return extra.get();
    } catch (Budget.Exhausted | GiveUp | LimitException e) {
      return Optional.empty();
    }
  }

  String advice() {
    return problem.potential() != null
        ? "; try without the `potential`"
        : "; try --lift " + (options.lift(problem) + 1) + ", a shorter step, or a narrower class";
  }

  boolean isRefuted() {
    return example != null && example.verdict() == Verified.Verdict.REFUTED;
  }

  Outcome proved(Certificate.Proof proof) {
    return new Outcome(
        verify(
            options.claimed(),
            proof,
            example == null ? null : example.certificate().counterexample()),
        null,
        note);
  }

  /** The audited value is not proved; the best that is stands beside the verdict. */
  Outcome beside(Certificate.Proof nearest, Scalar value) {
    return new Outcome(
        example,
        verify(value, nearest, null),
        isRefuted()
            ? ""
            : "the value is below the best that can be proved here, and above all that an instance was found to attain"
                + (problem.goal().moves() ? advice() : ""));
  }

  Verified verify(
      @Nullable Scalar claimed, Certificate.Proof proof, Certificate.@Nullable Counterexample run) {
    return Verifier.verify(
        Certificate.of(
                problem.source(),
                problem.settings(),
                claimed == null ? null : claimed.toString(),
                proof,
                run)
            .withFormula(problem.formula()));
  }

  Outcome undecided(String reason) {
    return new Outcome(example, null, isRefuted() ? "" : reason);
  }
}
