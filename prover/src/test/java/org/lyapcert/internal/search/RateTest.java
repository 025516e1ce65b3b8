package org.lyapcert.internal.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lyapcert.internal.search.Outcome.Status.PROVED;
import static org.lyapcert.internal.search.Outcome.Status.REFUTED;
import static org.lyapcert.internal.search.Outcome.Status.UNDECIDED;
import static org.lyapcert.internal.search.Problems.between;
import static org.lyapcert.internal.search.Problems.example;
import static org.lyapcert.internal.search.Problems.is;
import static org.lyapcert.internal.search.Problems.number;
import static org.lyapcert.internal.search.Problems.parse;
import static org.lyapcert.internal.search.Problems.prove;

import java.math.RoundingMode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lyapcert.internal.exact.Budget;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.symbolic.Decimals;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;

class RateTest {
  private static final String COMPOSITE =
      "function f: SmoothStronglyConvex(1, 10); function h: Convex; minimizer xs of f + h; state x; step; next x = %s; end; rate of |x - xs|^2";

  private static void agree(Outcome first, Outcome second) {
    between(
        "-1e-6",
        "1e-6",
        Rational.of(Decimals.round(first.upper(), 20, RoundingMode.UP))
            .minus(Rational.of(Decimals.round(second.upper(), 20, RoundingMode.UP))));
  }

  @Test
  void namesDoNotMatter() {
    String text = example("heavy-ball.lyap");
    agree(
        prove(text),
        prove(
            text.replace("xp", "a")
                .replace("xs", "ω")
                .replace("beta", "μ")
                .replaceAll("\\bx\\b", "zz")));
  }

  @ParameterizedTest
  @CsvSource({"m=1e-7, L=1e-6", "m=3e9, L=3e10", "m=sqrt(2), L=10*sqrt(2)"})
  void unitsDoNotMatter(String m, String l) {
    agree(prove(example("fast-gradient.lyap")), prove(example("fast-gradient.lyap"), m, l));
  }

  @Test
  void theOrderAndChoiceOfStatesDoNotMatter() {
    String text = example("heavy-ball.lyap");
    agree(prove(text), prove(text.replace("state x, xp", "state xp, x")));
    agree(
        prove(text),
        prove(text.replace("(x - xp)", "xp").replace("next xp = x", "next xp = next(x) - x")));
  }

  @Test
  void proxAgreesWithArgmin() {
    Outcome prox = prove(COMPOSITE.formatted("prox(h/8, x - grad f(x)/8)"));
    assertEquals(number("7/8"), prox.upper());
    assertEquals(
        prox.upper(),
        prove(COMPOSITE.formatted("argmin u: h(u) + <grad f(x), u> + 4*|u - x|^2")).upper());
  }

  @Test
  void twoRunsContractWithoutAMinimizer() {
    assertEquals(
        number("9/10"),
        prove(
                "function f: SmoothStronglyConvex(1, 10); state x, y; step; next x = x - grad f(x)/10; next y = y - grad f(y)/10; end; rate of |x - y|^2")
            .upper());
  }

  @ParameterizedTest
  @CsvSource({"gradient-descent.lyap", "gradient-descent-sector.lyap"})
  void theGapInValueIsAMeasure(String name) {
    between(
        "9/11",
        "9/11 + 1e-6",
        prove(example(name).replace("rate of |x - xs|^2", "rate of f(x) - f(xs)")).upper());
  }

  @Test
  void theMeasureItselfIsPreferredAndTheConstantIsCertified() {
    Outcome outcome = prove(example("gradient-descent.lyap"));
    assertTrue(outcome.isTight());
    assertEquals(
        Rational.ONE, outcome.verified().proof().cases().get(0).induction().constant().factor());
  }

  @ParameterizedTest
  @CsvSource({
    "triple-momentum.lyap, 1 - sqrt(10)/10",
    "douglas-rachford.lyap, sqrt(21)/7",
    "gradient-dominated.lyap, sqrt(6)/3"
  })
  void tightFindsRoots(String name, String rate) {
    assertEquals(
        rate,
        Prover.prove(parse(example(name)), Options.defaults().withTight(true)).upper().toString());
  }

  @Test
  void precisionRisesWhenDoublesRunOut() {
    Options fine = Options.defaults().withTolerance((Rational) number("1e-15"));
    between(
        "0.9999",
        "0.9999 + 1e-15",
        Prover.prove(parse(example("triple-momentum.lyap"), "L=1e8"), fine).upper());
    Scalar rough = prove(example("fast-gradient.lyap")).upper();
    between(
        rough + " - 1e-6",
        rough.toString(),
        Prover.prove(parse(example("fast-gradient.lyap")), fine).upper());
  }

  @Test
  void moreLiftIsNeededAndHelps() {
    Problem problem = parse(example("fast-gradient.lyap"), "L=100");
    assertTrue(
        is(UNDECIDED, Prover.prove(problem, Options.defaults().withLift(0)))
            .note()
            .contains("--lift 1"));
    is(PROVED, Prover.prove(problem, Options.defaults()));
  }

  @Test
  void divergenceIsShownByAnInstance() {
    Outcome outcome = is(REFUTED, prove(example("gradient-descent.lyap"), "alpha=0.21"));
    assertEquals(number("1.1"), outcome.lower());
    assertNull(outcome.upper());
    is(REFUTED, prove(example("heavy-ball-convex.lyap"), "alpha=3.2"));
  }

  @Test
  void aStatedRateIsDecidedOnBothSidesOfTheTruth() {
    is(PROVED, prove(example("stated-rate.lyap"), "R=9/11"));
    is(REFUTED, prove(example("stated-rate.lyap"), "R=9/11 - 1e-30"));
  }

  @Test
  void aWorstCaseOnTheBoundaryOfAClassIsFound() {
    String text =
        "operator A: Monotone; operator B: StronglyMonotone(1) and Cocoercive(1/4); zero xs of A + B; state z; step; v = resolvent(0.7*A, z); w = resolvent(0.7*B, 2*v - z); next z = z + 1.3*(w - v); end; rate of |v - xs|^2";
    is(REFUTED, prove(text + " <= " + prove(text).upper() + " - 1e-5"));
  }

  @Test
  void anEigenvalueThatIsNoSurdStillGivesALowerBound() {
    Outcome outcome =
        prove(
            "function f: Quadratic(1, 5); minimizer xs of f; state x, y, z; step; next x = x - grad f(x)/9 + (x - y)/10 + (y - z)/20; next y = x; next z = y; end; rate of |x - xs|^2");
    between(
        "0",
        "2e-6",
        outcome.upper().minus(Rational.of(Decimals.round(outcome.lower(), 20, RoundingMode.DOWN))));
  }

  @ParameterizedTest
  @CsvSource({"heavy-ball.lyap, 0.8604", "optimized-gradient.lyap, 0.06189"})
  void aSearchThatIsCutShortKeepsItsBestAndTellsOfItsProgress(String name, String best) {
    List<String> progress = new ArrayList<>();
    for (int seconds = 4; ; seconds += 4) {
      long[] now = {0};
      Budget budget =
          new Budget(Duration.ofSeconds(seconds), progress::add, () -> now[0] += 1_000_000_000);
      Outcome outcome = Prover.prove(parse(example(name)), Options.defaults().withBudget(budget));
      if (outcome.status() != PROVED) continue;
      assertTrue(outcome.note().contains("so far"), outcome.note());
      assertTrue(outcome.upper().compare(number(best + " + 1e-4")) > 0);
      assertFalse(progress.isEmpty());
      return;
    }
  }

  @Test
  void noTimeAtAllDecidesNothing() {
    Outcome outcome =
        Prover.prove(
            parse(example("heavy-ball.lyap")),
            Options.defaults().withBudget(new Budget(Duration.ZERO, message -> {})));
    assertTrue(is(UNDECIDED, outcome).note().contains("--timeout"));
  }
}
