package org.lyapcert.internal.verifier;

import java.util.function.Supplier;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.kernel.Numbers;
import org.lyapcert.internal.kernel.Rejection;
import org.lyapcert.internal.problem.Goal;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.symbolic.LimitException;
import org.lyapcert.internal.symbolic.Limits;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Work;
import org.lyapcert.internal.syntax.Parser;
import org.lyapcert.internal.unroll.UnknownNameException;

/** Checks a certificate against nothing but the problem inside it. */
public final class Verifier {
  private Verifier() {}

  /** The checked content of a certificate; throws {@link Rejection} if any part of it is wrong. */
  public static Verified verify(Certificate certificate) {
    try {
      return Work.bounded(allowance(certificate), () -> check(certificate));
    } catch (LimitException e) {
      throw new Rejection(String.valueOf(e.getMessage()));
    }
  }

  /** Long horizons need more work, and show it by relating many pairs of samples. */
  static long allowance(Certificate certificate) {
    Certificate.Proof proof = certificate.proof();
    Certificate.Counterexample run = certificate.counterexample();
    long pairs = run == null ? 0 : (long) run.vectors().size() * run.vectors().size();
    if (proof != null)
      pairs +=
          proof.cases().stream()
              .flatMap(part -> part.identities().stream())
              .mapToLong(identity -> identity.facts().size())
              .sum();
    return Math.min(Limits.WORK + 50_000 * pairs, 10 * Limits.WORK);
  }

  private static Verified check(Certificate certificate) {
    Problem parsed =
        within(
            "the problem",
            () -> Parser.parse(certificate.source(), certificate.set(), certificate.formula()));
    Problem problem = certificate.version() == 1 ? parsed.unsolved() : parsed;
    Numbers numbers = new Numbers(problem.field());
    Goal goal = problem.goal();
    String claim = certificate.claimed();
    Scalar claimed =
        claim == null ? null : within("the claimed value", () -> numbers.constant(claim));
    boolean valued = goal.kind() == Goal.Kind.RATE || goal.kind() == Goal.Kind.MAXIMIZE;
    Rejection.unless(
        claimed == null || valued, () -> "only a rate or a maximum has a claimed value");

    Rejection.unless(
        claimed == null || goal.kind() != Goal.Kind.RATE || claimed.signum() >= 0,
        () -> "a claimed factor cannot be negative");
    Certificate.Proof written = certificate.proof();
    Certificate.Counterexample run = certificate.counterexample();
    Rejection.unless(
        written != null || run != null, () -> "there is neither a proof nor a counterexample");
    Verified.Proof proof =
        written == null
            ? null
            : within("the proof", () -> new ProofChecker(problem, numbers, written).check(claimed));
    Verified.Example example =
        run == null
            ? null
            : within(
                "the counterexample",
                () -> new ExampleChecker(problem, numbers, run).check(claimed));
    if (proof != null && example != null) {
      Rejection.unless(
          (!example.refutes() || (claimed == null && goal.seeksValue()))
              && (!proof.value().isConstant() || example.value().compare(proof.value()) <= 0),
          () -> "the proof and the counterexample contradict each other");
    }
    return new Verified(certificate, problem, claimed, proof, example);
  }

  /** Runs one part of the check, and names that part in whatever goes wrong. */
  static <T> T within(String part, Supplier<T> check) {
    try {
      return check.get();
    } catch (InputException e) {
      throw new Rejection(
          part + ": line " + e.position().line() + " of the problem: " + e.getMessage());
    } catch (Rejection | UnknownNameException | ArithmeticException | LimitException e) {
      throw new Rejection(part + ": " + e.getMessage());
    }
  }
}
