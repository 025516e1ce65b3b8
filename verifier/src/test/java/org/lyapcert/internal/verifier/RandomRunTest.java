package org.lyapcert.internal.verifier;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.lyapcert.internal.verifier.Checks.refuted;
import static org.lyapcert.internal.verifier.Checks.rejected;

import org.junit.jupiter.api.Test;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.certificate.Spiral;
import org.lyapcert.internal.symbolic.Rational;

/** Counterexamples with noise and with random choices. */
class RandomRunTest {
  private static final String NOISY =
      "state x; step; noise e; next x = x + e; end; claim expect(|x|^2) <= initial(|x|^2)";
  private static final String COIN =
      "state x; step; random i in 1..2; next x = if(i == 1, 2, 0)*x; end; summable expect(|x|^2)";

  private static Certificate mean(String factor, Sketch sketch, String problem) {
    return SpiralTest.with(new Spiral(null, factor, null), sketch.about(problem));
  }

  @Test
  void aNoiseHasCoordinatesOfItsOwn() {
    Sketch sketch = Sketch.plane().step(1).vector("x[0]", "1", "0");
    refuted(sketch.vector("e[0]", "0", "1").about(NOISY));
    rejected("`x[0]` comes before", sketch.vector("e[0]", "1", "1").about(NOISY));
    rejected(
        "comes before",
        sketch.step(2).vector("e[0]", "0", "1").vector("e[1]", "0", "1").about(NOISY));
    rejected("`b` comes before", sketch.step(1).vector("b", "0", "1").about("point b; " + NOISY));
  }

  @Test
  void aPickMayFollowTheNoiseAndNotTheOtherWay() {
    Sketch sketch = new Sketch().step(1).vector("e[0]", "1").vector("p[0]", "1");
    refuted(sketch.about(NOISY.replace("noise e", "noise e; pick p")));
    rejected("`p[0]` comes before", sketch.about(NOISY.replace("noise e", "pick p; noise e")));
  }

  @Test
  void aReflectionMustLeaveTheOraclesAlone() {
    Sketch sketch = Sketch.plane().step(1).vector("e[0]", "0", "1");
    String problem = "operator B: Monotone; " + NOISY;
    rejected("matrix for every oracle", sketch.about(problem));
    refuted(sketch.matrix("B", "1 0", "0 2").about(problem));
    rejected("mixes the coordinates", sketch.matrix("B", "1 1", "0 2").about(problem));
  }

  @Test
  void theNoiseOfAnEndlessRunIsZero() {
    String problem = "state x; step; noise e; next x = 2*x + 0*e; end; summable expect(|x|^2)";
    Sketch sketch = Sketch.plane().vector("x[0]", "1", "0").growth("2 0", "0 2");
    refuted(sketch.about(problem));
    rejected("needs a finite run", sketch.vector("e[0]", "0", "1").about(problem));
  }

  @Test
  void theFactorIsThatOfTheMean() {
    Sketch sketch = new Sketch().vector("x[0]", "1");
    assertEquals(Rational.of(2), refuted(mean("2", sketch, COIN)).example().value());
    rejected("do not grow by the factor", mean("201/100", sketch, COIN));
    rejected("is not positive", mean("2", new Sketch(), COIN));
    rejected("needs a factor", sketch.about(COIN));
    rejected("needs a factor", mean("2", sketch.growth("2"), COIN));
  }

  @Test
  void everyCombinationOfTheStatesMustGrow() {
    // Each state keeps its size for one step, and then both are zero.
    String problem =
        "state x, y; step; random i in 1..2; next x = if(i == 1, 1, -1)*(x + y)/2; next y = -if(i == 1, 1, -1)*(x + y)/2; end; summable expect(|x|^2)";
    rejected(
        "do not grow by the factor",
        mean("1", new Sketch().vector("x[0]", "1").vector("y[0]", "1"), problem));
  }

  @Test
  void theStepMustBeOneLinearMapAtEveryState() {
    Sketch sketch = Sketch.plane().vector("x[0]", "1", "0");
    String declared = "operator B: Monotone; " + COIN;
    rejected("matrix for every oracle", mean("2", sketch, declared));
    rejected(
        "multiply each block by numbers", mean("2", sketch.matrix("B", "1 0", "0 2"), declared));
    rejected("multiply each block by numbers", mean("2", sketch.matrix("B"), declared));
    rejected(
        "`p[0]` is not zero",
        mean(
            "2",
            new Sketch().vector("x[0]", "1").vector("p[0]", "1"),
            COIN.replace("step;", "step; pick p;")));
    rejected(
        "one value at any state",
        mean(
            "2",
            new Sketch().vector("x[0]", "1"),
            COIN.replace("step;", "step; z = argmin u: |u - 0*x|^2;")));
    rejected(
        "not shown to continue",
        mean(
            "2",
            new Sketch().vector("x[0]", "1"),
            COIN.replace("step;", "step; assume |x|^2 <= 9;")));
    rejected("nonnegative quadratic", mean("2", new Sketch().vector("x[0]", "1"), COIN + " + 1"));
  }
}
