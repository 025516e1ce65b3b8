package org.lyapcert.internal.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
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

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lyapcert.internal.refute.Trajectory;
import org.lyapcert.internal.sdp.Approximation;
import org.lyapcert.internal.symbolic.Rational;

/** The lower side of a rate: spirals, cycles, and linear runs of every shape. */
class WorstRunTest {
  private static final String SMOOTH =
      "function f: SmoothStronglyConvex(1, 10); minimizer xs of f; ";
  private static final String BALL = example("heavy-ball.lyap");
  private static final Options TIGHT = Options.defaults().withTight(true);

  private static String tied(String method) {
    return method.replace("state x, xp", "state x, xp\nstart xp = x");
  }

  private static void meets(Outcome outcome) {
    double gap = Approximation.of(outcome.upper()) - Approximation.of(outcome.lower());
    assertTrue(gap >= 0 && gap <= 2e-6, outcome.lower() + " to " + outcome.upper());
  }

  @ParameterizedTest
  @CsvSource({"m=1, L=10", "m=1e-7, L=1e-6", "m=3e9, L=3e10"})
  void aSpiralIsSlowerThanEveryQuadratic(String m, String l) {
    between("0.845845", "0.845846", is(PROVED, prove(BALL, m, l)).lower());
  }

  @Test
  void tightRaisesTheLiftUntilTheSidesMeet() {
    meets(Prover.prove(parse(BALL), TIGHT));
  }

  @Test
  void aStatedRateIsRefutedByASpiralAndProvedByALift() {
    String stated = BALL.strip() + " <= ";
    is(REFUTED, prove(stated + "0.845845\n"));
    is(PROVED, Prover.prove(parse(stated + "0.85\n"), TIGHT));
    is(UNDECIDED, Prover.prove(parse(stated + "0.85\nlift 1\n"), TIGHT));
    is(UNDECIDED, Prover.prove(parse(stated + "0.85\n"), TIGHT.withLift(1)));
  }

  @Test
  void heavyBallDivergesAndJustBeforeThatCycles() {
    between("1.0801", "1.0802", is(REFUTED, prove(BALL, "L=25")).lower());
    assertEquals(Rational.ONE, is(REFUTED, prove(BALL, "L=18.2")).lower());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "function f: LipschitzConvex(1); minimizer xs of f; state x; step; next x = x - subgrad f(x)/10; end; summable f(x) - f(xs)",
        "function f: SmoothConvex(1); minimizer xs of f; state x, xp; step; next x = x - 2.5*grad f(x) + 0.6*(x - xp); next xp = x; end; summable f(x) - f(xs)",
        "param L where L > 0; function f: SmoothConvex(L); minimizer xs of f; state x, xp; step; next x = x - 2.5/L*grad f(x) + 0.6*(x - xp); next xp = x; end; summable f(x) - f(xs)",
        SMOOTH
            + "state x; step; pick e; assume |e|^2 <= 1; next x = x - (grad f(x) + e)/10; end; summable |x - xs|^2"
      })
  void aSumIsRefutedWhereNoQuadraticRefutesIt(String problem) {
    is(REFUTED, prove(problem));
  }

  @Test
  void severalOraclesAndPicksAndEqualitiesHaveSpirals() {
    meets(prove(example("davis-yin.lyap")));
    meets(
        prove(
            SMOOTH
                + "state x; step; pick y; assume <grad f(y), y - x> == 0; assume <grad f(y), grad f(x)> == 0; next x = y; end; rate of f(x) - f(xs)"));
  }

  @Test
  void aCallAtAnEarlierPointGetsTheEarlierAnswer() {
    between(
        "0.845845",
        "0.845846",
        prove(BALL.replace("rate of |x - xs|^2", "rate of f(xp) - f(xs)")).lower());
  }

  @Test
  void aTiedStartIsLedOntoTheSpiral() {
    Outcome outcome = prove(tied(BALL));
    between("0.845845", "0.845846", outcome.lower());
    assertTrue(outcome.verified().example().step() > 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {"1/10 @ |x - xs|^2 @ 1/2 + sqrt(15)/10", "9/10 @ f(x) - f(xs) @ 3*sqrt(10)/10"})
  void aTiedStartOnQuadraticsIsASumOfModes(String beta, String measure, String rate) {
    Outcome outcome =
        prove(
            "function f: Quadratic(1, 10); minimizer xs of f; state x, xp; start xp = x; step; next x = x - grad f(x)/10 + "
                + beta
                + "*(x - xp); next xp = x; end; assume initial(|x - xs|^2) <= 1/7; rate of "
                + measure);
    assertEquals(rate, outcome.lower().toString());
    assertEquals(rate, outcome.upper().toString());
  }

  @Test
  void aModeThatTheStartRulesOutIsNoCounterexample() {
    // From any other start, y would double at every step.
    Outcome outcome =
        prove(
            "state x, y; start y = 0*x; step; next x = x/2; next y = 2*y; end; rate of |x|^2 + |y|^2");
    assertNull(outcome.upper());
    assertEquals(Rational.HALF, outcome.lower());
  }

  @Test
  void theWorstFunctionOfBlocksCouplesThem() {
    Outcome outcome =
        prove(
            "space X, Y; function H on (X, Y): SmoothStronglyConvex(1, 10); point xs in X; point ys in Y; assume grad[1] H(xs, ys) == 0; assume grad[2] H(xs, ys) == 0; state x in X; state y in Y; step; next x = x - grad[1] H(x, y)/10; next y = y - grad[2] H(x, y)/4; end; rate of |x - xs|^2 + |y - ys|^2");
    between("1.5", "2", is(REFUTED, outcome).lower());
  }

  @Test
  void anExactRateNeedsNoFlag() {
    assertEquals("1 - sqrt(10)/10", prove(example("triple-momentum.lyap")).upper().toString());
    assertEquals(number("9/10"), prove(example("triple-momentum.lyap"), "L=100").upper());
  }

  @ParameterizedTest
  @ValueSource(strings = {"SmoothStronglyConvex", "Quadratic"})
  void aTrajectoryFollowsTheMethod(String name) {
    Outcome outcome =
        prove(
            "function f: "
                + name
                + "(1, 10); minimizer xs of f; state x, xp; start xp = x; step; next x = x - grad f(x)/10 + (x - xp)/10; next xp = x; end; rate of |x - xs|^2");
    Trajectory run = Trajectory.of(outcome.verified(), 60);
    assertEquals(60, run.points().size());
    double rho = Approximation.of(outcome.lower());
    assertEquals(rho * rho, run.measures().get(59) / run.measures().get(58), 1e-6);
    for (int k = 0; k < 60; k++)
      assertEquals(
          1,
          Math.pow(Math.hypot(run.points().get(k)[0], run.points().get(k)[1]), 2)
              / run.measures().get(k),
          1e-6);
  }

  @Test
  void aTrajectoryHasBothSidesOfAClaim() {
    Trajectory run =
        Trajectory.of(
            is(
                    REFUTED,
                    prove(
                        "state x; step; next x = 2*x; end; assume initial(|x|^2) == 1; claim |x|^2 <= 5*k for k >= 1"))
                .verified(),
            40);
    assertEquals(List.of(Double.NaN, 4.0, 16.0), run.measures());
    assertEquals(List.of(Double.NaN, 5.0, 10.0), run.limits());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "let h = [1/8, 1/4]; "
            + SMOOTH
            + "state x; step; next x = x - h[k mod 2]*grad f(x); end; rate of |x - xs|^2 @ sqrt(42)/8",
        "function f[1..2]: SmoothStronglyConvex(1, 10); minimizer xs of f[1] + f[2]; assume grad f[1](xs) == 0; state x; step; random i in 1..2; next x = x - grad f[i](x)/10; end; rate of expect(|x - xs|^2) @ 9/10",
        "function f: Differentiable; minimizer xs of f; assume for all u: <grad f(u), u - xs> >= 3*|u - xs|^2; assume for all u: |grad f(u)|^2 <= 25*|u - xs|^2; state x; step; next x = x - 3/25*grad f(x); end; rate of |x - xs|^2 @ 16/25"
      })
  void periodsChoicesAndOwnClassesHaveLinearRuns(String problem, String rate) {
    assertEquals(rate, is(PROVED, prove(problem)).lower().toString());
  }

  @Test
  void aPeriodicMethodHasSpirals() {
    String twice = BALL.replace("alpha*grad", "if(k mod 2 == 0, alpha, alpha)*grad");
    between("0.845845", "0.8605", prove(twice).lower());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "function f: Differentiable; assume for all u, v: |grad f(u) - grad f(v)|^2 <= |u - v|^2; point x, y; claim f(y) <= f(x) + <grad f(x), y - x> + |y - x|^2/3",
        "function f: SmoothConvex(1); state x; step; noise e; y = x - e; next x = y - grad f(y); end; claim expect(<e, grad f(y)>) >= 0",
        "space X; function H on (X, X): Convex and Smooth(1); point a, b; claim |grad[1] H(a, b) - grad[1] H(b, b)|^2 <= |a - b|^2/2"
      })
  void aClaimIsRefutedByAMemberGivenInFull(String problem) {
    is(REFUTED, prove(problem));
  }

  @Test
  void aSpiralProgramMayHaveNothingToDemand() {
    String bregman = "(%1$s(u) - %1$s(v) - <grad %1$s(v), u - v>)";
    Outcome outcome =
        prove(
            "function f, w: Convex and Differentiable; minimizer xs of f; assume for all u, v: "
                + bregman.formatted("w")
                + " <= "
                + bregman.formatted("f")
                + " <= 4*"
                + bregman.formatted("w")
                + "; state x; step; next x = argmin u: 4*w(u) + <grad f(x) - 4*grad w(x), u>; end; rate of w(xs) - w(x) - <grad w(x), xs - x>");
    assertEquals(number("3/4"), is(PROVED, outcome).lower());
    assertEquals("", outcome.note());
  }
}
