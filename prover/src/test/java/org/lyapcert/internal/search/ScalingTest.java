package org.lyapcert.internal.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.lyapcert.internal.search.Outcome.Status.PROVED;
import static org.lyapcert.internal.search.Problems.example;
import static org.lyapcert.internal.search.Problems.is;
import static org.lyapcert.internal.search.Problems.prove;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lyapcert.internal.sdp.Approximation;

/** A tiny coefficient s, and a unit u of curvature, leave a bound where it is. */
class ScalingTest {
  private static final String HEAD = "let s = 0; let u = 1;";
  private static final String SMOOTH = HEAD + "function f: SmoothStronglyConvex(u, 10*u);";

  static Stream<Arguments> problems() {
    return Stream.of(
        Arguments.of(
            0.6561,
            SMOOTH
                + "minimizer xs of f; point a; point b; x1 = a - grad f(a)/(10*u) + s*(a - b);"
                + "x2 = x1 - grad f(x1)/(10*u) + s*(x1 - a); assume |a - xs|^2 + |b - xs|^2 <= 1/u; maximize u*|x2 - xs|^2"),
        Arguments.of(
            1.0 / 14,
            HEAD
                + "function f: SmoothStronglyConvex(s*u, u); minimizer xs of f; state x;"
                + "step; next x = x - grad f(x)/u; end; assume initial(|x - xs|^2) <= 1; maximize at(3, f(x) - f(xs))/u"),
        Arguments.of(
            25.0 / 102,
            SMOOTH
                + "function h: Indicator; minimizer xs of f + h; state z, v; step; w = prox(h, v);"
                + "zn = prox(f/(u*(s + 1/10)), (s*z + (2*w - v)/10)/(s + 1/10)); next z = zn; next v = v + zn - w; end;"
                + "assume initial(|z - xs|^2 + |v - xs + 10*grad f(xs)/u|^2) <= 1; maximize at(1, |next(z) - z|^2 + |next(v) - v|^2)"),
        Arguments.of(
            0.9,
            SMOOTH
                + "minimizer xs of f; state x, xp; step; next x = x - grad f(x)/(10*u) + s*(x - xp);"
                + "next xp = x; end; rate of |x - xs|^2"),
        Arguments.of(
            10.0 / 13,
            SMOOTH
                + "function h: Convex; minimizer xs of f + h; state z, v; step; w = prox(h/u, v);"
                + "zn = prox(f/(u*(s + 3)), (s*z + 3*(2*w - v))/(s + 3)); next z = zn; next v = v + zn - w; end; rate of |next(v) - v|^2"));
  }

  private static double bound(String problem, String... settings) {
    return Approximation.of(is(PROVED, prove(problem, settings)).upper());
  }

  @ParameterizedTest
  @MethodSource("problems")
  void aPerturbationOfAnySizeMovesABoundByAsLittle(double unperturbed, String problem) {
    for (int power = 3; power <= 15; power++)
      assertEquals(
          unperturbed,
          bound(problem, "s=1e-" + power),
          3 * Math.pow(10, -power) + 2e-6,
          "s = 1e-" + power);
  }

  @ParameterizedTest
  @MethodSource("problems")
  void aChangeOfUnitsMovesNoBound(double unperturbed, String problem) {
    for (String unit : List.of("u=1e-8", "u=1e8"))
      assertEquals(unperturbed, bound(problem, unit), 2e-6, unit);
    for (String unit : List.of("u=1e-3", "u=1e3", "u=1e-8", "u=1e8"))
      assertEquals(unperturbed, bound(problem, unit, "s=1e-9"), 2e-6, unit);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "gradient-descent.lyap",
        "triple-momentum.lyap",
        "proximal-gradient.lyap",
        "inexact-gradient.lyap"
      })
  void anExamplesRateDependsOnTheConditionNumberAlone(String name) {
    double rate = bound(example(name), "m=1", "L=9");
    assertEquals(rate, bound(example(name), "m=1e-9", "L=9e-9"), 1e-6);
    assertEquals(rate, bound(example(name), "m=1e9", "L=9e9"), 1e-6);
  }

  @ParameterizedTest
  @CsvSource({"gradient-descent-n-steps.lyap, 82", "fista-n-steps.lyap, 251"})
  void aLongRunsBoundScalesWithTheCurvature(String name, int denominator) {
    for (double unit : new double[] {1e-7, 1e7})
      assertEquals(1, bound(example(name), "N=20", "L=" + unit) * denominator / unit, 1e-6);
  }
}
