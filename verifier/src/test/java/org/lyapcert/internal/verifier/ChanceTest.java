package org.lyapcert.internal.verifier;

import static org.lyapcert.internal.verifier.Checks.contains;
import static org.lyapcert.internal.verifier.Checks.proved;
import static org.lyapcert.internal.verifier.Checks.rejected;
import static org.lyapcert.internal.verifier.Checks.terms;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.statement.Theorem;

/** Noise and random choices. */
class ChanceTest {
  private static final String COIN =
      "state x; step; random i in 0..1 %s; next x = i*x; end; rate of expect(|x|^2)";

  private static Certificate orthogonal(String step, String noise, String atom, String vector) {
    return Draft.of("claim")
        .fact("1", "unbiased", noise, atom)
        .about(
            "function f: SmoothConvex(1); function h: Convex; state x; step; "
                + step
                + "; end; claim 0 <= expect(<e, "
                + vector
                + ">)");
  }

  @Test
  void noiseIsOrthogonalToFunctionsOfWhatCameBefore() {
    proved(orthogonal("noise e; next x = x + e", "e[k]", "x[k]", "x"));
    proved(orthogonal("noise e; g = grad f(x); next x = g + e", "e[k]", "g[k]", "g"));
    proved(orthogonal("g = subgrad h(x); noise e; next x = g + e", "e[k]", "g[k]", "g"));
    proved(orthogonal("noise e; g = prox(h, x); next x = g + e", "e[k]", "g[k]", "g"));
    proved(orthogonal("pick g; noise e; next x = g + e", "e[k]", "g[k]", "g"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "noise e; g = grad f(x + e)",
        "noise e; g = prox(h, x + e)",
        "noise e; pick g",
        "noise e; g = subgrad h(x)",
        "noise e; g = -e",
        "noise e; g = argmin u: |u - e|^2",
        "noise e; noise g",
        "pick e; g = x"
      })
  void andToNothingThatMayDependOnIt(String step) {
    rejected("does not apply", orthogonal(step + "; next x = g", "e[k]", "g[k]", "g"));
  }

  @Test
  void noiseAtTheStartIsNotOrthogonalToALaterState() {
    rejected(
        "does not apply",
        Draft.of("claim")
            .fact("1", "unbiased", "e[0]", "x[k]")
            .about(
                "state x; step; noise e; next x = x - e; end; claim 0 <= expect(<initial(e), x>)"));
  }

  @Test
  void aRandomFixedNameIsNotKnownBeforeTheNoise() {
    rejected(
        "does not apply",
        Draft.of("claim")
            .fact("1", "unbiased", "e[0]", "g")
            .about(
                "function f: SmoothConvex(1); state x; step; noise e; next x = x - e; end; g = grad f(at(1, x)); claim 0 <= expect(<initial(e), g>)"));
  }

  @Test
  void theDecreaseIsTheWeightedMeanOfTheBranches() {
    Function<String, Draft> rate =
        factor ->
            new Draft().value(factor).lyapunov("claim[k]").identity("measure").identity("decrease");
    proved(rate.apply("1/2").about(COIN.formatted("")));
    proved(rate.apply("1/4").about(COIN.formatted("with [3/4, 1/4]")));
    rejected("identity `decrease`", rate.apply("1/4").about(COIN.formatted("")));
    rejected("sum to 1", rate.apply("1/4").about(COIN.formatted("with [1/4, 1/4]")));
  }

  @Test
  void aLyapunovFunctionCannotLookAtAChoiceThatIsNotYetMade() {
    Certificate.Potential ahead =
        new Certificate.Potential(
            List.of(terms("x[k+1]")), List.of(new Certificate.Product("1", 0, 0)), Map.of());
    rejected(
        "no vector `x[k+1]`",
        new Draft()
            .windows(1, 0, 0)
            .lyapunov(ahead)
            .identity("measure")
            .identity("decrease")
            .about(COIN.formatted("")));
  }

  @Test
  void anAssumptionInTheMeanIsNotKnownInEachBranch() {
    String problem =
        "state x; step; random i in 0..1; assume expect(i*|x|^2) <= 1; next x = x; end; claim expect(|x|^2) <= %s";
    proved(Draft.of("claim").fact("2", "assume#1[k]").about(problem.formatted("2")));
    rejected(
        "differ in the term",
        Draft.of("claim").fact("1", "assume#1[k]").about(problem.formatted("1")));
  }

  @Test
  void aPickAfterTheChoiceMayDependOnIt() {
    String problem =
        "point b; state x; step; %s; next x = (2*i - 1)*p; end; claim expect(<next(x), b>) <= 0";
    proved(Draft.of("claim").about(problem.formatted("pick p; random i in 0..1")));
    rejected(
        "differ in the term",
        Draft.of("claim").about(problem.formatted("random i in 0..1; pick p")));
  }

  @Test
  void twoStepsMakeTwoChoices() {
    String problem =
        "state x; step; random i in 0..1; next x = i*x; end; claim %s <= initial(|x|^2)/4";
    proved(Draft.of("claim").about(problem.formatted("expect(at(2, |x|^2))")));
    proved(Draft.of("claim").about(problem.formatted("at(2, expect(<x, initial(x)>))")));
    rejected(
        "differ in the term", Draft.of("claim").about(problem.formatted("expect(at(1, |x|^2))")));
  }

  @Test
  void aWindowWithAChoiceHasNoHistory() {
    rejected(
        "no history",
        new Draft()
            .windows(0, 1, 0)
            .identity("claim")
            .about(
                "state x; step; random i in 0..1; next x = i*x; end; claim expect(0*|x|^2) <= 0 for k >= 1"));
  }

  @Test
  void theTheoremSaysWhatIsAssumedOfTheNoise() {
    String text = Theorem.text(proved(orthogonal("noise e; next x = x + e", "e[k]", "x[k]", "x")));
    for (String note :
        List.of("noise e", "mean zero, given all that is computed before it", "square-integrable"))
      contains(text, note);
  }
}
