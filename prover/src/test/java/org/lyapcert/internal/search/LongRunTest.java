package org.lyapcert.internal.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lyapcert.internal.search.Outcome.Status.PROVED;
import static org.lyapcert.internal.search.Outcome.Status.REFUTED;
import static org.lyapcert.internal.search.Problems.between;
import static org.lyapcert.internal.search.Problems.example;
import static org.lyapcert.internal.search.Problems.is;
import static org.lyapcert.internal.search.Problems.number;
import static org.lyapcert.internal.search.Problems.parse;
import static org.lyapcert.internal.search.Problems.prove;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lyapcert.internal.exact.Solution;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.sdp.Approximation;

/** Long runs are solved with few facts, and lose nothing by it. */
class LongRunTest {
  private static final String DESCENT = example("gradient-descent-n-steps.lyap");

  private static int facts(Outcome outcome) {
    return outcome
        .verified()
        .certificate()
        .proof()
        .cases()
        .get(0)
        .identities()
        .get(0)
        .facts()
        .size();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 7, 13, 40})
  void gradientDescentCitesAtMostFourFactsAStep(int steps) {
    Outcome outcome = prove(DESCENT, "N=" + steps);
    String worst = "1/" + (4 * steps + 2);
    between(worst, worst + "*(1 + 1e-6)", outcome.upper());
    between(worst + "*(1 - 1e-3)", worst, outcome.lower());
    assertTrue(facts(outcome) <= 4 * steps, facts(outcome) + " facts");
  }

  @ParameterizedTest
  @CsvSource({
    "halpern.lyap, 20, 4/441",
    "fista-n-steps.lyap, 40, 2/1802",
    "krasnoselskii-mann.lyap, 20, (20/21)^20*16/63",
    "proximal-point.lyap, 20, 1/240"
  })
  void otherMethodsHaveBothBounds(String name, int steps, String worst) {
    Outcome outcome = prove(example(name), "N=" + steps);
    between(worst, worst + "*(1 + 1e-6)", outcome.upper());
    between(worst + "*0.98", worst, outcome.lower());
    assertTrue(facts(outcome) <= 7 * steps, facts(outcome) + " facts");
  }

  @Test
  void aRunSpelledOutWithNamesGainsAsMuch() {
    String steps =
        IntStream.range(0, 20)
            .mapToObj(k -> "g%d = grad f(x%d); x%d = x%d - g%d;".formatted(k, k, k + 1, k, k))
            .collect(Collectors.joining());
    Outcome outcome =
        prove(
            "function f: SmoothConvex(1); minimizer xs of f; point x0;"
                + steps
                + "assume |x0 - xs|^2 <= 1; maximize f(x20) - f(xs)");
    between("1/82", "(1 + 1e-6)/82", outcome.upper());
    between("0.999/82", "1/82", outcome.lower());
    assertTrue(facts(outcome) <= 80, facts(outcome) + " facts");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SmoothConvex(1); state x; step; next x = x - 1.9*grad f(x); end",
        "SmoothConvex(1); state x, p; start p = x; step; next x = x - grad f(x)/2 + 0.7*(x - p); next p = x; end",
        "SmoothStronglyConvex(1/10, 1); state x; step; next x = x - 1.8*grad f(x); end",
        "LipschitzConvex(2); state x; step; next x = x - subgrad f(x)/10; end"
      })
  void aMethodThatNeedsDistantFactsGetsTheBoundOfAllFacts(String method) {
    Problem problem =
        parse(
            "function f: "
                + method.replaceFirst(";", "; minimizer xs of f;")
                + "; assume initial(|x - xs|^2) <= 1; maximize at(16, f(x) - f(xs))");
    Solution all =
        new BoundSearch(
                new NumericGoal(NumericGoal.run(problem, 0)).program(),
                Options.defaults().feasibility(problem))
            .least(1e-7);
    double bound = Approximation.of(Prover.prove(problem, Options.defaults()).upper());
    assertEquals(1, bound / Approximation.of(all.value(NumericGoal.BOUND)), 1.5e-6);
  }

  @Test
  void soDoesAClaim() {
    Problem problem =
        parse(
            DESCENT.replaceAll(
                "(?s)assume.*", "claim at(N, f(x) - f(xs)) <= initial(|x - xs|^2)/(4*N)"),
            "N=30");
    Outcome outcome =
        new MaximumProver(new Attempt(problem, Options.defaults()))
            .claimFromFewFacts(NumericGoal.run(problem, 0))
            .orElseThrow();
    assertTrue(facts(is(PROVED, outcome)) <= 120, facts(outcome) + " facts");
  }

  @Test
  void anAuditUsesBothBounds() {
    Problem problem = parse(DESCENT, "N=30");
    is(PROVED, Prover.prove(problem, Options.defaults().withClaimed(number("1.0001/122"))));
    is(REFUTED, Prover.prove(problem, Options.defaults().withClaimed(number("0.999/122"))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "function f: Arbitrary; point x; point y; assume |x - y|^2 <= 1; maximize f(x) - f(y) @ unbounded.*nothing is known of `f`.*",
        "point x; point y; assume |x|^2 <= 1; maximize |x - y|^2 @ unbounded.*no assumption bounds `y`",
        "function f: SmoothConvex(1); minimizer xs of f; point x; maximize f(x) - f(xs) @ unbounded.*bound the start.*"
      })
  void anUnboundedProblemGetsTheHintThatApplies(String problem, String note) {
    String said = prove(problem).note();
    assertTrue(said.matches(".*" + note), said);
  }
}
