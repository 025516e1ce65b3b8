package org.lyapcert.internal.verifier;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lyapcert.internal.verifier.Checks.accepted;
import static org.lyapcert.internal.verifier.Checks.refuted;
import static org.lyapcert.internal.verifier.Checks.rejected;

import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.certificate.CertificateReader;
import org.lyapcert.internal.certificate.CertificateWriter;
import org.lyapcert.internal.certificate.Spiral;
import org.lyapcert.internal.kernel.Rejection;
import org.lyapcert.internal.statement.Theorem;
import org.lyapcert.internal.symbolic.Rational;

/** An endless run on samples must keep to its class at every pair of steps. */
class SpiralTest {
  /** A method that may go anywhere, so that the samples alone are at stake. */
  private static final String ANYWHERE =
      "state x; step; pick e; g = B(x); next x = e; end; rate of |x|^2 <= 1/2";

  private static final String MONOTONE = "operator B: Monotone; zero xs of B; " + ANYWHERE;
  private static final String SUBGRADIENT =
      "function f: LipschitzConvex(1); minimizer xs of f; state x; step; next x = x - subgrad f(x); end; summable |x - xs|^2";

  static Certificate with(Spiral spiral, Certificate plain) {
    Certificate.Counterexample run = plain.counterexample();
    return Certificate.of(
        plain.source(),
        plain.set(),
        plain.claimed(),
        plain.proof(),
        new Certificate.Counterexample(
            run.symbols(),
            run.step(),
            run.metric(),
            run.oracles(),
            run.vectors(),
            run.values(),
            run.growth(),
            spiral,
            null));
  }

  private static Certificate spiral(int horizon, Sketch sketch, String problem) {
    return with(new Spiral(horizon, null, null), sketch.about(problem));
  }

  /**
   * B is the identity on a plane that turns by 53°, and pushes the wrong way on a line that flips.
   * The plane has nearly come round after seven steps, when the line is on its other side.
   */
  private static Sketch turning(String rho, String push) {
    String a = "3/5*" + rho;
    String b = "4/5*" + rho;
    return new Sketch()
        .metric("1", "1", "1")
        .growth(a + " -" + b + " 0", b + " " + a + " 0", "0 0 -" + rho)
        .vector("x[0]", "1", "0", "1")
        .vector("e[0]", a, b, "-" + rho)
        .vector("B#2[0]", "1", "0", "-" + push);
  }

  @ParameterizedTest
  @ValueSource(strings = {"9/10", "10/9"})
  void everyDistanceCounts(String rho) {
    refuted(spiral(30, turning(rho, "1/10"), MONOTONE));
    rejected("at the distance 7", spiral(30, turning(rho, "3/20"), MONOTONE));
    for (int horizon = 1; horizon <= 7; horizon++)
      rejected("past the horizon", spiral(horizon, turning(rho, "3/20"), MONOTONE));
  }

  @Test
  void theValueIsTheFactorOfTheSimilarity() {
    assertEquals(
        Rational.of(81, 100),
        refuted(spiral(30, turning("9/10", "1/10"), MONOTONE)).example().value());
    accepted(
        Verified.Verdict.ATTAINED, spiral(30, turning("9/10", "1/10").claimed("81/100"), MONOTONE));
  }

  @Test
  void theMinimizerIsASample() {
    // Neighbouring steps are monotone; only the origin, and the steps that near it, show the fault.
    Sketch sketch =
        Sketch.plane()
            .growth("-1/2 0", "0 1/2")
            .vector("x[0]", "1", "1")
            .vector("e[0]", "-1/2", "1/2");
    rejected("it breaks Monotone", spiral(2, sketch.vector("B#2[0]", "1", "-2"), MONOTONE));
    rejected(
        "against the origin",
        spiral(2, sketch.vector("B#1[0]", "1", "-2"), "operator B: Monotone; " + ANYWHERE));
    rejected(
        "`xs` is not zero",
        spiral(30, turning("9/10", "1/10").vector("xs", "0", "0", "1/100"), MONOTONE));
  }

  @Test
  void theHorizonIsGivenAndBounded() {
    Sketch sketch = turning("9/10", "1/10");
    rejected("needs a horizon", sketch.about(MONOTONE));
    rejected("must be positive", spiral(0, sketch, MONOTONE));
    rejected("limit of 1000", spiral(1001, sketch, MONOTONE));
  }

  @Test
  void twoCallsAreComparedAcrossSteps() {
    String problem =
        "operator B: Monotone; state x; step; g = B(x); h = B(-5*x); next x = -x/2; end; rate of |x|^2 <= 1/4";
    Sketch sketch = new Sketch().growth("-1/2").vector("x[0]", "1").vector("B#1[0]", "1");
    refuted(spiral(9, sketch.vector("B#2[0]", "-5"), problem));
    // Each call is linear by itself; two steps on, the second is at -5/4, and three on at 5/8.
    rejected("at the distance 3", spiral(9, sketch.vector("B#2[0]", "-9"), problem));
  }

  @Test
  void bothOrdersOfAPairCount() {
    String problem =
        "function f: Convex; state x; step; next x = x - subgrad f(x); end; rate of |x|^2 <= 1/4";
    Sketch sketch = new Sketch().growth("1/2").vector("x[0]", "1").vector("f#1[0]", "1/2");
    refuted(spiral(9, sketch.value("f#1[0]", "1/4"), problem));
    rejected("at the distance 1", spiral(9, sketch.value("f#1[0]", "1/7"), problem));
    rejected("at the distance 1", spiral(9, sketch.value("f#1[0]", "2/5"), problem));
  }

  private static Sketch bouncing(String z, String x, String g) {
    return new Sketch()
        .growth(z)
        .vector("x[0]", x)
        .vector("f#2[0]", g)
        .value("f#2[0]", x + "*" + g + "/2");
  }

  @Test
  void aCycleMustClose() {
    refuted(spiral(2, bouncing("-1", "1/2", "1"), SUBGRADIENT));
    rejected("does not close", spiral(1, bouncing("-1", "1/2", "1"), SUBGRADIENT));
    rejected("does not close", spiral(3, bouncing("-1", "1/2", "1"), SUBGRADIENT));
    rejected("does not close", spiral(1, turning("1", "1/10"), MONOTONE));
  }

  @Test
  void aBoundOnOutputsSurvivesOnlyIfTheRunDoesNotGrow() {
    rejected("constant term", spiral(9, bouncing("-2", "1/4", "3/4"), SUBGRADIENT));
    refuted(
        spiral(
            9,
            bouncing("-1/2", "1/2", "3/4"),
            SUBGRADIENT.replace("summable |x - xs|^2", "rate of |x - xs|^2 <= 1/4")));
  }

  @Test
  void onlyACycleMayRestOnAConstant() {
    String problem =
        "state x; step; pick e; assume |e|^2 <= 1; next x = x + e; end; summable |x|^2";
    Sketch sketch = new Sketch().vector("x[0]", "1/4");
    refuted(sketch.vector("e[0]", "-1/2").growth("-1").about(problem));
    rejected("constant term", sketch.vector("e[0]", "1/4").growth("2").about(problem));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Quadratic(0, 9)",
        "SectorBounded(0, 9)",
        "SmoothStronglyConvex(3, 3)",
        "Convex and Smooth(9)"
      })
  void someClassesNeedAMatrix(String name) {
    String problem = SUBGRADIENT.replace("LipschitzConvex(1)", name);
    rejected("needs a matrix", spiral(9, bouncing("-2", "1", "3"), problem));
    refuted(bouncing("-2", "1", "3").matrix("f", "3").about(problem));
  }

  @Test
  void aFunctionOfNoClassNeedsAMatrix() {
    rejected(
        "needs a matrix",
        spiral(
            9,
            new Sketch().growth("2").vector("x[0]", "1").value("f#1[0]", "1"),
            "function f: Arbitrary; state x; step; next x = 2*x; end; summable f(x)"));
  }

  @Test
  void aPotentialMayNotLeaveTheSamplesOfAGrowingRun() {
    String problem = SUBGRADIENT.replace("LipschitzConvex(1)", "Convex");
    refuted(spiral(9, bouncing("-2", "1", "3"), problem));
    rejected(
        "not shown to exist",
        spiral(
            9,
            bouncing("-2", "1", "3"),
            problem.replace("summable", "potential f(2*x); summable")));
  }

  @Test
  void stepsBeforeTheSpiralAreComparedWithAllOfIt() {
    String problem = "operator B: Monotone; " + ANYWHERE.replace("<= 1/2", "<= 1/4");
    Sketch sketch =
        new Sketch()
            .step(1)
            .growth("1/2")
            .vector("e[0]", "1")
            .vector("B#1[1]", "1")
            .vector("e[1]", "1/2")
            .vector("x[0]", "1/20");
    refuted(spiral(20, sketch.vector("B#1[0]", "1/19"), problem));
    rejected("at the distance 4", spiral(20, sketch.vector("B#1[0]", "1/15"), problem));
    rejected("does not follow", spiral(20, sketch.step(0), problem));
  }

  @Test
  void aSimilarityIsOneOfTheGivenInnerProduct() {
    String problem = "state x; step; pick e; next x = e; end; summable |x|^2";
    Sketch sketch =
        new Sketch()
            .growth("-1/2 -3/4", "1 -1/2")
            .vector("x[0]", "1", "0")
            .vector("e[0]", "-1/2", "1");
    refuted(spiral(1, sketch.metric("1", "3/4"), problem));
    rejected("multiple of an orthogonal", spiral(1, sketch.metric("1", "1"), problem));
  }

  @Test
  void aStatedFactorIsAtMostTheTrueOne() {
    Certificate plain =
        new Sketch()
            .growth("2")
            .vector("x[0]", "1")
            .about("state x; step; next x = 2*x; end; summable |x|^2");
    assertEquals(
        Rational.of(3), refuted(with(new Spiral(null, "3", null), plain)).example().value());
    rejected("more than the run attains", with(new Spiral(null, "5", null), plain));
    rejected("more than the run attains", with(new Spiral(null, "-1", null), plain));
  }

  @Test
  void aFiniteGoalTakesNoSpiral() {
    rejected("belongs to a rate", spiral(1, new Sketch(), "claim 1 <= 0"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"rate-by-spiral", "rate-by-cycle", "rate-by-spiral-from-start", "sum-by-modes"})
  void aWrittenRunStaysValid(String name) throws IOException {
    String text = Files.readString(Path.of("src/test/resources/v2/refuted-" + name + ".json"));
    Certificate certificate = CertificateReader.read(text);
    Checks.contains(
        Theorem.text(refuted(certificate)),
        name.endsWith("modes") ? "is a sum of modes" : "again for ever");
    assertEquals(text, CertificateWriter.write(certificate));
    Schema schema =
        SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
            .getSchema(Files.readString(Path.of("../docs/certificate.schema.json")));
    assertEquals(List.of(), schema.validate(Fixtures.JSON.readTree(text)));
    rejected(
        "the counterexample",
        CertificateReader.read(text.replaceFirst("(Convex|Quadratic)\\([^)]*\\)", "$1(1, 9)")));
  }

  /** The bound past the horizon, against the inequalities themselves at 300 distances. */
  @Test
  void whatIsAcceptedAtAnyHorizonHoldsFarBeyondIt() {
    Random random = new Random(1);
    int accepted = 0;
    for (int trial = 0; trial < 150; trial++) {
      int rho = 5 + random.nextInt(5) + (random.nextBoolean() ? 0 : 6);
      int push = random.nextInt(40);
      try {
        Verifier.verify(
            spiral(1 + random.nextInt(12), turning(rho + "/10", push + "/100"), MONOTONE));
      } catch (Rejection e) {
        continue;
      }
      accepted++;
      for (int d = 1; d <= 300; d++) {
        double r = Math.pow(Math.min(rho / 10.0, 10.0 / rho), d);
        double flip = d % 2 == 0 ? 1 - r : 1 + r;
        assertTrue(
            1 + r * r - 2 * r * Math.cos(d * Math.atan2(4, 3)) >= push / 100.0 * flip * flip,
            rho + ", " + push + " at " + d);
      }
    }
    assertTrue(accepted > 20 && accepted < 130, accepted + " were accepted");
  }

  @Test
  void aPeriodicRunRepeatsPeriodByPeriod() {
    String problem = "let h = [8, 1/2]; state x; step; next x = h[k mod 2]*x; end; summable |x|^2";
    Sketch sketch = new Sketch().vector("x[0]", "1").growth("4");
    Spiral four = new Spiral(null, "4", null);
    assertEquals(Rational.of(4), refuted(with(four, sketch.about(problem))).example().value());
    rejected("is missing", sketch.about(problem));
    rejected("more than the run attains", with(new Spiral(null, "5", null), sketch.about(problem)));
    rejected(
        "is not positive",
        with(four, sketch.about(problem.replace("|x|^2", "if(k mod 2 == 0, 1, -1)*|x|^2"))));
    rejected("does not follow", with(four, sketch.growth("8").about(problem)));
  }

  @Test
  void eachPhaseIsComparedWithTheOthersInLaterPeriods() {
    String problem =
        "let h = [-1, -1/2]; operator B: Monotone; state x; step; g = B(x); next x = h[k mod 2]*x; end; rate of |x|^2 <= 1/2";
    Sketch sketch = new Sketch().growth("1/2").vector("x[0]", "1").vector("B#1[0]", "1");
    refuted(with(new Spiral(9, "1/2", null), sketch.vector("B#1[1]", "-1").about(problem)));
    String near = problem.replace("[-1, -1/2]", "[1/3, 3/2]");
    refuted(with(new Spiral(9, "1/2", null), sketch.vector("B#1[1]", "1/3").about(near)));
    rejected(
        "at the distance 2",
        with(new Spiral(9, "1/2", null), sketch.vector("B#1[1]", "1/5").about(near)));
  }
}
