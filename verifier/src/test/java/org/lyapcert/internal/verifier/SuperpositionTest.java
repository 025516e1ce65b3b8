package org.lyapcert.internal.verifier;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.lyapcert.internal.verifier.Checks.refuted;
import static org.lyapcert.internal.verifier.Checks.rejected;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.certificate.Spiral;
import org.lyapcert.internal.symbolic.Rational;

/** A linear run from a tied start: here x_k = 2·2^k + (-1)^k, times a third. */
class SuperpositionTest {
  private static final String METHOD =
      "state x, xp; start xp = x; step; next x = x + 2*xp; next xp = x; end; ";
  private static final String SUM = METHOD + "summable |x|^2";
  private static final String RECURRENCE = "2 1";

  /** The squares have the modes 4, -2 and 1; this is (t + 2)(t - 1). */
  private static final String FILTER = "-2 1 1";

  private static Sketch start() {
    return new Sketch().vector("x[0]", "1");
  }

  private static Certificate modes(
      String recurrence, String filter, Sketch sketch, String problem) {
    return SpiralTest.with(
        new Spiral(null, null, new Spiral.Modes(words(recurrence), words(filter))),
        sketch.about(problem));
  }

  private static List<String> words(String text) {
    return text.isEmpty() ? List.of() : List.of(text.split(" "));
  }

  @Test
  void theFilterIsolatesAMode() {
    assertEquals(
        Rational.of(4), refuted(modes(RECURRENCE, FILTER, start(), SUM)).example().value());
    assertEquals(
        Rational.ONE, refuted(modes(RECURRENCE, "-8 -2 1", start(), SUM)).example().value());
    rejected("one positive factor", modes(RECURRENCE, "4 -5 1", start(), SUM));
    rejected("one positive factor", modes(RECURRENCE, "-1 1", start(), SUM));
    rejected("leaves nothing", modes(RECURRENCE, "8 -6 -3 1", start(), SUM));
    rejected("leaves nothing", modes(RECURRENCE, FILTER, new Sketch(), SUM));
  }

  @Test
  void aModeThatTheStartDoesNotExciteIsNotAttained() {
    String problem = SUM.replace("xp = x; step", "xp = -x; step");
    rejected("leaves nothing", modes(RECURRENCE, FILTER, start(), problem));
  }

  @Test
  void everyVectorFollowsTheRecurrence() {
    rejected("does not follow the recurrence", modes("2 2", FILTER, start(), SUM));
    rejected(
        "`e[2]` does not follow",
        modes(
            RECURRENCE,
            FILTER,
            start().vector("e[0]", "1"),
            SUM.replace("step;", "step; pick e;")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"-|x|^2", "|x|^2 - |xp|^2", "|x|^2 + 1", "min(|x|^2, |x|^2)"})
  void theMeasureIsANonnegativeQuadratic(String measure) {
    rejected(
        measure.startsWith("min") ? "min#1" : "nonnegative quadratic",
        modes(RECURRENCE, FILTER, start(), METHOD + "summable " + measure));
  }

  @ParameterizedTest
  @CsvSource({"2, f(x), true", "2, -f(x), false", "-2, f(x), false"})
  void aValueCountsOnlyIfItIsConvexAndAdded(int slope, String measure, boolean valid) {
    Sketch sketch = start().matrix("f", String.valueOf(slope));
    long x = 1;
    for (long k = 0, before = 1; k < 6; k++) {
      sketch
          .vector("f#1[" + k + "]", String.valueOf(slope * x))
          .value("f#1[" + k + "]", String.valueOf(slope * x * x / 2));
      x += 2 * before;
      before = x - 2 * before;
    }
    Certificate certificate =
        modes(
            RECURRENCE, FILTER, sketch, "function f: Smooth(2); " + METHOD + "summable " + measure);
    if (valid) refuted(certificate);
    else rejected("nonnegative quadratic", certificate);
  }

  @Test
  void anAssumptionInTheStepHoldsWithEquality() {
    refuted(
        modes(
            RECURRENCE, FILTER, start(), SUM.replace("step;", "step; pick e; assume |e|^2 <= 0;")));
    rejected(
        "not shown to continue",
        modes(RECURRENCE, FILTER, start(), SUM.replace("step;", "step; assume |x|^2 <= 10^9;")));
  }

  @Test
  void theRestOfItsShapeIsChecked() {
    rejected("a recurrence and a filter", modes("", FILTER, start(), SUM));
    rejected("a recurrence and a filter", modes(RECURRENCE, "", start(), SUM));
    rejected("either it or modes", modes(RECURRENCE, FILTER, start().growth("2"), SUM));
    rejected("begin at step 0", modes(RECURRENCE, FILTER, start().step(1), SUM));
    rejected("limit of 200 steps", modes("1 ".repeat(30), FILTER, start(), SUM));
    rejected(
        "matrix for every oracle",
        modes(RECURRENCE, FILTER, start(), "function f: Convex; " + SUM));
    rejected(
        "`b` is not zero", modes(RECURRENCE, FILTER, start().vector("b", "1"), "point b; " + SUM));
  }
}
