package org.lyapcert.internal.search;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.syntax.Parser;

/** A value a little below a worst case is refuted, whatever the instance has to look like. */
class LowMaximumTest {
  private static Outcome.Status audit(String problem, Rational value) {
    return Prover.prove(Parser.parse(problem, Map.of()), Options.defaults().withClaimed(value))
        .status();
  }

  @Test
  void theMinimizerMayLieOnTheBoundaryOfASet() {
    String problem =
        """
        function f: SmoothConvex(1)
        function h: Indicator
        minimizer xs of f + h
        point x
        assume h(x) == 0 and |x - xs|^2 <= 1 and |grad f(x) - grad f(xs)|^2 <= 1/100
        assume f(x) - f(xs) <= 3
        maximize min(f(x) + h(x) - f(xs) - h(xs), 2)
        """;
    assertEquals(Outcome.Status.REFUTED, audit(problem, Rational.of(19, 10)));
  }

  @Test
  void aRunThatFallsShortIsNotTakenForTheWorst() {
    String problem =
        """
        function f: SmoothStronglyConvex(1/10, 1)
        minimizer xs of f
        point x
        assume f(x) - f(xs) <= 1
        y = x - grad f(x)/2
        maximize f(y) - f(xs)
        """;
    assertEquals(Outcome.Status.REFUTED, audit(problem, Rational.of(9024, 10000)));
    assertEquals(Outcome.Status.PROVED, audit(problem, Rational.of(9025, 10000)));
  }
}
