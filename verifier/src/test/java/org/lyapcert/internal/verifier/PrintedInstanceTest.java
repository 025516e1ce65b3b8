package org.lyapcert.internal.verifier;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.lyapcert.internal.verifier.Checks.refuted;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lyapcert.internal.statement.Counterexample;

/** A reader who redoes a printed counterexample by hand gets the run that was checked. */
class PrintedInstanceTest {
  private static List<String> printed(Sketch sketch, String problem) {
    return new Counterexample(refuted(sketch.about(problem)).example()).lines();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "function f: Convex @ 3 0 @ 0 3 @ f(x) = 3*|x|²/2",
        "function f: Convex @ 4 0 @ 0 4 @ f(x) = 2*|x|²",
        "function f: Convex @ 1 0 @ 0 2 @ f(x) = <x, [[1, 0], [0, 2]] x>/2",
        "function f: Convex @ 1 1 @ 1 1 @ f(x) = <x, [[1, 1], [1, 1]] x>/2",
        "operator f: Monotone @ 3 0 @ 0 3 @ f(x) = 3*x",
        "operator f: Monotone @ 1 2 @ 0 1 @ f(x) = [[1, 2], [0, 1]] x"
      })
  void aMatrixIsAFormula(String declaration, String first, String second, String formula) {
    assertEquals(
        List.of(
            "in the plane,",
            formula + " from b = (1, 2)",
            "makes the left side larger than the right by 5"),
        printed(
            Sketch.plane().matrix("f", first, second).vector("b", "1", "2"),
            declaration + "; point b; claim |b|^2 <= 0"));
  }

  @ParameterizedTest
  @CsvSource({"function f: Convex, indicator", "operator f: Monotone, normal cone"})
  void noMatrixIsTheOrigin(String declaration, String name) {
    assertEquals(
        "f = the " + name + " of {0} from t = 3",
        printed(new Sketch().matrix("f").value("t", "3"), declaration + "; scalar t; claim t <= 0")
            .get(0));
  }

  @Test
  void samplesAreListedUnderTheirOwnOracle() {
    Sketch sketch =
        new Sketch()
            .matrix("g", "1")
            .vector("b", "2")
            .vector("f#1", "3")
            .value("f#1", "4")
            .vector("B#1", "5");
    assertEquals(
        List.of(
            "g(x) = x²/2 from b = 2",
            "with any f of its class that has these samples (there is one):",
            "  f(2) = 4, with slope 3",
            "with any B of its class that has these samples (there is one):",
            "  B(2) = 5",
            "makes the left side larger than the right by 14"),
        printed(
            sketch,
            "function f, g: Convex; operator B: Monotone; point b; claim f(b) + <B(b), b> <= 0"));
  }

  @Test
  void coordinatesAreOrthonormalAndRoundingIsSaid() {
    assertEquals(
        List.of(
            "in dimension 3,",
            "from b = (3, ~1.4142136, 0)",
            "makes the left side larger than the right by 11",
            "(a number after ~ is rounded; the certificate has it exactly)"),
        printed(
            new Sketch().metric("1", "2", "5").vector("b", "3", "1", "0"),
            "point b; claim |b|^2 <= 0"));
  }

  @Test
  void aClaimOnEveryStepNamesTheStepThatFails() {
    assertEquals(
        List.of("from x = 1", "makes the left side larger than the right by 1 at k = 2"),
        printed(
            new Sketch().vector("x[0]", "1").step(2),
            "state x; step; next x = 2*x; end; claim |x|^2 <= 15"));
  }
}
