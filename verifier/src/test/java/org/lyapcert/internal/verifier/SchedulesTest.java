package org.lyapcert.internal.verifier;

import static org.lyapcert.internal.verifier.Checks.proved;
import static org.lyapcert.internal.verifier.Checks.rejected;
import static org.lyapcert.internal.verifier.Draft.condition;
import static org.lyapcert.internal.verifier.Draft.leaf;
import static org.lyapcert.internal.verifier.Draft.node;

import org.junit.jupiter.api.Test;

/** Lists, periods and `if`. */
class SchedulesTest {
  private static final String ALTERNATING =
      "let h = [2, 1/8]; state x; step; next x = h[k mod 2]*x; end; ";

  private static Draft rate(String factor, String weight) {
    return new Draft().value(factor).lyapunov("claim[k] = " + weight);
  }

  @Test
  void aRateCountsSingleStepsAndCoversEachOfThem() {
    String problem = ALTERNATING + "rate of |x|^2";
    proved(
        rate("1/4", "16")
            .identity("measure")
            .square("15", "x[k]")
            .identity("measure+1")
            .identity("decrease")
            .about(problem));
    rejected(
        "`measure+1` is missing",
        rate("1/4", "1").identity("measure").identity("decrease").about(problem));
    rejected(
        "identity `measure+1`",
        rate("1/4", "1")
            .identity("measure")
            .identity("measure+1")
            .identity("decrease")
            .about(problem));
    rejected(
        "identity `decrease`",
        rate("1/16", "64")
            .identity("measure")
            .square("63", "x[k]")
            .identity("measure+1")
            .identity("decrease")
            .about(problem));
  }

  @Test
  void aClaimMustHoldAtEachPlaceInThePeriod() {
    rejected(
        "identity `claim+1`", Draft.of("claim").identity("claim+1").about("claim k mod 2 <= 0"));
    proved(Draft.of("claim").slack("1").identity("claim+1").about("claim k mod 2 <= 1"));
    rejected(
        "`claim at 1` is missing",
        Draft.of("claim").slack("1").identity("claim+1").about("claim k mod 2 <= 1 for k >= 1"));
  }

  @Test
  void anInductionStartsWithAPeriod() {
    rejected(
        "multiple of the period",
        new Draft()
            .windows(0, 0, 1)
            .lyapunov("claim[k]")
            .identity("base")
            .about("claim k mod 2 <= 1"));
  }

  @Test
  void aRemainderNeedsAWholeNumber() {
    rejected("may not be one", Draft.of("claim").about("claim (k/2) mod 2 <= 1"));
  }

  @Test
  void aSumOfAScheduleHasNoSignFromItsFirstTerm() {
    rejected(
        "not shown to be nonnegative",
        Draft.of("claim")
            .slack("sum#1[k]")
            .nonnegative("sum#1[k]", condition("sum#1[k]"))
            .identity("claim+1")
            .about("let h = [1, -5]; claim 0 <= sum(h[k mod 2])"));
  }

  @Test
  void anExponentTakesNoSchedule() {
    rejected("a schedule", Draft.of("claim").about("claim 2^(k + (k mod 4)*(k mod 4 - 1)) <= 2^k"));
  }

  @Test
  void anIfMustBeDecidedAtEveryStep() {
    rejected("is not decided", Draft.of("claim").about("claim if(k == 7, 1, 0) <= 0"));
    proved(
        Draft.of("claim")
            .positive("k - 7", node("sum", condition("k"), leaf("constant", "1")))
            .about("claim if(k == 7, 1, 0) <= 0 for k >= 8"));
  }

  @Test
  void aListEnds() {
    rejected("passes the end", Draft.of("claim").about("let h = [0, 0]; claim h[k] <= 0"));
  }
}
