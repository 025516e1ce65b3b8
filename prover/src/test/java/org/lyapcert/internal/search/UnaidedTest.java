package org.lyapcert.internal.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lyapcert.internal.search.Outcome.Status.PROVED;
import static org.lyapcert.internal.search.Outcome.Status.UNDECIDED;
import static org.lyapcert.internal.search.Problems.DESCENT;
import static org.lyapcert.internal.search.Problems.is;
import static org.lyapcert.internal.search.Problems.parse;
import static org.lyapcert.internal.search.Problems.prove;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.unroll.Induction;

/** Each way of finding a proof with no hint, and what the search says when it finds none. */
class UnaidedTest {
  private static final String SMOOTH =
      "param L where L > 0; function f: SmoothConvex(L); minimizer xs of f;";
  private static final String STEPS =
      "function f: SmoothConvex(1);" + DESCENT + "claim next(f(x)) <= f(x)";

  @ParameterizedTest
  @ValueSource(
      strings = {
        // A unit to remove, and a parameter that is none.
        SMOOTH
            + "param h where 0 < h <= 1; let a = h/L;"
            + DESCENT
            + "claim f(x) - f(xs) <= L*initial(|x - xs|^2)/(4*k*h + 2)",
        // The potential holds the gradient that the claim names.
        SMOOTH
            + "let a = 1/L;"
            + DESCENT
            + "claim |grad f(x)|^2 <= L^2*initial(|x - xs|^2)/(k + 1)^2",
        // Only the step before shows that best is at most the last squared gradient.
        "param L where L > 0; function f: Smooth(L); state x; state scalar best; start best = |grad f(x)|^2; step; p = x - grad f(x)/L; next x = p; next best = min(best, |grad f(p)|^2); end; claim best <= 4*L*(initial(f(x)) - f(x))/(3*k) for k >= 1",
        // Weights of degree 2 in k.
        "operator M: Monotone; zero xs of M; state x, y, yp; start y = x; start yp = x; step; p = resolvent(1*M, y); next x = p; next y = p + k/(k + 2)*(p - 2*x + yp); next yp = y; end; claim |x - yp|^2 <= initial(|x - xs|^2)/k^2 for k >= 1",
        // The first step differs from the rest.
        "function f: SmoothConvex(1); minimizer xs of f; state x; step; next x = x - if(k == 0, 1/2, 1)*grad f(x); end; claim f(x) - f(xs) <= initial(|x - xs|^2)/k for k >= 1",
        // No constant sequence meets the condition.
        "sequence a where 0 < a <= 1 and next(a) < a;" + STEPS,
        // The root of the rate is only ever squared.
        "param L where L > 0; param m where 0 < m < L; param a where 0 < a < 2*m/L^2; operator B: StronglyMonotone(m) and Lipschitz(L); zero xs of B; state x; step; next x = x - a*B(x); end; rate of |x - xs|^2 <= sqrt(1 - 2*a*m + a^2*L^2)",
      })
  void isProved(String problem) {
    is(PROVED, prove(problem));
  }

  @Test
  void aStatedRateGetsItsConstant() {
    Outcome outcome =
        prove(
            "param m where m > 0; param t where t > 0; operator B: StronglyMonotone(m); zero xs of B; state x; step; next x = resolvent(t*B, x); end; rate of |x - xs|^2 <= 1/(1 + m*t)");
    Induction.Constant constant =
        is(PROVED, outcome).verified().proof().cases().get(0).induction().constant();
    assertNotNull(constant);
    assertEquals(Rational.ONE, constant.factor());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "sequence t; start t = 1; state x; step; next x = x; next t = (1 + sqrt(1 + 4*t^2))/2; end @ (-k + 2*t[k] - 2)/2",
        "param L where L > 0; sequence t where t >= 0; start t = 0; state x; step; next x = x; next t = t + (1 + sqrt(1 + 4*L*t))/(2*L); end @ (4*L*t[k] - k^2 - 3*k)/4",
      })
  void growthIsBoundedFromBelow(String method, String bound) {
    Problem problem = parse(method + "; claim k*|x|^2 <= t*|x|^2");
    SequenceBounds bounds = new SequenceBounds(problem, Options.defaults().feasibility(problem));
    assertEquals(List.of(bound), bounds.written().stream().map(Certificate.Bound::value).toList());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sequence a where 0 < a <= 1 and next(a) <= a - 1/100;",
        "sequence a where 0 < a <= 1 and next(a) >= 11/10*a;",
        "sequence a where 0 < a <= 1 - k/1000;",
        "sequence a where a > 0 and next(a) == a - 1/20; start a = 1;",
      })
  void conditionsThatNoEndlessRunMeetsProveNothing(String sequence) {
    says("no endless run", sequence + STEPS);
  }

  @Test
  void aWrongPotentialIsToldItsObligation() {
    says(
        "`step` (it falls as it must from step k to the next) at L = 1",
        SMOOTH
            + "param a where 0 < a <= 1/L;"
            + DESCENT
            + "potential 4*a*k*(f(x) - f(xs)) + |x - xs|^2; claim f(x) - f(xs) <= initial(|x - xs|^2)/(2*a*k) for k >= 1");
  }

  @Test
  void aClaimThatTheInequalitiesMissIsToldWhere() {
    // It is false, but a counterexample must end in a constant sequence, and none is allowed.
    says("do not give the claim at k = 0", "sequence a where 3 < a and next(a) > a;" + STEPS);
  }

  private static void says(String words, String problem) {
    String note = is(UNDECIDED, prove(problem)).note();
    assertTrue(note.contains(words), note);
  }
}
