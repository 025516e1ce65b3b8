package org.lyapcert.internal.verifier;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.lyapcert.internal.verifier.Checks.rejected;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lyapcert.internal.kernel.Rejection;

/** Lists, ranges and roundings at their edges are refused with a reason. */
class EdgeInputTest {
  @Test
  void aListIsNoFormula() {
    rejected(
        "fixed number", Draft.of("claim").about("point b; maximize 0*|b|^2").withFormula("[1]"));
  }

  @Test
  void aFunctionNeedsABlock() {
    rejected(
        "line 2",
        Draft.of("claim").about("space X[1..2]; function H on (X[1..0]): Convex; claim 0 <= 0"));
  }

  @Test
  void aFreeSequenceHasNoRemainder() {
    rejected(
        "needs a whole number",
        Draft.of("claim").about("sequence t where t mod 2 == 0; claim initial(t) <= 1"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "start t = 3; step; next t = approx(if(sqrt(t) <= sqrt(2), 1, 2), 3); end; claim at(1, t) <= 1",
        "start t = 1; let a = approx(initial(sqrt(2)*t) + initial(sqrt(t + 2)), 3); claim a <= 3"
      })
  void rootsThatAreRoundedAwayDoNotMixWithTheOthers(String rest) {
    assertThrows(
        Rejection.class, () -> Verifier.verify(Draft.of("claim").about("sequence t; " + rest)));
  }
}
