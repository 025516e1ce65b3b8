package org.lyapcert.internal.verifier;

import static org.lyapcert.internal.verifier.Checks.proved;
import static org.lyapcert.internal.verifier.Checks.rejected;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lyapcert.internal.certificate.Certificate;

/** What counts as known before a noise, where names and branches could confuse it. */
class NoisePastTest {
  private static Certificate orthogonal(String step, String noise, String other) {
    return Draft.of("claim")
        .fact("-1", "unbiased", noise + "[k]", other + "[k]")
        .about(
            "function h: Convex; state x; step; %s; next x = x; end; claim expect(<%s, %s>) <= 0"
                .formatted(step, noise, other));
  }

  @Test
  void aNoiseNamedLikeTheVariableOfAProxIsNotItsOwnPast() {
    rejected("does not apply", orthogonal("y = prox(h, x); noise u", "u", "u"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"y = prox(h, x)", "y = argmin u: |u - x|^2", "assume for all u: <x, u> <= 0"})
  void norIsALaterPickThatIsNamedLikeAVariable(String line) {
    proved(orthogonal(line + "; pick u; noise e", "e", "u"));
    rejected("does not apply", orthogonal(line + "; noise e; pick u", "e", "u"));
  }

  @Test
  void aNameFromAboveTheStepMayLookAhead() {
    rejected(
        "does not apply",
        Draft.of("claim")
            .fact("-1", "unbiased", "e[k]", "g[k]")
            .about(
                "function h: Convex; state x; z = next(x); step; g = subgrad h(z); noise e; next x = x + e; end; claim expect(<e, g>) <= 0"));
  }

  @Test
  void theNextSumHoldsTheNoise() {
    rejected(
        "does not apply",
        Draft.of("claim")
            .fact("-1", "unbiased", "e[k]", "sum#1[k+1]")
            .windows(1, 0, 0)
            .about(
                "state x; step; noise e; next x = x; end; claim expect(<e, next(sum(e))>) <= 0"));
  }
}
