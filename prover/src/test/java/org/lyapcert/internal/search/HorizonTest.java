package org.lyapcert.internal.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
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

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lyapcert.internal.symbolic.Scalar;

class HorizonTest {
  private static final String SMOOTH =
      "let a = 1; function f: SmoothConvex(1); minimizer xs of f;" + Problems.DESCENT;

  @Test
  void aLongHorizonIsWithinTheRelativeTolerance() {
    between(
        "1/82", "(1 + 1e-6)/82", prove(example("gradient-descent-n-steps.lyap"), "N=20").upper());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "gradient-descent-n-steps.lyap",
        "fista-n-steps.lyap",
        "halpern.lyap",
        "subgradient-n-steps.lyap"
      })
  void bothSidesMeet(String name) {
    assertTrue(prove(example(name)).isTight());
  }

  @Test
  void tightFindsAValueInTheProblemsField() {
    Outcome outcome =
        Prover.prove(parse(example("silver-steps.lyap")), Options.defaults().withTight(true));
    assertEquals(number("1/(4*(1 + sqrt(2))^2 - 2)").toString(), outcome.upper().toString());
  }

  @Test
  void aResidualThatLagsBehindTheGapIsRemoved() {
    // Anchored iteration of a contraction, whose worst case is (1 + 1/g)² / (1 + g + … + g^N)².
    String anchor = "(g^2 - 1)/(g^(2*k + 4) - 1)";
    Outcome outcome =
        prove(
            "let g = 1.1; operator T: Lipschitz(1/g); point xs; assume T(xs) == xs; state x; step; w = "
                + anchor
                + "; next x = (1 - w)*T(x) + w*initial(x); end; assume initial(|x - xs|^2) <= 1; maximize at(10, |x - T(x)|^2)");
    String worst = "((1 + 1/1.1)*0.1/(1.1^11 - 1))^2";
    between(worst, worst + "*(1 + 1e-6)", outcome.upper());
  }

  @Test
  void anUnboundedProblemIsCalledThat() {
    assertTrue(
        is(UNDECIDED, prove(SMOOTH + "maximize at(2, f(x) - f(xs))")).note().contains("unbounded"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "maximize at(2, f(x) - f(xs))",
        "rate of |x - xs|^2",
        "summable |x - xs|^2",
        "claim |x - xs|^2 <= 1"
      })
  void contradictoryAssumptionsAreCalledThat(String goal) {
    assertTrue(
        is(
                UNDECIDED,
                prove(
                    SMOOTH
                        + "assume initial(|x - xs|^2) <= 1 and initial(f(x) - f(xs)) >= 3;"
                        + goal))
            .note()
            .contains("contradict"));
  }

  @Test
  void aPathThatIsNeverFeasibleStillGivesTheBound() {
    Outcome outcome =
        prove(
            "let q = 1/200; function f: SmoothStronglyConvex(1, 200); minimizer xs of f; sequence A; start A = 0; state x, z; start z = x; step;"
                + "next A = approx(((1 + q)*A + 2*(1 + sqrt((1 + A)*(1 + q*A))))/(1 - q)^2, 15); b = A/((1 - q)*next(A));"
                + "d = ((1 - q)^2*next(A) - (1 + q)*A)/(2*(1 + q + q*A)); y = (1 - b)*z + b*x; next x = y - q*grad f(y);"
                + "next z = (1 - q*d)*z + q*d*y - d*q*grad f(y); end; assume initial(|z - xs|^2) <= 1; maximize at(10, |z - xs|^2)");
    between("0.5260147", "0.5260154", outcome.upper());
  }

  @Test
  void aUsersMatrixConstraintIsUsed() {
    assertEquals(
        number("2"),
        prove("point v; scalar t; assume |v|^2 <= 4; assume psd [[|v|^2, t], [t, 1]]; maximize t")
            .upper());
  }

  @Test
  void aScalarStateCanBeACoefficient() {
    String steps =
        "function f: SmoothConvex(1); minimizer xs of f; state x; %s step; next x = x - %s*grad f(x); %s end; assume initial(|x - xs|^2) <= 1; maximize at(3, f(x) - f(xs))";
    Scalar bound = prove(steps.formatted("", "(1/2)^k", "")).upper();
    assertEquals(number("1/9"), bound);
    assertEquals(
        bound,
        prove(steps.formatted("state scalar t; start t = 1;", "t", "next t = t/2;")).upper());
  }

  @Test
  void aFiniteClaimIsProvedOrRefuted() {
    is(PROVED, prove(SMOOTH + "claim at(2, f(x) - f(xs)) <= initial(|x - xs|^2)/10"));
    is(REFUTED, prove(SMOOTH + "claim at(2, f(x) - f(xs)) <= initial(|x - xs|^2)/10.001"));
  }

  @ParameterizedTest
  @CsvSource({"0.0454, REFUTED", "1/22, PROVED", "0.0455, PROVED"})
  void anAuditedBoundIsDecided(String value, Outcome.Status status) {
    Outcome outcome =
        Prover.prove(
            parse(example("gradient-descent-n-steps.lyap")),
            Options.defaults().withClaimed(number(value)));
    assertEquals(number("1/22"), is(status, outcome).upper());
  }

  /**
   * The assumption vanishes on a subspace, so every bound lies on a face with long irrational
   * entries.
   */
  @Test
  void aFaceIsReadWithAsManyDigitsAsItTakes() throws IOException {
    String factor = "(49/50 - 4/5/sqrt(10))^2";
    between(
        factor,
        factor + "*(1 + 1e-6)",
        prove(Files.readString(Path.of("src/test/resources/robust-momentum-step.lyap"))).upper());
  }
}
