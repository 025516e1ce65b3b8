package org.lyapcert.internal.verifier;

import static org.lyapcert.internal.verifier.Checks.accepted;
import static org.lyapcert.internal.verifier.Checks.refuted;
import static org.lyapcert.internal.verifier.Checks.rejected;

import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lyapcert.internal.certificate.Certificate;

/** The samples of a counterexample must come from true members of the classes. */
class InstanceTest {
  private static final String FALSE = "; claim 1 <= 0";

  @ParameterizedTest
  @CsvSource(
      delimiter = ':',
      value = {
        "SmoothConvex(2) : 2 0 : 0 0 : ",
        "SmoothConvex(2) : 2 0 : 0 3 : breaks the rule",
        "SmoothConvex(2) : 1 2 : 2 1 : breaks the rule",
        "SmoothConvex(2) : 1 1 : 1 1 : ",
        "SmoothConvex(2) : 1 1 : 0 1 : not symmetric",
        "Convex : 0 1 : 1 0 : breaks the rule",
        "Quadratic(-1, 1) : 0 1 : 1 0 : ",
        "Quadratic(0, 1) : 0 1 : 1 0 : breaks the rule",
        "Indicator : 0 0 : 0 0 : ",
        "Indicator : 1 0 : 0 1 : Indicator",
        "LipschitzConvex(9) : 1 0 : 0 0 : LipschitzConvex.bound",
        "LipschitzConvex(0) : 0 0 : 0 0 : ",
        "Convex and Smooth(1) : 1 0 : 0 2 : breaks the rule Smooth",
        "GradientDominated(1) : 1 0 : 0 0 : ",
        "GradientDominated(2) : 1 0 : 0 0 : breaks the rule",
        "SectorBounded(1, 2) : 1 0 : 0 2 : ",
        "SectorBounded(1, 2) : 1 0 : 0 0 : breaks the rule"
      })
  void aQuadraticIsInTheClassInEveryDirection(
      String of, String first, String second, String reason) {
    expect(
        reason,
        Sketch.plane()
            .matrix("f", first, second)
            .about("function f: " + of + "; minimizer xs of f" + FALSE));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "operator A: Monotone | 0 5 | -5 0 | ",
            "operator A: Cocoercive(1) | 0 1 | -1 0 | breaks the rule",
            "operator A: Nonexpansive | 1 1 | 0 0 | breaks the rule",
        "linear A: Skew(1) | 0 1 | -1 0 | ", "linear A: Skew(1) | 0 1 | 1 0 | adjoint",
            "linear A: Symmetric(0, 2) | 1 1 | 0 1 | not symmetric",
        "linear A: Norm(2) | 1 1 | 1 1 | ", "linear A: Norm(1.9) | 1 1 | 1 1 | breaks the rule",
            "linear A: SingularValues(1, 2) | 1 1 | 1 1 | below"
      })
  void soIsAMatrix(String declaration, String first, String second, String reason) {
    expect(reason, Sketch.plane().matrix("A", first, second).about(declaration + FALSE));
  }

  @Test
  void theAdjointIsThatOfTheMetric() {
    Sketch sketch = Sketch.plane().matrix("A", "0 1", "0 0").vector("b", "1", "0");
    refuted(sketch.about("linear A; point b; claim |A'(b)|^2 <= 0"));
    rejected("the goal holds", sketch.about("linear A; point b; claim |A(b)|^2 <= 0"));
    // With these weights |A'(b)|² = 1/2, and the transpose would give 2.
    refuted(sketch.metric("1", "2").about("linear A; point b; claim |A'(b)|^2 <= 1/3"));
    rejected("the goal holds", sketch.about("linear A; point b; claim |A'(b)|^2 <= 1/2"));
    rejected("not symmetric", sketch.matrix("A", "1 1", "1 1").about("function A: Convex" + FALSE));
    refuted(sketch.matrix("A", "2 2", "1 1").about("function A: Convex" + FALSE));
    refuted(sketch.matrix("A", "1 0", "0 2").about("linear A" + FALSE));
    rejected("needs a matrix", new Sketch().about("linear A" + FALSE));
    rejected("needs a matrix", new Sketch().matrix("A").about("linear A" + FALSE));
  }

  @Test
  void callsAgreeWithTheMatrix() {
    String problem = "function f: SmoothConvex(2); point b; claim f(b) <= 0";
    Sketch sketch = new Sketch().matrix("f", "2").vector("b", "3");
    refuted(sketch.vector("f#1", "6").value("f#1", "9").about(problem));
    rejected("does not agree", sketch.value("f#1", "10").about(problem));
    rejected("does not agree", sketch.vector("f#1", "5").value("f#1", "9").about(problem));
  }

  @Test
  void theIndicatorOfTheOriginHasEverySubgradientThereAndNoGradient() {
    Sketch sketch = new Sketch().matrix("h").vector("h#1", "7");
    String problem = "function h: Convex; point b; claim |subgrad h(b)|^2 <= 0";
    refuted(sketch.about(problem));
    rejected("does not agree", sketch.about(problem.replace("subgrad", "grad")));
    rejected("cannot be the indicator", sketch.about(problem.replace("Convex", "SmoothConvex(1)")));
    rejected("cannot be the indicator", sketch.about("function h: Arbitrary" + FALSE));
    rejected("breaks the rule", sketch.about(problem.replace("Convex", "LipschitzConvex(9)")));
    rejected("does not agree", sketch.vector("b", "1").about(problem));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Convex and Smooth(1)",
        "SectorBounded(0, 1)",
        "SlopeRestricted(0, 1)",
        "GradientDominated(1)"
      })
  void samplesCountOnlyWhereTheyInterpolate(String of) {
    rejected(
        "needs a matrix", new Sketch().about("function f: " + of + "; minimizer xs of f" + FALSE));
  }

  @Test
  void samplesKeepEveryRule() {
    String problem =
        "function f: SmoothConvex(1); minimizer xs of f; point b; maximize f(b) - f(xs)";
    Sketch sketch = new Sketch().vector("b", "2").vector("f#2", "2");
    accepted(Verified.Verdict.ATTAINED, sketch.value("f#2", "2").about(problem));
    refuted(sketch.claimed("-1").about(problem));
    accepted(Verified.Verdict.ATTAINED, sketch.claimed("2").about(problem));
    rejected("breaks SmoothConvex", sketch.value("f#2", "2001/1000").about(problem));
    rejected("breaks SmoothConvex", sketch.value("f#2", "1999/1000").about(problem));
    rejected(
        "has a gradient",
        new Sketch().about("function f: Convex; point b; claim |grad f(b)|^2 <= -1"));
  }

  @Test
  void onePointHasOneValue() {
    rejected(
        "second answer",
        new Sketch()
            .value("f#1", "1")
            .about("function f: Arbitrary; point a, b; claim f(a) <= f(b)"));
    rejected(
        "second answer",
        new Sketch()
            .vector("B#1[0]", "1")
            .about(
                "operator B: Monotone; state x; step; next x = B(x) - B(x); end; claim |next(x)|^2 <= 0"));
    refuted(
        new Sketch()
            .vector("f#1", "1")
            .about("function f: Convex; point b; claim |subgrad f(b) - subgrad f(b)|^2 <= 0"));
  }

  @Test
  void aStationaryPointIsNotAMinimizer() {
    rejected("not plainly convex", new Sketch().about("y = argmin u: -|u|^2" + FALSE));
    String smooth = "function f: Smooth(9); point b; y = prox(f, b)" + FALSE;
    rejected("global minimizer", new Sketch().about(smooth));
    rejected("global minimizer", new Sketch().matrix("f", "-2").about(smooth));
    refuted(new Sketch().matrix("f", "2").about(smooth));
    rejected(
        "breaks argmin#1",
        new Sketch().vector("argmin#1", "1").about("y = argmin u: |u|^2" + FALSE));
  }

  @Test
  void aProxOfAnyFunctionBeatsTheOtherSamples() {
    String problem = "function f: Arbitrary; point b; y = prox(f, b); claim f(y) <= f(b) - 1";
    Sketch sketch = new Sketch().vector("prox#1", "1");
    refuted(sketch.value("f#1", "-1/2").about(problem));
    rejected("breaks minimality", sketch.value("f#1", "-1/3").about(problem));
    rejected("global minimizer", new Sketch().matrix("f", "1").about(problem));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ':',
      value = {
        "|b|^2 <= 1 : ",
        "|b|^2 < 2 : ",
        "|b|^2 < 1 : breaks assume#1",
        "|b|^2 <= 1/2 : breaks",
        "|b|^2 == 1 : ",
        "|b|^2 == 2 : breaks",
        "b == 0 : breaks",
        "psd [[|b|^2, 1], [1, 1]] : ",
        "psd [[|b|^2, 2], [2, 1]] : breaks",
        "psd [[0, |b|^2], [|b|^2, 1]] : breaks",
        "min(|b|^2, 2) <= 1/2 : equals none",
        "0 <= max(|b|^2, -1) : breaks max#1.1",
        "min(|b|^2, 0) <= 0 : "
      })
  void everyAssumptionHolds(String assumption, String reason) {
    expect(reason, new Sketch().vector("b", "1").about("point b; assume " + assumption + FALSE));
  }

  @Test
  void parametersLieInTheirRange() {
    String problem = "param a where 0 < a <= 1; claim a <= -1";
    refuted(new Sketch().symbol("a", "1").about(problem));
    rejected("outside the range", new Sketch().symbol("a", "0").about(problem));
    rejected("not a constant", new Sketch().symbol("a", "a").about(problem));
    rejected("division by zero", new Sketch().symbol("a", "0").about("param a; claim a/a <= 0"));
  }

  @Test
  void aClaimFailsOnlyAtAStepThatItCovers() {
    String problem = "claim 3 <= k for k >= 2";
    refuted(new Sketch().step(2).about(problem));
    rejected("the goal holds", new Sketch().step(3).about(problem));
    rejected("says nothing of step 1", new Sketch().step(1).about(problem));
    refuted(new Sketch().step(200).about("claim k <= 0"));
    rejected("says nothing of step 201", new Sketch().step(201).about("claim k <= 0"));
    rejected("says nothing of step 1", new Sketch().step(1).about("claim 1 <= 0"));
  }

  @Test
  void theShapeOfAnInstanceIsChecked() {
    String problem = "point b; claim 0 <= |b|^2";
    rejected("positive weights", new Sketch().metric("-1").vector("b", "1").about(problem));
    rejected("positive weights", new Sketch().metric("0").about(problem));
    rejected("positive weights", new Sketch().metric().about(problem));
    rejected("wrong number of coordinates", new Sketch().vector("b", "1", "1").about(problem));
    rejected("no oracle `f`", new Sketch().matrix("f", "1").about(problem));
    rejected("wrong number of rows", new Sketch().matrix("A", "1", "1").about("linear A" + FALSE));
    rejected(
        "wrong number of rows",
        new Sketch().matrix("H", "1").about("space X; function H on (X, X): Convex" + FALSE));
    rejected(
        "400 dimensions",
        new Sketch().metric(Collections.nCopies(401, "1").toArray(String[]::new)).about(problem));
    rejected(
        "64 dimensions",
        new Sketch()
            .metric(Collections.nCopies(65, "1").toArray(String[]::new))
            .growth("1")
            .about("state x; step; next x = x; end; rate of |x|^2"));
    rejected("the goal holds", new Sketch().value("1", "-1").about("claim 0 <= 1"));
  }

  @Test
  void aMatrixActsOnAllBlocksEndToEnd() {
    String problem =
        "space X, Y; function H on (X, Y): SmoothConvex(2); point a in X; point b in Y; claim |grad[2] H(a, b)|^2 <= 0";
    Sketch sketch =
        new Sketch().vector("a", "1").vector("H#1.1", "1").vector("H#1.2", "1").value("H#1", "1/2");
    refuted(sketch.matrix("H", "1 1", "1 1").about(problem));
    rejected("breaks the rule", sketch.matrix("H", "1 1", "1 2").about(problem));
    rejected("breaks the rule", sketch.matrix("H", "1 1", "1 0").about(problem));
    rejected("not symmetric", sketch.matrix("H", "1 0", "1 1").about(problem));
    rejected("does not agree", sketch.matrix("H", "1 0", "0 1").about(problem));
  }

  private static void expect(String reason, Certificate certificate) {
    if (reason == null) refuted(certificate);
    else rejected(reason, certificate);
  }
}
