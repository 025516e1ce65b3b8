package org.lyapcert.internal.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Problems that have no run, or no measure, get no plain proof. */
class VacuityTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "function f: Smooth(1) and StronglyConvex(10); minimizer xs of f; state x; step; next x = x + grad f(x); end; rate of |x - xs|^2",
        "operator B: Lipschitz(1) and StronglyMonotone(2); zero xs of B; state x; step; next x = x + B(x); end; rate of |x - xs|^2",
        "param L where L > 0; function f: Smooth(L) and StronglyConvex(2*L); point x, y; claim |x - y|^2 <= 0",
        "point x, y; assume |x|^2 < 0; claim <x, y> <= |y|^2",
        "point x; assume |x|^2 < 1 and |x|^2 >= 1; maximize |x|^2",
        "state x; step; assume |x|^2 >= 1; next x = 0.99*x; end; rate of |x|^2",
        "point b; assume |b|^2 >= 1/1000; state x; step; assume |x|^2 <= 1; next x = x + b; end; claim |x|^2 <= 1",
        "function f: Differentiable; assume for all u, v: f(u) + 1 <= f(v); point x; claim f(x) <= 0"
      })
  void aProblemWithoutARunIsUndecided(String problem) {
    assertEquals(
        Contradiction.MESSAGE,
        Problems.is(Outcome.Status.UNDECIDED, Problems.prove(problem)).note());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "point x; assume |x|^2 < 1 and |x|^2 > 0; maximize |x|^2",
        "state x; step; assume |x|^2 >= 1; next x = 2*x; end; claim 1 <= |x|^2"
      })
  void aStrictOrARunningAssumptionIsNoContradictionByItself(String problem) {
    Problems.is(Outcome.Status.PROVED, Problems.prove(problem));
  }

  @ParameterizedTest
  @ValueSource(strings = {"rate of", "summable"})
  void aMeasureThatIsNeverPositiveIsRemarkedOn(String goal) {
    String note =
        Problems.is(
                Outcome.Status.PROVED,
                Problems.prove(
                    "let a = 1/10; function f: SmoothStronglyConvex(1, 10); minimizer xs of f; "
                        + Problems.DESCENT
                        + goal
                        + " f(xs) - f(x)"))
            .note();
    assertTrue(note.contains("never positive"), note);
  }
}
