package org.lyapcert.internal.verifier;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.statement.Notation;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Signs;
import org.lyapcert.internal.syntax.Parser;
import org.lyapcert.internal.unroll.Combination;
import org.lyapcert.internal.unroll.Lyapunov;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.Step;
import org.lyapcert.internal.unroll.Window;

/** A certificate's names are printed as the quantities that they stand for. */
class NotationTest {
  private static final Problem PROBLEM =
      Parser.parse(
          """
      space X
      param c where 0 < c
      sequence a
      function f: SmoothConvex(1)
      function h: Convex
      function H on (X, X): Smooth(1)
      operator B: Monotone
      linear A
      point b
      state x
      step
        p = prox(h, x)
        q = grad f(x + b) + subgrad h(b) + grad h(x) + B(x) + grad[2] H(x, p)
        next x = A(q) + (argmin u: h(u) + |u|^2)
      end
      potential |b|^2 + |x|^2
      claim |x|^2 <= c^k + sum(a)
      """,
          Map.of());
  private final Notation notation =
      new Notation(Run.of(PROBLEM, new Window(Step.K, 1, 1, 1, 1), List.of(), Signs.NONE));

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '"',
      value = {
        "b @ b",
        "x[k] @ x",
        "x[k+1] @ next(x)",
        "x[k-1] @ at(k-1, x)",
        "A'(A(x[k+1])) @ A'(A(next(x)))",
        "f#1[k] @ grad f(x + b)",
        "f#1.at[k+1] @ next((x + b))",
        "prox#1[k] @ p",
        "h#1[k] @ subgrad h(p)",
        "h#2[k] @ subgrad h(b)",
        "h#3[k] @ grad h(x)",
        "h#4[k] @ subgrad h((argmin u: h(u) + |u|^2))",
        "B#1[k] @ B(x)",
        "H#1.2[k] @ grad[2] H(x, p)",
        "H#1.at.1[k] @ x",
        "H#1.at.2[k] @ p"
      })
  void vectors(String name, String printed) {
    assertEquals(printed, notation.vector(name));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "f#1[k+1] @ next(f(x + b))",
        "potential[k] @ (|b|^2 + |x|^2)",
        "potential[0] @ initial((|b|^2 + |x|^2))",
        "claim[2] @ at(2, (|x|^2 - (c^k + sum(a))))"
      })
  void scalars(String name, String printed) {
    assertEquals(printed, notation.scalar(name));
  }

  @Test
  void aSymbolForAPowerOrASequenceIsReplaced() {
    assertEquals("c*(c^k) + a", notation.coefficients("c*power#1[k] + a[k]"));
  }

  @Test
  void aLyapunovFunctionKeepsItsSigns() {
    Combination difference = Combination.of("b").negate().plus(Combination.of("x[k]"));
    Lyapunov v =
        new Lyapunov(
            List.of(difference, Combination.of("b")),
            List.of(
                new Lyapunov.Product(Rational.of(-2), 0, 0),
                new Lyapunov.Product(Rational.of(3), 0, 1)),
            Combination.of("f#1[k]").negate());
    assertEquals(List.of("-2*|x - b|^2", "+ 3*<x - b, b>", "- f(x + b)"), notation.terms(v));
    assertEquals(
        List.of("0"), notation.terms(new Lyapunov(List.of(), List.of(), Combination.ZERO)));
  }
}
