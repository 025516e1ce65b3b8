package org.lyapcert.internal.verifier;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.lyapcert.internal.verifier.Checks.proved;
import static org.lyapcert.internal.verifier.Checks.refuted;
import static org.lyapcert.internal.verifier.Checks.rejected;
import static org.lyapcert.internal.verifier.Draft.condition;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.kernel.Rejection;

/**
 * Where the steps that a counterexample gives meet those with which it goes on. Each claim is true.
 */
class SeamTest {
  private static void refused(Certificate certificate) {
    assertThrows(Rejection.class, () -> Verifier.verify(certificate));
  }

  @Test
  void aStateIsItsOwnMeanOnlyUntilTheFirstChoice() {
    String problem =
        "state x; step; %s random i in 0..1; next x = i*x; end; claim expect(|x|^2) <= 0";
    Sketch sketch = new Sketch().vector("x[0]", "1");
    refuted(sketch.about(problem.formatted("")));
    refused(sketch.about(problem.formatted("assume |x|^2 >= expect(|x|^2);")));
  }

  @Test
  void anEquationOfTheStepBindsAValueThatIsReadAhead() {
    String problem =
        "sequence t; state x; step; assume next(t)^2 == 1; next x = x; end; claim next(t)^2 <= 1";
    proved(Draft.of("claim").about(problem));
    refused(new Sketch().symbol("t", "1", "100").about(problem));
  }

  @Test
  void soDoesOneThatLooksTwoStepsAhead() {
    refused(
        new Sketch()
            .symbol("t", "1", "100")
            .about("sequence t where next(t) == next(next(k)); claim next(t) <= k + 2"));
  }

  @Test
  void whatHoldsWithTheLargerRootSaysNothingOfTheSmaller() {
    Certificate run =
        new Sketch()
            .symbol("t", "1", "-1")
            .vector("x[0]", "1")
            .about(
                "sequence t where next(t)^2 == 1; state x; step; assume (abs(next(t)) - next(t))*|x|^2 <= 0; next x = x; end; claim -next(t)*|x|^2 <= 0");
    Certificate.Sequel larger =
        new Certificate.Sequel(
            List.of(new Certificate.Sign("2*t[k+1]", false, condition("t.larger[k+1]"))));
    refused(
        Certificate.of(
            run.source(), Map.of(), null, null, run.counterexample().withSequel(larger)));
  }

  @Test
  void aRunThatEndsWithinAPeriodHasAlreadyPicked() {
    String problem =
        "state x; step; pick p; assume if(k mod 2 == 1, |%s|^2, 0) <= 0; next x = p; end; claim at(1, |x|^2) <= 0";
    Sketch sketch = new Sketch().vector("p[0]", "1");
    refuted(sketch.about(problem.formatted("p")));
    rejected("not shown to continue", sketch.about(problem.formatted("x")));
  }

  @Test
  void aFreeSequenceIsBoundByOneThatIsSolved() {
    String problem = "sequence t where t == k + 1; sequence s where s <= t; claim s <= 1";
    rejected("s <= t is false", new Sketch().symbol("s", "7").about(problem));
  }

  @Test
  void aStateMayCarryAMeanToTheNextStepOfAPeriod() {
    refused(
        new Sketch()
            .vector("x[0]", "1")
            .about(
                "state x; state scalar s, r; step; assume if(k mod 2 == 1, s - r, 0) <= 0; next s = expect(|x|^2); next r = |x|^2; random i in 0..1; next x = i*x; end; claim expect(|x|^2) <= 0"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sequence t; state x; step; assume if(k mod 2 == 1, t^2, 1) == 1",
        "sequence t where if(k mod 2 == 1, t^2, 1) == 1 + 0*next(k); state x; step"
      })
  void anEquationWithinAPeriodBindsTheLastValueThatIsGiven(String start) {
    refused(
        new Sketch()
            .symbol("t", "1", "100")
            .about(start + "; next x = x; end; claim at(1, t^2 + 0*|x|^2) <= 1"));
  }
}
