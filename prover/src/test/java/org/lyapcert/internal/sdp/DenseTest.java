package org.lyapcert.internal.sdp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DenseTest {
  @Test
  void theZeroMatrixHasEigenvaluesZero() {
    assertArrayEquals(new double[2][3], Dense.eigenvalues(new double[9], 3));
    assertEquals(0, Dense.leastEigenvalue(new double[9], 3));
  }

  @Test
  void aMatrixThatIsNotFiniteHasNone() {
    double[] matrix = {1, 2, 3, 4, Double.NaN, 6, 7, 8, 9};
    assertTrue(Double.isNaN(Dense.eigenvalues(matrix, 3)[0][0]));
    assertTrue(Double.isNaN(Dense.leastEigenvalue(matrix, 3)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-310, 1e-200, 1, 1e200})
  void eigenvaluesScaleWithTheMatrix(double s) {
    double[][] roots = Dense.eigenvalues(new double[] {0, s, 0, 0, 0, s, s, 0, 0}, 3);
    for (int i = 0; i < 3; i++) assertEquals(1, Math.hypot(roots[0][i] / s, roots[1][i] / s), 1e-9);
    assertEquals(-1, Dense.leastEigenvalue(new double[] {0, s, s, s, 0, s, s, s, 0}, 3) / s, 1e-9);
  }

  /** Averaging and shifting, as in methods of several agents, give defective matrices. */
  @Test
  void degenerateMatricesHaveEigenvaluesThatSumToTheTrace() {
    Random random = new Random(1);
    for (int trial = 0; trial < 3000; trial++) {
      int n = 3 + trial % 4;
      double[] matrix = new double[n * n];
      for (int e = random.nextInt(2 * n); e > 0; e--)
        matrix[random.nextInt(n * n)] = random.nextInt(3) - 1;
      double trace = IntStream.range(0, n).mapToDouble(i -> matrix[i * n + i]).sum();
      assertEquals(trace, Arrays.stream(Dense.eigenvalues(matrix, n)[0]).sum(), 1e-9);
    }
  }
}
