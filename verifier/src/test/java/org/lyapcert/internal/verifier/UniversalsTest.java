package org.lyapcert.internal.verifier;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.lyapcert.internal.verifier.Checks.proved;
import static org.lyapcert.internal.verifier.Checks.rejected;

import java.util.List;
import org.junit.jupiter.api.Test;

/** Assumptions at all points. */
class UniversalsTest {
  @Test
  void anInstanceIsCitedAtNamedPoints() {
    String problem =
        "function f: Differentiable; assume for all u: f(u) >= 0; point a, b; claim 0 <= f(%s)";
    proved(Draft.of("claim").fact("1", "assume#1", "a").about(problem.formatted("a")));
    rejected(
        "differ in the term",
        Draft.of("claim").fact("1", "assume#1", "b").about(problem.formatted("a")));
    rejected(
        "another number of points",
        Draft.of("claim").fact("1", "assume#1", "a", "b").about(problem.formatted("a")));
    rejected(
        "no assumption", Draft.of("claim").fact("1", "assume#1").about(problem.formatted("a")));
  }

  @Test
  void aPointMustBeKnownToLieInTheDomain() {
    String problem =
        "function h: Indicator; assume for all u in dom h: |u|^2 <= 1; point a; %s claim |a|^2 <= 1";
    Draft draft = Draft.of("claim").fact("1", "assume#1", "a");
    assertEquals(
        List.of(), proved(draft.about(problem.formatted("assume a in dom h;"))).conditions());
    rejected("not known to be in the domain", draft.about(problem.formatted("")));
  }

  @Test
  void aPointMustLieInTheSpaceOfTheVariable() {
    rejected(
        "another space",
        Draft.of("claim")
            .fact("1", "assume#1", "a")
            .about(
                "space X, Y; assume for all u in X: |u|^2 <= 0; point a in Y; claim |a|^2 <= 0"));
  }

  @Test
  void aValueThatMayBeInfiniteIsNotSampled() {
    rejected(
        "no sample",
        Draft.of("claim")
            .fact("1", "assume#1", "a")
            .about(
                "function h: Convex; assume for all u: |u|^2 + 0*h(u) <= 1; point a; claim |a|^2 <= 1"));
  }

  @Test
  void aValueAloneGivesNoSubgradient() {
    rejected(
        "no sample",
        Draft.of("claim")
            .fact("1", "assume#1", "a")
            .about(
                "function h: Convex; assume for all u: h(u) + 0*|subgrad h(u)|^2 <= 1; point a; claim h(a) <= 1"));
  }

  @Test
  void anAssumptionInTheStepHoldsOnlyWithItsOwnStep() {
    String problem =
        "state x; step; assume for all u: <x, u> <= 0; pick y; next x = y; end; claim <next(x), x> + |next(x)|^2 <= <next(x), x>";
    rejected(
        "differ in the term", Draft.of("claim").fact("1", "assume#1[k]", "x[k+1]").about(problem));
    proved(
        new Draft()
            .windows(1, 0, 0)
            .identity("claim")
            .fact("1", "assume#1[k+1]", "x[k+1]")
            .about(problem));
  }

  @Test
  void aVectorEquationIsPairedWithOneMoreVector() {
    proved(
        Draft.of("claim")
            .fact("1", "assume#1", "a", "b")
            .about(
                "operator B: Lipschitz(1); assume for all u: B(u) == u; point a, b; claim <B(a), b> <= <a, b>"));
  }

  @Test
  void aClaimPutsTheStartInADomainThatAForAllSpeaksOf() {
    String problem =
        "function h: Indicator; assume for all u in dom h: |u|^2 <= 1; state x; step; next x = prox(h, x); end; claim h(x) + initial(|x|^2) <= h(x) + 1 for k >= 1";
    Draft draft = new Draft().windows(0, 1, 0).identity("claim");
    rejected("not known to be in the domain", draft.fact("1", "assume#1", "x[0]").about(problem));
    rejected(
        "the counterexample", new Sketch().matrix("h").vector("x[0]", "2").step(1).about(problem));
    assertEquals(
        List.of("h is finite at x at step 0"),
        proved(Draft.of("claim").about(problem.replace("initial(|x|^2)", "1"))).conditions());
  }

  @Test
  void anInstanceIsCitedOnlyInABranchThatExists() {
    rejected(
        "no assumption",
        Draft.of("claim")
            .fact("0", "assume#1[k:7]", "x[k]")
            .about(
                "state x; step; assume for all u: <x, u> <= 0; next x = x; end; claim 0*|x|^2 <= 0"));
  }
}
