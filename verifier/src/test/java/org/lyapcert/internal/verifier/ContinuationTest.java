package org.lyapcert.internal.verifier;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.lyapcert.internal.verifier.Checks.accepted;
import static org.lyapcert.internal.verifier.Checks.refuted;
import static org.lyapcert.internal.verifier.Checks.rejected;
import static org.lyapcert.internal.verifier.Draft.condition;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.symbolic.Rational;

/** A counterexample must be the start of a run that keeps every assumption for ever. */
class ContinuationTest {
  private static final String STILL = "next x = x; end; ";
  private static final String DOUBLING = "state x; step; next x = 2*x; end; ";

  @Test
  void aFixedAssumptionInTheStepBindsARunWithNoSteps() {
    String problem = "point b; state x; step; assume |b|^2 <= 1; " + STILL;
    rejected(
        "does not reach assume#1",
        new Sketch().vector("b", "2").about(problem + "claim |b|^2 <= 1"));
    rejected(
        "breaks assume#1",
        new Sketch().vector("b", "2").about(problem + "claim at(1, |x - b|^2) <= 0"));
    refuted(new Sketch().vector("b", "1").about(problem + "claim at(1, |x - b|^2) <= 0"));
  }

  @Test
  void aSequenceKeepsTheAssumptionsOfAStepThatIsNotRun() {
    String problem = "sequence a; state x; step; assume a <= 1; " + STILL;
    rejected(
        "outside the range", new Sketch().symbol("a", "2", "0").about(problem + "claim a <= 1"));
    rejected(
        "outside the range", new Sketch().symbol("a", "1", "2").about(problem + "claim a <= 0"));
    refuted(new Sketch().symbol("a", "1", "0").about(problem + "claim a <= 0"));
    String noisy =
        "sequence a; state x; step; pick e; assume |e|^2 <= a; " + STILL + "claim 0 <= a";
    rejected("not shown to continue", new Sketch().symbol("a", "-1", "1").about(noisy));
  }

  @Test
  void aStartCannotHideBehindTheListedValues() {
    String problem = "sequence a; start a = 2; point b; state x; step; assume a <= 1; " + STILL;
    rejected("outside the range", new Sketch().symbol("a", "0").about(problem + "claim a <= 1"));
    rejected(
        "every later step",
        new Sketch().symbol("a", "0").vector("b", "1").about(problem + "claim |b|^2 <= 0"));
  }

  @Test
  void onlyTheStartedValueOfASequenceIsInDoubt() {
    String problem = "sequence a, c; start c = 1; point b; state x; step; assume a <= 1; " + STILL;
    Sketch sketch = new Sketch().symbol("a", "0").symbol("c", "0").vector("b", "1");
    refuted(sketch.about(problem + "claim |b|^2 <= 0"));
    refuted(sketch.about(problem.replace("a <= 1", "c <= 1") + "claim c <= 0"));
  }

  @Test
  void aStepThatIsRunNeedsOnlyItsOwnStateAndTheRestNeedAny() {
    String problem =
        "sequence a; state x; step; assume a*|x|^2 <= 1; next x = 2*x; end; claim |next(next(x))|^2 <= 0";
    Sketch sketch = new Sketch().vector("x[0]", "1/2");
    refuted(sketch.symbol("a", "1", "0").about(problem));
    rejected("not shown to continue", sketch.symbol("a", "1", "1").about(problem));
  }

  @Test
  void aQuadraticHasAGradientAtEveryLaterStep() {
    refuted(
        new Sketch()
            .matrix("f", "1")
            .vector("x[0]", "1")
            .about(
                "function f: Convex; state x; step; next x = x - grad f(x); end; claim |x|^2 <= 0"));
  }

  @Test
  void aConditionThatLooksFarAheadIsCheckedFromStepZero() {
    String problem = "sequence a where a <= next(next(next(next(a)))) <= 1; claim a <= 1";
    rejected("outside the range", new Sketch().symbol("a", "2", "0").about(problem));
  }

  @Test
  void aSequenceHasNoValuesPastTheCheckedOnes() {
    String problem = "sequence a where a <= 1; claim a <= 0";
    refuted(new Sketch().symbol("a", "1", "1").about(problem));
    rejected("past the end", new Sketch().symbol("a", "1", "1", "1").about(problem));
    rejected("has no value", new Sketch().about(problem));
  }

  @ParameterizedTest
  @ValueSource(strings = {"a*k <= 1000", "sum(a) <= 1000", "a*2^k <= 1000"})
  void aConditionMayNotFailLater(String condition) {
    rejected(
        "every later step",
        new Sketch().symbol("a", "1").about("sequence a where " + condition + "; claim a <= 0"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ':',
      value = {
        "|e|^2 <= |x|^2 : true",
        "|e|^2 <= 1 : true",
        "<e, x> == 0 : true",
        "<x, z> == 0 : true",
        "e == 0 : true",
        "t <= |x|^2 : true",
        "-|x|^2 <= 2*<x, b> + |b|^2 : true",
        "-|x|^2 <= 3*<x, b> + |b|^2 : false",
        "|x|^2 <= 100 : false",
        "e == x : false",
        "1 <= |e|^2 : false",
        "|e|^2 < |x|^2 : false",
        "0 <= f(x) : false",
        "0 <= (5 - k)*|x|^2 : false",
        "e in subgrad f(x) : false",
        "psd [[|e|^2]] : false"
      })
  void theStepsAssumptionsMustHoldWithZeroPicks(String assumption, boolean holds) {
    Certificate certificate =
        new Sketch()
            .vector("x[0]", "1")
            .about(
                "function f: Convex; point b; state x; step; pick e, z; pick scalar t; assume "
                    + assumption
                    + "; next x = 2*x; end; claim |x|^2 <= 0");
    if (holds) refuted(certificate);
    else rejected("not shown to continue", certificate);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "y = argmin u: <u, x>",
        "v = h(x)",
        "g = subgrad h(x)",
        "v = h(b)",
        "g = grad f(x)",
        "y = prox(s, x)",
        "y = resolvent(B, x)"
      })
  void whatALaterStepWritesMustExist(String line) {
    String oracles =
        "function h: Indicator; function f: Convex; function s: Smooth(2); operator B: Lipschitz(2); point b; ";
    rejected(
        "not shown to exist",
        new Sketch()
            .vector("x[0]", "1")
            .about(oracles + "state x; step; " + line + "; " + STILL + "claim |x|^2 <= 0"));
  }

  @ParameterizedTest
  @CsvSource({"'1 0', '0 1', true", "'1 0', '0 0', false"})
  void anArgminGoesOnExistingIfItsQuadraticIsDefinite(String first, String second, boolean exists) {
    Certificate certificate =
        Sketch.plane()
            .matrix("A", first, second)
            .vector("x[0]", "1", "0")
            .vector("argmin#1[0]", "1", "0")
            .about(
                "linear A; state x; step; next x = argmin u: |A(u)|^2/2 - <x, u>; end; claim |next(x)|^2 <= 0");
    if (exists) refuted(certificate);
    else rejected("not shown to exist", certificate);
  }

  @ParameterizedTest
  @CsvSource({"'1 1', '-1 0', true", "'1 1', '1 0', false"})
  void aResolventGoesOnExistingForAMonotoneMatrix(String first, String second, boolean exists) {
    Certificate certificate =
        Sketch.plane()
            .matrix("B", first, second)
            .vector("x[0]", "1", "0")
            .about(
                "operator B: Lipschitz(2); state x; step; next x = resolvent(B, x); end; claim |x|^2 <= 0");
    if (exists) refuted(certificate);
    else rejected("not shown to exist", certificate);
  }

  @Test
  void anIndicatorIsFiniteAtItsProjectionsAndMinimizers() {
    String problem =
        "function h, j: Indicator; minimizer xs of h; point b; state x; step; y = prox(h, x); next x = y; end; ";
    Sketch sketch = new Sketch().vector("x[0]", "1").vector("prox#1[0]", "1").vector("b", "5");
    refuted(sketch.about(problem + "potential h(xs) + h(y); claim h(x) + h(next(x)) + |x|^2 <= 0"));
    refuted(sketch.about(problem + "potential h((x + y)/2); claim |y|^2 <= 0"));
    rejected(
        "not shown to exist",
        new Sketch()
            .vector("x[0]", "2")
            .vector("prox#1[0]", "1")
            .about(problem + "potential h(x); claim |y|^2 <= 0"));
    for (String potential : List.of("h(2*x - y)", "h(b)", "j(xs)", "j(y)", "h(2*y)"))
      rejected(
          "not shown to exist",
          sketch.about(problem + "potential " + potential + "; claim |x|^2 <= 0"));
    rejected("not shown to exist", sketch.about(problem + "claim j(x) + |x|^2 <= 0"));
  }

  @Test
  void growthRefutesOnlyARateBelowIt() {
    Sketch sketch = new Sketch().vector("x[0]", "1").growth("2");
    assertEquals(
        Rational.of(4),
        refuted(sketch.about(DOUBLING + "rate of |x|^2 <= 1.99")).example().value());
    accepted(Verified.Verdict.ATTAINED, sketch.about(DOUBLING + "rate of |x|^2 <= 2"));
    refuted(sketch.about(DOUBLING + "rate of |x|^2"));
    refuted(sketch.claimed("399/100").about(DOUBLING + "rate of |x|^2"));
    refuted(sketch.claimed("0").about(DOUBLING + "rate of |x|^2"));
    accepted(Verified.Verdict.ATTAINED, sketch.claimed("4").about(DOUBLING + "rate of |x|^2 <= 1"));
    rejected("cannot be negative", sketch.claimed("-1").about(DOUBLING + "rate of |x|^2"));
  }

  @Test
  void aSumDivergesOnlyFromFactorOne() {
    refuted(
        new Sketch()
            .vector("x[0]", "1")
            .growth("-1")
            .about("state x; step; next x = -x; end; summable |x|^2"));
    rejected(
        "the goal holds",
        new Sketch()
            .vector("x[0]", "1")
            .growth("1/2")
            .about("state x; step; next x = x/2; end; summable |x|^2"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ':',
      value = {
        "state x; step; next x = (2 - k)*x; end; rate of |x|^2 : step number",
        "state x; step; next x = 2*x; end; rate of |x|^2/8^k : step number",
        "state x; step; next x = 2*initial(x); end; rate of |x|^2 : step number",
        "state x; step; next x = 3*x; end; rate of |x|^2 : does not follow",
        "point b; state x; step; next x = x + b; end; rate of |x|^2 : fixed vector `b`",
        "scalar t; state x; step; assume |x|^2 <= t; next x = 2*x; end; rate of |x|^2 : fixed quantity `t`",
        "state x; step; assume |x|^2 <= 9; next x = 2*x; end; rate of |x|^2 : constant term",
        "state x; step; next x = 2*x; end; rate of 2 - |x|^2 : constant term",
        "state x; step; assume psd [[9 - |x|^2]]; next x = 2*x; end; rate of |x|^2 : constant term",
        "state x; step; next x = 2*x; end; rate of -|x|^2 : not positive",
        "state x; step; next x = 2*x; end; rate of 0*|x|^2 : not positive",
        "state x; step; pick scalar s; next x = 2*x; end; rate of |x|^2 + next(s) : `s[0]` does not follow",
        "'function f: Convex; state x; step; next x = 2*x; end; rate of |x|^2' : a matrix for every oracle",
        "state x; step; next x = 2*x; end; claim |x|^2 <= 0 : belongs to a rate"
      })
  void oneGrowingStepIsNotARate(String problem, String reason) {
    rejected(
        reason,
        new Sketch()
            .vector("x[0]", "1")
            .vector("b", "1")
            .value("t", "5")
            .value("s[0]", "1")
            .growth("2")
            .about(problem));
  }

  @Test
  void aRunThatStopsHasNoFactor() {
    rejected(
        "not positive",
        new Sketch()
            .vector("x[0]", "1")
            .growth("0")
            .about("state x; step; next x = 0; end; rate of |x|^2"));
    rejected(
        "belongs to a rate", new Sketch().vector("x[0]", "1").about(DOUBLING + "rate of |x|^2"));
  }

  @Test
  void aConditionOnEveryStepBindsASelfSimilarRunToo() {
    // The condition says that c is zero.
    String problem =
        "param c where c >= 0; assume c*k <= 100; state x; step; next x = c*x; end; rate of |x|^2 <= 1/2";
    rejected(
        "every later step",
        new Sketch().symbol("c", "2").vector("x[0]", "1").growth("2").about(problem));
  }

  @Test
  void anAssumptionOnTheStartDoesNotPinTheRun() {
    refuted(
        new Sketch()
            .vector("x[0]", "1")
            .growth("2")
            .about(
                DOUBLING
                    + "assume <initial(x), initial(x)> <= 1 and initial(|x|^2) <= 1; rate of |x|^2 <= 1"));
  }

  @Test
  void growthIsASimilarityThatCommutesWithTheOracles() {
    String problem = "linear A; state x; step; next x = A(x); end; rate of |x|^2 <= 1";
    Sketch sketch = Sketch.plane().vector("x[0]", "1", "0").growth("0 -2", "2 0");
    refuted(sketch.matrix("A", "0 -2", "2 0").about(problem));
    rejected("does not commute", sketch.matrix("A", "0 0", "2 0").about(problem));
    rejected(
        "orthogonal",
        sketch
            .matrix("A", "2 0", "0 2")
            .vector("x[0]", "1", "0")
            .growth("2 0", "0 1")
            .about(problem));
    rejected("not a multiple of an orthogonal", sketch.metric("1", "2").about(problem));
  }
}
