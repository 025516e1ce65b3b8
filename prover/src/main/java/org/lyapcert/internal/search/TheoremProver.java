package org.lyapcert.internal.search;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.encode.Writing;
import org.lyapcert.internal.problem.Problem;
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
    for (boolean slow : List.of(false, true)) {
      Certificate.Proof proof = search.proof(slow);
      if (proof != null) return attempt.proved(neededSigns(proof));
      attempt.example = refuter.refuting(slow).orElse(null);
      if (attempt.isRefuted()) break;
    }
    return attempt.undecided(search.note());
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
    return Writing.proof(checked.get(0).induction(), cases);
  }
}
