package org.lyapcert.internal.verifier;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.lyapcert.internal.verifier.Checks.contains;
import static org.lyapcert.internal.verifier.Checks.proved;
import static org.lyapcert.internal.verifier.Checks.refuted;
import static org.lyapcert.internal.verifier.Checks.rejected;
import static org.lyapcert.internal.verifier.Checks.terms;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.statement.Theorem;
import org.lyapcert.internal.symbolic.Rational;

/** What is printed is what was checked. */
class StatementTest {
  @Test
  void aLongFractionIsNotPrintedAsAShortDecimal() {
    Draft draft = Draft.of("bound").value("1/2 + 1/10^50").fact("1", "assume#1");
    String text =
        Theorem.text(proved(draft.about("scalar t; assume t <= 1/2 + 1e-50; maximize t")));
    contains(text, "t <= 5" + "0".repeat(48) + "1/1" + "0".repeat(50) + " ≈ 0.5000000000");
    assertEquals("1/2 = 0.5", Theorem.number(Rational.HALF));
    assertEquals("0.81768", Theorem.number(Rational.of(81768, 100000)));
    assertEquals("9/11 ≈ 0.8181818182", Theorem.number(Rational.of(9, 11)));
  }

  @Test
  void aPotentialThatAssumesSomethingIsAmongTheAssumptions() {
    // That this argmin exists says that x is zero.
    String method = "state x; step; next x = x; end; ";
    Draft draft =
        Draft.of("claim")
            .use(
                new Certificate.Use(
                    "argmin#1[k]", List.of(), null, null, null, terms("x[k] = -1")));
    String text =
        Theorem.text(
            proved(draft.about(method + "potential |argmin u: <u, x>|^2; claim |x|^2 <= 0")));
    contains(text, "    potential |argmin u: <u, x>|^2\n  where");
    contains(text, "argmin exists");
    assertFalse(
        Theorem.text(proved(Draft.of("claim").about(method + "potential |x|^2; claim k <= k")))
            .contains("potential"));
  }

  @Test
  void assumptionsComeFromTheProblemAsItWasReadWithItsSettings() {
    Certificate certificate =
        Certificate.of(
            "# for every t\nlet c = 0\nscalar t\nassume c ≥ t\nclaim t <= 5",
            Map.of("c", "5"),
            null,
            Draft.of("claim").fact("1", "assume#1").proof(),
            null);
    assertEquals(
        """
        Theorem. Assume
            let c = 5
            scalar t
            assume t <= c
          where
            X is a real inner-product space of any dimension.
        Then
            t <= 5
        """,
        Theorem.text(proved(certificate)));
  }

  @Test
  void whatWritingACallAssumesIsSaid() {
    String text =
        Theorem.text(
            proved(
                Draft.of("claim")
                    .about(
                        "function h: Convex; operator B: Monotone; point b; v = h(b) + <grad h(b), subgrad h(b) + B(b)>; claim sum(k) <= sum(k)")));
    for (String note :
        List.of(
            "h is finite at b",
            "h is differentiable at b",
            "B has a value at b",
            "Each subgradient of h",
            "Each value of B",
            "over the steps before k")) contains(text, note);
  }

  @Test
  void anAuditedCounterexampleDeniesTheAuditedValue() {
    Certificate certificate =
        new Sketch()
            .vector("x[0]", "1")
            .growth("2")
            .claimed("1")
            .about("state x; step; next x = 2*x; end; rate of |x|^2 <= 3");
    contains(Theorem.text(refuted(certificate)), "for ρ = 1, is false");
  }

  @Test
  void aCounterexampleGivesTheStartOfAScalarState() {
    Certificate certificate =
        new Sketch()
            .symbol("t", "3")
            .vector("b", "1")
            .about("point b; state scalar t; step; next t = t; end; claim t*|b|^2 <= 0");
    contains(Theorem.text(refuted(certificate)), "at t = 3,");
  }

  @Test
  void aRejectionCannotForgeALine() {
    rejected(
        "`?[2K?x: valid`", Draft.of("claim").identity("\u001B[2K\nx: valid").about("claim 0 <= 0"));
  }

  @Test
  void aClassIsDefinedAndACaseHasItsCondition() throws IOException {
    String text = Theorem.text(proved(Fixtures.certificate(Fixtures.tree("proved-rate-by-cases"))));
    contains(text, "    SmoothStronglyConvex(m, L) means: ");
    contains(text, "factor ρ² = (max(1 - a, 2*a - 1))^2\n  where 3*a - 2 >= 0, by the Lyapunov");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "state x; start x = subgrad h(b); step; next x = x; end",
        "state x; step; next x = subgrad h(b); end",
        "assume b in subgrad h(b)",
        "assume psd [[|subgrad h(b)|^2]]",
        "minimizer s of h"
      })
  void aCallIsNoticedInEveryKindOfStatement(String statement) {
    Certificate certificate =
        Draft.of("claim").about("function h: Convex; point b; " + statement + "; claim 0 <= 0");
    contains(Theorem.text(proved(certificate)), "Each subgradient of h");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"start x = 2*b", "assume b in subgrad h(b)", "assume psd [[1, h(b)], [h(b), 2]]"})
  void everyKindOfAssumptionIsPrinted(String statement) {
    String problem =
        "function h: Convex; point b; state x; "
            + statement
            + "; step; next x = x; end; claim 0 <= 0";
    contains(Theorem.text(proved(Draft.of("claim").about(problem))), "\n    " + statement + "\n");
  }
}
