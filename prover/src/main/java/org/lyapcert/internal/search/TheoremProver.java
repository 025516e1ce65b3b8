package org.lyapcert.internal.search;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.encode.Writing;
import org.lyapcert.internal.exact.Budget;
import org.lyapcert.internal.exact.GiveUp;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.symbolic.LimitException;
import org.lyapcert.internal.verifier.Verified;

/** Answers a goal about all parameters or all k. */
final class TheoremProver {
  private final Attempt attempt;
  private final Problem problem;
  private final Options options;
  private final Refuter refuter;

  TheoremProver(Attempt attempt) {
    this.attempt = attempt;
    this.problem = attempt.problem;
    this.options = attempt.options;
    this.refuter = attempt.refuter;
  }

  Outcome symbolic() {
    TheoremSearch search = new TheoremSearch(problem, options);
    search.checkRange();
    if (search.contradictory()) return attempt.undecided(Contradiction.MESSAGE);
    Certificate.Proof proof = search.proof(false);
    if (proof != null) return attempt.proved(neededSigns(proof));
    if (refuted(false)) return attempt.undecided("");
    Diagnosis diagnosis = Diagnosis.of(problem, options);
    String note = diagnosis.note(problem.goal());
    try {
      // Where the inequalities fall short at one point, no potential can help.
      proof = diagnosis.failure() == null ? search.proof(true) : null;
      if (proof != null) return attempt.proved(neededSigns(proof));
      if (diagnosis.failure() == null) note = join(note, advice(search));
      refuted(true);
      return attempt.undecided(note);
    } catch (Budget.Exhausted | GiveUp | LimitException e) {
      return attempt.undecided(join(String.valueOf(e.getMessage()), note));
    }
  }

  private boolean refuted(boolean thorough) {
    attempt.example = refuter.refuting(thorough).orElse(null);
    return attempt.isRefuted();
  }

  private String advice(TheoremSearch search) {
    if (problem.potential() == null)
      return "no proof for the whole range was found; try giving a `potential`, a larger --lift or a narrower range";
    return search
            .potentialFailure()
            .orElse(
                "the potential holds wherever it was tried, but no multipliers were found for the whole range")
        + "; change it, narrow the range, or leave it out so that one is sought";
  }

  private static String join(String first, String second) {
    return first.isEmpty() || second.isEmpty() ? first + second : first + "; " + second;
  }

  /** The proof without the witnesses that only its search needed. */
  private Certificate.Proof neededSigns(Certificate.Proof proof) {
    List<Verified.Case> checked =
        requireNonNull(attempt.verify(options.claimed(), proof, null).proof()).cases();
    List<Certificate.Case> cases =
        checked.stream()
            .map(
                part ->
                    Writing.proofCase(
                        part.when(),
                        part.induction(),
                        part.identities().stream().map(Writing::identity).toList()))
            .toList();
    Certificate.Proof lean = Writing.proof(checked.get(0).induction(), cases);
    return proof.bounds() == null ? lean : lean.withBounds(proof.bounds());
  }
}
