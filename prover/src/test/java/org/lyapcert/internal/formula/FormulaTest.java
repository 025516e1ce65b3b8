package org.lyapcert.internal.formula;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.search.Options;
import org.lyapcert.internal.search.Outcome;
import org.lyapcert.internal.search.Prover;
import org.lyapcert.internal.symbolic.NumberField;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.syntax.Parser;
import org.lyapcert.internal.verifier.Verifier;

class FormulaTest {
  private static final String DESCENT =
      """
      param L where L > 0
      param m where 0 < m < L
      param a where 0 < a < 2/L
      function f: SmoothStronglyConvex(m, L)
      minimizer xs of f
      state x
      step
        next x = x - a*grad f(x)
      end
      rate of |x - xs|^2
      """;

  private static Outcome prove(String source) {
    return Prover.prove(Parser.parse(source, Map.of()), Options.defaults());
  }

  private static void assertFormula(String formula, Outcome outcome) {
    assertEquals(Outcome.Status.PROVED, outcome.status(), outcome.note());
    assertEquals(formula, Verifier.verify(outcome.verified().certificate()).problem().formula());
    assertTrue(outcome.note().startsWith("tight where it was tried"), outcome.note());
  }

  @Test
  void gradientDescentHasTwoPieces() {
    assertFormula("max(1 - a*m, a*L - 1)", prove(DESCENT));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"resolvent(a*B, x) | 1/(1 + a)", "x - a*B(x) | sqrt(1 - 2*a + 4*a^2)"})
  void aFormulaMayDivideOrTakeARoot(String step, String formula) {
    assertFormula(
        formula,
        prove(
            """
            param a where 0 < a < 1/2
            operator B: StronglyMonotone(1) and Lipschitz(2)
            zero xs of B
            state x
            step
              next x = STEP
            end
            rate of |x - xs|^2
            """
                .replace("STEP", step)));
  }

  @Test
  void pinnedParametersStayPinned() {
    Problem problem = Parser.parse(DESCENT, Map.of("L", "10", "m", "1"));
    assertFormula("max(1 - a, 10*a - 1)", Prover.prove(problem, Options.defaults()));
  }

  @Test
  void aParameterThatAnEquationDeterminesIsLeftOut() {
    Region region = new Region(Parser.parse(DESCENT.replace("0 < a < 2/L", "a*L == 1"), Map.of()));
    assertEquals(Map.of("a", "1/L"), region.problem().settings());
    assertEquals(Set.of("L", "m"), region.points().get(0).values().keySet());
  }

  @Test
  void aRateThatReachesOneIsRemarkedOn() {
    Outcome outcome =
        prove("param a where 0 < a < 3\nstate x\nstep\nnext x = a*x\nend\nrate of |x|^2");
    assertEquals("a", outcome.verified().problem().formula());
    assertTrue(outcome.note().contains("shows no convergence there"), outcome.note());
  }

  @Test
  void aMaximumGetsItsScalesBack() {
    assertFormula(
        "R^2/(4*t)",
        prove(
            """
            param t, R where t > 0 and R > 0
            function f: Convex
            minimizer xs of f
            point x
            assume |x - xs|^2 <= R^2
            maximize f(prox(t*f, x)) - f(xs)
            """));
  }

  @Test
  void aFormulaForAPartOfTheRangeIsUndecided() {
    // The bound is finite only where a <= 1.
    Outcome outcome =
        prove(
            """
            param a where 0 < a < 2
            point x, y
            assume |x|^2 <= 1
            maximize a*|x|^2 + (a - 1)*|y|^2
            """);
    assertEquals(Outcome.Status.UNDECIDED, outcome.status());
    assertNull(outcome.verified());
    assertTrue(outcome.note().contains("the bound a where a <= 1"), outcome.note());
  }

  @Test
  void withNoFormulaItPointsToSweep() {
    Outcome outcome = prove("param a where a > 0\npoint x\nmaximize a*|x|^2");
    assertEquals(Outcome.Status.UNDECIDED, outcome.status());
    assertTrue(outcome.note().matches("no formula was found.*`sweep`.*"), outcome.note());
  }

  @Test
  void anEmptyRangeIsAnError() {
    assertThrows(InputException.class, () -> prove(DESCENT.replace("< 2/L", "< -2/L")));
  }

  /** The guess from exact values alone, with no solver. */
  private static String guess(String function, boolean rate) {
    String source =
        "param a where 0 < a < 2\nparam b where b > 0\npoint x\nlet v = %s\nmaximize 0*|x|^2";
    Region region = new Region(Parser.parse(source.formatted("1"), Map.of()));
    Conjecture conjecture =
        new Conjecture(
            region,
            rate,
            (point, precision) -> {
              String pinned =
                  function
                      .replaceAll("\\ba\\b", "(" + point.get("a") + ")")
                      .replaceAll("\\bb\\b", "(" + point.get("b") + ")");
              Scalar value = Parser.constant(pinned, new NumberField());
              return Estimate.of(rate ? value.squared() : value);
            });
    conjecture.study(region.points());
    return conjecture.whole();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0 | false",
        "3/7 | true",
        "abs(1 - a) | true",
        "min(a, b) | false",
        "b*max(a^2, 1 - a) | false",
        "max(min(1, b), min(1, a/2)) | false",
        "(1 + a*b)/(2 + a + b^2) | true",
        "sqrt(1 - a + a^2 + a^2*b) | true",
        "b + sqrt(1 + a*b) | false",
        "a + max(0, b - a)^2 | false"
      })
  void exactValuesGiveTheFunctionBack(String function, boolean rate) {
    assertEquals(function, guess(function, rate));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"sqrt(1 + a) + sqrt(1 + b) + sqrt(a + b + 3)", "approx(sqrt(1 + a + b), 40)"})
  void whatIsOfNoLowDegreeGivesNoGuess(String function) {
    assertNull(guess(function, false));
  }

  @Test
  void anEstimateStandsOnlyForANumberThatIsTooSimpleForChance() {
    assertEquals(
        Rational.of(9, 11),
        new Estimate(Rational.of(818181818182L, 1000000000000L), 1e-11).rational());
    assertNull(new Estimate(Rational.of(314159265359L, 100000000000L), 1e-11).rational());
    assertFalse(new Estimate(Rational.ONE, 1e-20).agrees(1.000001));
  }
}
