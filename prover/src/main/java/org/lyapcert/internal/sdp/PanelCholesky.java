package org.lyapcert.internal.sdp;

import java.util.Arrays;

/**
 * Cholesky factorization of a large matrix of doubles, in loops that the JIT compiler vectorizes.
 * At order 800 ojAlgo's took about five times as long, and it cannot skip a dependent row.
 */
final class PanelCholesky {
  /** So many rows stay in the second-level cache while the earlier ones pass by. */
  private static final int PANEL = 32;

  private final int n;
  private final double[] signs;

  /** The transpose of the factor, since the loops need one array a row. */
  private final double[][] upper;

  /** For matrices of order n whose first pivots are positive, and whose others are negative. */
  PanelCholesky(int n, int positive) {
    this.n = n;
    this.signs = new double[n];
    Arrays.setAll(signs, i -> i < positive ? 1 : -1);
    this.upper = new double[n][n];
  }

  /** As {@link Dense#choleskySkippingDependent}, on the lower triangle of a flat matrix. */
  void factor(double[] flat) {
    for (int first = 0; first < n; first += PANEL) {
      int last = Math.min(n, first + PANEL);
      load(flat, first, last);
      for (int s = 0; s < first; s += 4) {
        for (int i = first; i < last; i++)
          Kernels.add(
              upper[i],
              i,
              n,
              weight(s, i),
              upper[s],
              weight(s + 1, i),
              upper[s + 1],
              weight(s + 2, i),
              upper[s + 2],
              weight(s + 3, i),
              upper[s + 3]);
      }
      for (int i = first; i < last; i++) {
        for (int s = first; s < i; s++) Kernels.add(upper[i], i, n, weight(s, i), upper[s]);
        normalize(upper[i], i, Math.abs(flat[i * n + i]));
      }
    }
  }

  /** Solves L S Lᵀ x = b in place, where S holds the signs. */
  void solve(double[] b) {
    for (int i = 0; i < n; i++) {
      b[i] /= upper[i][i];
      Kernels.add(b, i + 1, n, -b[i], upper[i]);
    }
    for (int i = n - 1; i >= 0; i--)
      b[i] = (signs[i] * b[i] - dot(upper[i], b, i + 1)) / upper[i][i];
  }

  private static double dot(double[] a, double[] b, int from) {
    double sum = 0;
    for (int j = from; j < a.length; j++) sum += a[j] * b[j];
    return sum;
  }

  private double weight(int s, int i) {
    return -signs[s] * upper[s][i];
  }

  private void load(double[] flat, int first, int last) {
    for (int j = first; j < n; j++) {
      for (int i = first; i < Math.min(last, j + 1); i++) upper[i][j] = flat[j * n + i];
    }
  }

  private void normalize(double[] row, int i, double diagonal) {
    boolean independent = signs[i] * row[i] > diagonal * Precision.DOUBLE.epsilon();
    double pivot = independent ? Math.sqrt(signs[i] * row[i]) : Dense.HUGE;
    double scale = independent ? signs[i] / pivot : 0;
    for (int j = i; j < n; j++) row[j] *= scale;
    row[i] = pivot;
  }
}
