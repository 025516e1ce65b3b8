package org.lyapcert.internal.verifier;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.lyapcert.internal.verifier.Checks.proved;
import static org.lyapcert.internal.verifier.Checks.rejected;
import static org.lyapcert.internal.verifier.Draft.condition;
import static org.lyapcert.internal.verifier.Draft.leaf;
import static org.lyapcert.internal.verifier.Draft.node;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lyapcert.internal.certificate.Certificate;

/**
 * What is assumed to exist: a proof names what it does not prove, and a counterexample meets all.
 */
class HypothesesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "Indicator @ next x = x/2 @ h(x) @ 0 @ h is finite at x at every step",
        "Indicator @ next x = x/2 @ h(x) @ 2 @ h is finite at x at every step from 2 on",
        "Indicator @ next x = prox(h, x) @ h(x) @ 0 @ h is finite at x at step 0",
        "Indicator @ next x = prox(h, x) @ h(x) + h(xs) @ 1 @",
        "Convex @ next x = (x + prox(h, x))/2 @ h(x) @ 0 @ h is finite at x at step 0",
        "Convex @ next x = (k*x + prox(h, x))/(k + 1) @ h(x) @ 1 @",
        "Convex @ next x = 2*prox(h, x) - x @ h(x) @ 1 @ h is finite at x at every step from 1 on",
        "Convex @ next x = (prox(h, x) + xs)/3 @ h(x) @ 1 @ h is finite at x at every step from 1 on",
        "Arbitrary @ next x = (x + prox(h, x))/2 @ h(x) @ 0 @ h is finite at x at every step",
        "Convex @ next x = x - subgrad h((x + xs)/2) @ 0*k @ 0 @ h has a subgradient at (x + xs)/2 at every step",
        "LipschitzConvex(1) @ next x = x - subgrad h(x) @ h(x) @ 0 @",
        "Indicator @ assume x in dom h; next x = x/2 @ h(x) @ 0 @",
        "Indicator @ next x = argmin u: h(u) + <x, u> @ h(x) @ 1 @",
        "Convex @ y = argmin u: h(u) + |u - x|^2; next x = x @ 0*k @ 0 @",
        "Convex @ y = argmin u: h(u) + <x, u>; next x = x @ 0*k @ 0 @ `argmin u: h(u) + <x, u>` exists at every step",
        "Convex @ next x = argmin u: <x, u> @ 0*k @ 0 @ `argmin u: <x, u>` exists at every step"
      })
  void aProofNamesWhatDoesNotFollow(
      String kind, String step, String written, int from, String condition) {
    Draft draft =
        Draft.of("claim")
            .positive(
                "k + 1", node("sum", condition("k"), leaf("constant", String.valueOf(from + 1))));
    String solution = kind.equals("Arbitrary") ? "point xs" : "minimizer xs of h";
    Verified verified =
        proved(
            draft.about(
                "function h: %s; %s; state x; step; %s; end; v = %s; claim v <= v for k >= %d"
                    .formatted(kind, solution, step, written, from)));
    assertEquals(condition == null ? List.of() : List.of(condition), verified.conditions());
  }

  @Test
  void aStatedStartLeavesNothingOpen() {
    assertEquals(
        List.of(),
        proved(
                Draft.of("claim")
                    .about(
                        "function h: Indicator; state x; start x in dom h; step; next x = prox(h, x); end; claim h(x) <= h(x)"))
            .conditions());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "step; next x = prox(h, x); end; claim |x - next(x)|^2 <= sum(h(x))",
        "v = h(x); step; next x = prox(h, x); end; claim |x - next(x)|^2 <= 0",
        "step; next x = prox(h, x); end; potential h(x); claim |x - next(x)|^2 <= 0",
        "step; y = argmin u: <x, u>; next x = x; end; claim |x|^2 <= 0",
        "step; g = grad h(x); next x = x; end; claim |x|^2 <= 0"
      })
  void aRunFromOutsideRefutesNothing(String rest) {
    rejected(
        "not shown to exist",
        new Sketch()
            .matrix("h")
            .vector("x[0]", "1")
            .about("function h: Indicator; state x; " + rest));
  }

  @ParameterizedTest
  @ValueSource(strings = {"v = h(x)", "y = argmin u: <x, u>", "g = grad h(0*x)", "v = h(k*x)"})
  void norDoesItForAGoalAboutFixedSteps(String line) {
    Certificate certificate =
        new Sketch()
            .matrix("h")
            .vector("x[0]", "1")
            .about(
                "function h: Indicator; state x; step; "
                    + line
                    + "; next x = x; end; claim initial(|x|^2) <= 0");
    rejected("the counterexample", certificate);
    rejected(
        "not shown to exist",
        new Certificate(
            certificate.format(),
            1,
            certificate.problem(),
            certificate.set(),
            null,
            null,
            null,
            certificate.counterexample()));
  }
}
