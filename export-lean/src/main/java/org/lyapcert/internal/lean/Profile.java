package org.lyapcert.internal.lean;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.lyapcert.internal.outline.Outline;
import org.lyapcert.internal.outline.Predicate;
import org.lyapcert.internal.outline.Sort;
import org.lyapcert.internal.outline.Term;
import org.lyapcert.internal.outline.Term.Kind;

/**
 * What rules out most of optlib's methods for a problem, before any search.
 *
 * @param classes the notions in its hypotheses on oracles
 * @param implicit how many of its functions are minimized by a prox or an argmin
 */
record Profile(int spaces, long oracles, Set<String> classes, int implicit) {
  static Profile of(Outline outline) {
    Set<String> classes = new HashSet<>();
    Set<Term> minimized = new HashSet<>();
    for (Outline.Hypothesis hypothesis : outline.hypotheses()) {
      Term claim = Derivation.body(hypothesis.claim());
      if (!claim.is(Kind.HOLDS)) continue;
      if (hypothesis.role() == Outline.Hypothesis.Role.CLASS)
        classes.add(claim.predicate().identifier());
      if (claim.predicate() == Predicate.PROX) minimized.add(claim.arg(1));
      if (claim.predicate() != Predicate.ARGMIN) continue;
      Term objective = claim.arg(1);
      Subterms.find(
              objective.arg(1),
              t ->
                  t.is(Kind.APPLY)
                      && t.sort().equals(Sort.REAL)
                      && t.arg(1).equals(objective.arg(0)))
          .forEach(value -> minimized.add(value.arg(0)));
    }
    long oracles =
        outline.variables().stream().filter(v -> v.role() == Outline.Variable.Role.ORACLE).count();
    return new Profile(outline.spaces().size(), oracles, classes, minimized.size());
  }

  /** Whether a method's description has enough of each. */
  boolean fits(List<String> entries) {
    return spaces <= Method.spaces(entries).size()
        && oracles == entries.stream().filter(entry -> entry.startsWith("oracle ")).count()
        && implicit
            <= entries.stream().filter(entry -> entry.matches("fact .*Is(Prox|Argmin) .*")).count()
        && Source.words(String.join(" ", entries)).containsAll(classes);
  }
}
