package org.lyapcert.internal.verifier;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.lyapcert.internal.verifier.Checks.proved;
import static org.lyapcert.internal.verifier.Checks.refuted;
import static org.lyapcert.internal.verifier.Checks.rejected;
import static org.lyapcert.internal.verifier.Checks.terms;
import static org.lyapcert.internal.verifier.Draft.condition;

import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.unroll.Step;
import org.lyapcert.internal.unroll.Window;

/** A window holds all that the problem says of its steps, and nothing else. */
class UnrollingTest {
  @ParameterizedTest
  @ValueSource(strings = {"pick e", "e = 2*x"})
  void aNameFromTheStepBringsTheStepsAssumptions(String line) {
    String problem =
        "state x; step; "
            + line
            + "; assume |e|^2 <= 4*|x|^2; next x = x; end; maximize initial(|e|^2 - 4*|x|^2)";
    proved(
        Draft.of("bound").fact(line.startsWith("pick") ? "1" : "0", "assume#1[0]").about(problem));
  }

  @Test
  void aPickThatIsReadKeepsItsBound() {
    rejected(
        "breaks assume#1[0]",
        new Sketch()
            .vector("e[0]", "2")
            .about("state x; step; pick e; assume |e|^2 <= 1; next x = x; end; claim |e|^2 <= 1"));
  }

  @Test
  void everyStateIsNamedAtEveryStepOfTheWindow() {
    proved(
        Draft.of("claim")
            .square("0", "x[0]")
            .about("state x; step; next x = 0; end; claim 0*at(1, |x|^2) <= 0"));
    proved(
        Draft.of("bound")
            .square("0", "x[0]")
            .about("state x; step; next x = 0; end; maximize at(1, |x|^2)"));
    Draft ahead = Draft.of("measure").lyapunov("").identity("decrease").square("0", "x[k+1]");
    proved(ahead.about("state x; step; next x = 0; end; rate of 0*k"));
  }

  @ParameterizedTest
  @CsvSource({
    "k-2, false",
    "k-1, true",
    "k+3, true",
    "k+4, false",
    "0, true",
    "2, true",
    "3, false"
  })
  void aConditionOnSequencesIsGivenAtTheStepsInReach(String step, boolean given) {
    String name = "a[" + step + "]";
    Draft draft =
        Draft.of("claim")
            .windows(1, 1, 0)
            .square(name, "")
            .nonnegative(name, condition("assume#1[" + step + "]"));
    Certificate certificate =
        draft.about("sequence a where a >= 0; claim 0*initial(a)*k <= 0 for k >= 1");
    if (given) proved(certificate);
    else rejected("no symbol", certificate);
  }

  @Test
  void aConditionOnSequencesReachesAsFarAsTheGoal() {
    Function<String, Draft> at =
        step ->
            Draft.of("claim")
                .square("a[" + step + "]", "")
                .nonnegative("a[" + step + "]", condition("assume#1[" + step + "]"));
    proved(at.apply("k+3").about("sequence a where a >= 0; claim 0*next(a) <= 0"));
    rejected(
        "no symbol", at.apply("k+3").about("sequence a where a + 0*next(a) >= 0; claim 0*a <= 0"));
    rejected(
        "outside the range: a <= 1 is false at step 5",
        new Sketch()
            .symbol("a", "0", "0", "0", "0", "0", "2", "0")
            .about("sequence a where a <= 1; claim at(5, a) <= 1"));
  }

  @Test
  void anEqualityOfNumbersHoldsBothWays() {
    String problem = "param a, b where a == b; claim b <= a";
    proved(
        Draft.of("claim")
            .slack("a - b")
            .nonnegative("a - b", condition("assume#1.reverse"))
            .about(problem));
    rejected("outside the range", new Sketch().symbol("a", "0").symbol("b", "1").about(problem));
  }

  @Test
  void aMembershipInTheStepIsAboutThatStep() {
    String problem =
        "function f: Convex; minimizer xs of f; state x; step; pick g; assume g in subgrad f(x); next x = x - g; end; claim f(xs) <= f(xs) + <g, x - xs>";
    proved(
        Draft.of("claim")
            .fact("1", "Convex", "f#1", "f#2[k]")
            .fact("1", "Convex", "f#2[k]", "f#1")
            .about(problem));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "scalar s, t; assume psd [[1, s], [t, 1]] @ not symmetric",
        "function f, g: Convex; minimizer xs of f + -1*g @ must be positive",
        "function f: Arbitrary; function g: Smooth(1); y = argmin u: f(u) + g(u) @ alone unless it is convex",
        "state x; start x = 2*x; step; next x = x; end; y = initial(x) @ depends on itself"
      })
  void aProblemThatMakesNoSenseProvesNothing(String statements, String reason) {
    rejected(reason, Hostile.problem(statements));
  }

  @ParameterizedTest
  @ValueSource(strings = {"grad f(xs)", "b*3 - 3*b", "S(b) + S'(b)", "grad f(y) + y - b"})
  void theseVanishByConstruction(String vector) {
    proved(
        Draft.of("claim")
            .about(
                "function f: Smooth(1); minimizer xs of f; linear S: Skew(1); point b; y = prox(f, b); claim |"
                    + vector
                    + "|^2 <= 0"));
  }

  @Test
  void aSkewMapIsItsMatrixAndNotTheAdjoint() {
    Sketch sketch =
        Sketch.plane().matrix("S", "0 1", "-1 0").vector("a", "1", "0").vector("b", "0", "1");
    refuted(sketch.about("linear S: Skew(1); point a, b; claim <a, S(b)> <= 0"));
  }

  @Test
  void anArgminOfSeveralFunctionsSumsTheGradientsInItsVariable() {
    Draft draft =
        Draft.of("claim")
            .use(new Certificate.Use("argmin#1", List.of(), null, null, null, terms("r = -1")));
    proved(
        draft.about(
            "space X; function H on (X, X): Smooth(1); function g: Smooth(1); point b; y = argmin u: 2*H(b, u) + g(u); r = 2*grad[2] H(b, y) + grad g(y); claim |r|^2 <= 0"));
    proved(
        Hostile.problem(
            "function f: Convex; function g: Smooth(1); function h: Arbitrary; y = argmin u: f(u) + g(u); z = argmin u: h(u)"));
  }

  @Test
  void aCertificateNamesImagesUnderAMapAndItsAdjoint() {
    proved(
        Draft.of("claim")
            .square("1", "A'(A(b))")
            .about("linear A; point b; claim 0 <= |A'(A(b))|^2"));
    rejected(
        "no linear map ``", Draft.of("claim").square("1", "(b)").about("point b; claim 0 <= 0"));
    Function<Integer, Draft> chain =
        n -> Draft.of("claim").square("0", "A(".repeat(n) + "b" + ")".repeat(n));
    proved(chain.apply(800).about("linear A; point b; claim 0 <= 0"));
    rejected("linear maps in a chain", chain.apply(801).about("linear A; point b; claim 0 <= 0"));
  }

  @Test
  void samplesOfAQuadraticKeepItsSpectrum() {
    String problem = "function f: Quadratic(0, 1); minimizer xs of f; point b; claim f(b) <= 0";
    refuted(new Sketch().vector("b", "1").vector("f#2", "1").value("f#2", "1/2").about(problem));
    rejected(
        "breaks Quadratic at",
        new Sketch().vector("b", "1").vector("f#2", "2").value("f#2", "1").about(problem));
  }

  @Test
  void samplesOfAnOperatorAreComparedInPairs() {
    rejected(
        "breaks Monotone",
        new Sketch()
            .vector("b", "1")
            .vector("B#2", "-1")
            .about("operator B: Monotone; zero z of B; point b; claim 0 <= <B(b), b>"));
  }

  @Test
  void onlyAConvexFunctionHasASubgradientWhereItsValueIsWritten() {
    Draft draft = Draft.of("claim").square("0", "f#1");
    proved(draft.about("function f: Convex; claim f(0) <= f(0)"));
    rejected("no vector `f#1`", draft.about("function f: Arbitrary; claim f(0) <= f(0)"));
  }

  @Test
  void noWindowStartsBeforeStepZero() {
    assertThrows(IllegalArgumentException.class, () -> new Window(Step.K, 0, 1, 0, 0));
  }

  @Test
  void anEvenPowerIsNonnegative() {
    proved(
        Draft.of("claim")
            .slack("power#1[k]")
            .nonnegative("power#1[k]", condition("power#1[k]"))
            .about("claim 0 <= (-2)^(2*k + 2)"));
    proved(Draft.of("claim").about("claim 0*0^(k - 1) <= 0 for k >= 1"));
  }
}
