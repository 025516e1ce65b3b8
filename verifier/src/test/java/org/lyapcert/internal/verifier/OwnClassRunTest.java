package org.lyapcert.internal.verifier;

import static org.lyapcert.internal.verifier.Checks.refuted;
import static org.lyapcert.internal.verifier.Checks.rejected;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lyapcert.internal.certificate.Certificate;

/** A counterexample must meet an assumption at all points, and not only at its own. */
class OwnClassRunTest {
  private static final String FALSE = "; claim 1 <= 0";
  private static final String SET =
      "function h: Indicator; point a, b; assume a in dom h; assume b in dom h; assume for all u, v in dom h: ";

  private static void expect(boolean valid, Certificate certificate) {
    if (valid) refuted(certificate);
    else rejected("not shown to hold at all points", certificate);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "u: <B(u), u> >= |u|^2 @ true",
        "u: <B(u), u> >= 1.01*|u|^2 @ false",
        "u: <B(u), u> > 0 @ false",
        "u: |B(u)|^2 <= 100 @ false",
        "u: |B(u)|^2 >= 1 @ false",
        "u, v: <B(u), v> == <u, B(v)> @ true",
        "u, v: <B(u), v> == <u, v> @ false",
        "u, v: <B(u), v> >= 0 @ false",
        "u: B(B(u)) == 3*B(u) - 2*u @ true",
        "u: B(u) == u @ false",
        "u: |B(u)|^2 + 2*<b, u> + 1/4 >= 0 @ true",
        "u: |B(u)|^2 + 2*<b, u> + 1/5 >= 0 @ false"
      })
  void aMatrixIsCheckedOnTheWholeSpace(String assumption, boolean valid) {
    Sketch sketch = Sketch.plane().matrix("B", "1 0", "0 2").vector("b", "0", "1");
    for (int call = 1; call <= 3; call++) sketch.vector("B#" + call + "@b", "0", "2");
    expect(
        valid,
        sketch.about("operator B: Lipschitz(2); point b; assume for all " + assumption + FALSE));
  }

  @Test
  void aFunctionHasTheValuesOfItsMatrix() {
    String problem = "function f: Differentiable; assume for all u: f(u) >= |u|^2" + FALSE;
    expect(true, new Sketch().matrix("f", "2").about(problem));
    expect(false, new Sketch().matrix("f", "19/10").about(problem));
  }

  @Test
  void samplesAreNotEnough() {
    rejected(
        "it needs a matrix",
        new Sketch().about("function f: SmoothConvex(1); assume for all u: f(u) >= 1" + FALSE));
  }

  @Test
  void theSetOfASampledIndicatorIsTheHullOfItsPoints() {
    Sketch sketch = new Sketch().vector("a", "-1").vector("b", "1");
    expect(true, sketch.about(SET + "|u - v|^2 <= 4" + FALSE));
    rejected("assume#3", sketch.about(SET + "|u - v|^2 <= 3" + FALSE));
    // This holds at both corners, and fails between them.
    expect(false, sketch.about(SET + "|u|^2 + |v|^2 >= 2" + FALSE));
    expect(false, sketch.matrix("h", "0").about(SET + "|u - v|^2 <= 4" + FALSE));
    expect(true, new Sketch().matrix("h").about(SET + "|u - v|^2 <= 0" + FALSE));
  }

  @Test
  void anAssumptionAboutAStepIsNotCarriedOn() {
    rejected(
        "`for all`",
        new Sketch()
            .vector("x[0]", "1")
            .growth("2")
            .about(
                "state x; step; assume for all u: |u|^2 + |x|^2 >= 0; next x = 2*x; end; summable |x|^2"));
  }
}
