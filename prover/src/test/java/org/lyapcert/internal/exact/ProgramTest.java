package org.lyapcert.internal.exact;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lyapcert.internal.sdp.Approximation;
import org.lyapcert.internal.sdp.Precision;
import org.lyapcert.internal.symbolic.Decimals;
import org.lyapcert.internal.symbolic.NumberField;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Square;

class ProgramTest {
  private static final Affine ONE = Affine.of(Program.ONE);
  private static final Feasibility SOLVER =
      new Feasibility(List.of(), Precision.WIDE, Budget.unlimited());

  /** The program in y = variable 1 that asks [[a, b], [b, c]] to be semidefinite. */
  private static Program matrix(Function<Affine, List<Affine>> entries) {
    Program.Builder builder = new Program.Builder();
    List<Affine> abc = entries.apply(Affine.of(builder.variable()));
    builder.semidefinite(2, (i, j) -> abc.get(i + j));
    return builder.build();
  }

  @ParameterizedTest
  @EnumSource(Precision.class)
  void theLeastValueIsAsAccurateAsThePrecision(Precision precision) {
    // y² ≤ 2
    Minimum least =
        Minimum.of(
            matrix(y -> List.of(ONE, y, ONE.times(Rational.of(2)))),
            1,
            0,
            precision,
            Budget.unlimited());
    assertTrue(
        Math.abs(Approximation.of(least.estimate().squared().minus(Rational.of(2))))
            < Math.sqrt(precision.epsilon()));
    assertTrue(least.estimate().signum() < 0);
  }

  @Test
  void aMarginTellsFeasibleFromInfeasibleFromTight() {
    for (int c : List.of(-1, 0, 1)) {
      // y ≥ 1 and y² ≤ 1 + c/1000
      Program.Builder builder = new Program.Builder();
      Affine y = Affine.of(builder.variable());
      builder.nonnegative(y.minus(ONE));
      builder.semidefinite(
          2, (i, j) -> List.of(ONE, y, ONE.times(Rational.of(1000 + c, 1000))).get(i + j));
      Margin.Sign expected =
          List.of(Margin.Sign.NEGATIVE, Margin.Sign.UNCLEAR, Margin.Sign.POSITIVE).get(c + 1);
      assertEquals(
          expected, Margin.of(builder.build(), Precision.DOUBLE, Budget.unlimited()).sign());
      assertEquals(
          expected,
          Margin.ofFewVariables(builder.build(), Precision.DOUBLE, Budget.unlimited()).sign());
    }
  }

  @Test
  void aSinglePointIsFoundThroughItsKernel() {
    // The determinant is -(3y - 2)², so y = 2/3 alone is feasible, and no diagonal entry shows it.
    Affine slack = Affine.of(1).times(Rational.of(3)).minus(ONE.times(Rational.of(2)));
    Solution solution = SOLVER.solve(matrix(y -> List.of(ONE.plus(slack), ONE, ONE.minus(slack))));
    assertEquals(Rational.of(2, 3), solution.value(1));
    assertEquals(1, solution.squares(1).size());
  }

  @Test
  void aProgramThatIsOnlyNearlyFeasibleHasNoSolution() {
    assertNull(SOLVER.solve(matrix(y -> List.of(y, ONE, Affine.ZERO))));
  }

  @Test
  void anExtentHasBothEndsOrOne() {
    double[] both =
        Extent.of(matrix(y -> List.of(ONE, y, ONE.times(Rational.of(9)))), 1, Budget.unlimited());
    assertEquals(-3, both[0], 1e-4);
    assertEquals(3, both[1], 1e-4);
    assertEquals(
        Double.POSITIVE_INFINITY,
        Extent.of(matrix(y -> List.of(y, ONE, y)), 1, Budget.unlimited())[1]);
  }

  @Test
  void squaresAddUpToTheMatrixExactly() {
    Random random = new Random(3);
    int n = 9;
    Scalar root = new NumberField().sqrt(Rational.of(7));
    Scalar[][] matrix = new Scalar[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        matrix[i][j] =
            root.times(Rational.of(random.nextInt(2001) - 1000, 997))
                .plus(Rational.of(i == j ? 30 : 0));
        matrix[j][i] = matrix[i][j];
      }
    }
    List<Square> squares = Squares.of(matrix, i -> 0, 0);
    assertTrue(squares.stream().allMatch(square -> square.weight().signum() >= 0));
    for (int e = 0; e < n * n; e++) {
      Scalar sum = Rational.ZERO;
      for (Square square : squares)
        sum =
            sum.plus(
                square
                    .weight()
                    .times(new Affine(square.coefficients()).get(e / n))
                    .times(new Affine(square.coefficients()).get(e % n)));
      assertEquals(matrix[e / n][e % n], sum);
    }
    matrix[4][4] = Rational.of(-1);
    assertNull(Squares.of(matrix, i -> 0, 0));
  }

  @Test
  void simpleNumbersAreRecognizedAndOthersAreNot() {
    NumberField field = new NumberField();
    Scalar surd =
        field.sqrt(Rational.of(2)).times(Rational.of(5, 7)).minus(field.sqrt(Rational.of(3)));
    assertEquals(
        surd,
        Recognition.near(
            Rational.of(Decimals.round(surd, 30, RoundingMode.UP)), 1e-28, field.roots()));
    assertEquals(
        Rational.of(9, 11), Recognition.near(Rational.of(8_181_819, 10_000_000), 1e-6, List.of()));
    assertNull(
        Recognition.near(
            Rational.of(new BigDecimal("2.718281828459045235360287471352")), 1e-28, field.roots()));
  }
}
