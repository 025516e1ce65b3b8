package org.lyapcert.internal.sdp;

/**
 * Cholesky factorization of a large matrix of doubles, in loops that the JIT compiler vectorizes.
 */
final class PanelCholesky {
  /** So many rows stay in the second-level cache while the earlier ones pass by. */
  private static final int PANEL = 32;

  private PanelCholesky() {}

  /** As {@link Dense#choleskySkippingDependent}, on the lower triangle of a flat matrix. */
  static void factor(double[] flat, int n) {
    // The loops need one array a row, and the same index in each; so this works on the transpose.
    double[][] upper = new double[n][];
    double[] diagonal = new double[n];
    for (int first = 0; first < n; first += PANEL) {
      int last = Math.min(n, first + PANEL);
      for (int i = first; i < last; i++) {
        upper[i] = new double[n];
        diagonal[i] = flat[i * n + i];
      }
      transpose(flat, upper, first, last, true);
      for (int s = 0; s < first; s += 4) {
        for (int i = first; i < last; i++)
          subtract(upper[i], i, upper[s], upper[s + 1], upper[s + 2], upper[s + 3]);
      }
      for (int i = first; i < last; i++) {
        for (int s = first; s < i; s++) subtract(upper[i], i, upper[s]);
        normalize(upper[i], i, diagonal[i]);
      }
      transpose(flat, upper, first, last, false);
    }
  }

  private static void transpose(double[] flat, double[][] upper, int first, int last, boolean in) {
    int n = upper.length;
    for (int j = first; j < n; j++) {
      for (int i = first; i < Math.min(last, j + 1); i++) {
        if (in) upper[i][j] = flat[j * n + i];
        else flat[j * n + i] = upper[i][j];
      }
    }
  }

  private static void subtract(
      double[] row, int i, double[] a, double[] b, double[] c, double[] d) {
    double p = a[i];
    double q = b[i];
    double r = c[i];
    double s = d[i];
    for (int j = i; j < row.length; j++) row[j] -= (p * a[j] + q * b[j]) + (r * c[j] + s * d[j]);
  }

  private static void subtract(double[] row, int i, double[] a) {
    double p = a[i];
    for (int j = i; j < row.length; j++) row[j] -= p * a[j];
  }

  private static void normalize(double[] row, int i, double diagonal) {
    boolean positive = row[i] > diagonal * Precision.DOUBLE.epsilon();
    double pivot = positive ? Math.sqrt(row[i]) : Dense.HUGE;
    double scale = positive ? 1 / pivot : 0;
    for (int j = i; j < row.length; j++) row[j] *= scale;
    row[i] = pivot;
  }
}
