package org.lyapcert.internal.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lyapcert.internal.search.Outcome.Status.PROVED;
import static org.lyapcert.internal.search.Outcome.Status.REFUTED;
import static org.lyapcert.internal.search.Problems.DESCENT;
import static org.lyapcert.internal.search.Problems.example;
import static org.lyapcert.internal.search.Problems.is;
import static org.lyapcert.internal.search.Problems.prove;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.verifier.Verified;

/** Theorems that are not in the gallery go through the same search. */
class TheoremTest {
  private static final String STRONG = "param m where m > 0; param L where L > m;";
  private static final String SMOOTH =
      "param L where L > 0; function f: SmoothConvex(L); minimizer xs of f;";
  private static final String CURVED =
      STRONG + "function f: SmoothStronglyConvex(m, L); minimizer xs of f;";
  private static final String FIXED_POINT =
      "operator T: Nonexpansive; point xs; assume T(xs) == xs; state x;";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "param t where t > 0; function h: Convex; minimizer u of h; state p; step; next p = prox(t*h, p); end; claim h(p) - h(u) <= initial(|p - u|^2)/(4*t*k) for k >= 1",
        SMOOTH + "param a where 0 < a < 2/L;" + DESCENT + "summable |grad f(x)|^2",
        SMOOTH
            + "param a where 0 < a <= 2/L;"
            + DESCENT
            + "claim next(|grad f(x)|^2) <= |grad f(x)|^2",
        SMOOTH
            + "param R where R > 0; let a = 1/L;"
            + DESCENT
            + "assume initial(|x - xs|^2) <= R^2; claim f(x) - f(xs) <= L*R^2/(2*k) for k >= 1",
        SMOOTH
            + "sequence a where 0 < a <= 1/L;"
            + DESCENT
            + "claim f(x) - f(xs) <= initial(|x - xs|^2)/(2*sum(a)) for k >= 1",
        CURVED
            + "param a where 0 < a < 2/L;"
            + DESCENT
            + "rate of |x - xs|^2 <= max(1 - a*m, a*L - 1)",
        CURVED
            + "let a = 1/L;"
            + DESCENT
            + "claim f(x) - f(xs) <= L/2*(1 - m/L)^(2*k)*initial(|x - xs|^2)",
        "param L where L > 0; param a where 0 < a <= sqrt(2)/L; function f: Smooth(L);"
            + DESCENT
            + "claim a*(1 - a*L/2)*sum(|grad f(x)|^2) <= initial(f(x)) - f(x)",
        "param g where 0 < g < 1;"
            + FIXED_POINT
            + "step; next x = (1 - g)*x + g*T(x); end; claim |x - T(x)|^2 <= initial(|x - xs|^2)/(g*(1 - g)*(k + 1))",
        FIXED_POINT
            + "step; next x = initial(x)/(k + 2) + (k + 1)/(k + 2)*T(x); end; potential k*(k + 1)/2*|x - T(x)|^2 + (k + 1)*<x - T(x), x - initial(x)>; claim |x - T(x)|^2 <= 4/(k + 1)^2*initial(|x - xs|^2)",
        "param G where G > 0; sequence a where a > 0; function f: LipschitzConvex(G); function C: Indicator; minimizer xs of f + C; state x; step; next x = prox(C, x - a*subgrad f(x)); end; claim 2*sum(a*(f(x) - f(xs))) <= initial(|x - xs|^2) + G^2*sum(a^2)",
        STRONG
            + "param g where g > 0 and g^2*m*L <= 1; function f: SmoothStronglyConvex(m, L); state z, w; step; next z = 2*prox(g*f, z) - z; next w = 2*prox(g*f, w) - w; end; rate of |z - w|^2 <= (1 - g*m)/(1 + g*m)",
      })
  void isProved(String problem) {
    is(PROVED, prove(problem));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        SMOOTH
            + "let a = 1/L;"
            + DESCENT
            + "claim f(x) - f(xs) <= L*initial(|x - xs|^2)/(k + 1)^2 for k >= 1",
        SMOOTH + "param a where 0 < a <= 2.1/L;" + DESCENT + "claim next(f(x)) <= f(x)",
        SMOOTH
            + "sequence a where 0 < a <= 3/L;"
            + DESCENT
            + "claim |x - xs|^2 <= initial(|x - xs|^2)",
        CURVED + "param a where 0 < a < 2/L;" + DESCENT + "rate of |x - xs|^2 <= abs(1 - a*m)",
      })
  void isRefuted(String problem) {
    is(REFUTED, prove(problem));
  }

  @Test
  void minAndMaxSplitTheRange() {
    assertEquals(2, prove(example("theorems/admm-descent.lyap")).verified().proof().cases().size());
  }

  @Test
  void theProofIsSparse() {
    Verified.Case proof =
        prove(example("theorems/gradient-descent-tight.lyap")).verified().proof().cases().get(0);
    // The invariant, and the class inequality between x and xs in both directions.
    assertEquals(
        3,
        proof.identities().stream()
            .filter(i -> i.obligation().name().equals("step"))
            .findFirst()
            .orElseThrow()
            .uses()
            .size());
  }

  @Test
  void aPinnedValueMustLieInTheRange() {
    String text = example("theorems/gradient-descent-convex.lyap");
    is(PROVED, prove(text, "L=3", "a=1/3"));
    is(PROVED, prove(text, "a=1/3"));
    assertEquals(
        3, assertThrows(InputException.class, () -> prove(text, "L=3", "a=1/2")).position().line());
  }

  @Test
  void anEmptyRangeIsReportedAtItsLine() {
    InputException e =
        assertThrows(
            InputException.class,
            () ->
                prove(
                    SMOOTH
                        + "param a where a > 1/L and a*L < 1/2;"
                        + DESCENT
                        + "claim next(f(x)) <= f(x)"));
    assertTrue(e.getMessage().contains("empty"));
    assertEquals(4, e.position().line());
  }

  @Test
  void aLeastRateWithParametersIsProved() {
    is(PROVED, prove(CURVED + "let a = 1/L;" + DESCENT + "rate of |x - xs|^2"));
  }
}
