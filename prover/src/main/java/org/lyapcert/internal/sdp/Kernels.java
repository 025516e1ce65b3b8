package org.lyapcert.internal.sdp;

import java.util.Arrays;

/**
 * Loops on doubles that the JIT compiler vectorizes, which it does only where each row is an array
 * of its own and all have the same index.
 */
final class Kernels {
  private Kernels() {}

  /** The rows of a square matrix that stands at an offset. */
  static double[][] rows(double[] flat, int at, int n) {
    double[][] rows = new double[n][];
    for (int i = 0; i < n; i++) rows[i] = Arrays.copyOfRange(flat, at + i * n, at + (i + 1) * n);
    return rows;
  }

  static void add(double[] row, int from, int to, double p, double[] a) {
    for (int j = from; j < to; j++) row[j] += p * a[j];
  }

  static void add(
      double[] row,
      int from,
      int to,
      double p,
      double[] a,
      double q,
      double[] b,
      double r,
      double[] c,
      double s,
      double[] d) {
    for (int j = from; j < to; j++) row[j] += (p * a[j] + q * b[j]) + (r * c[j] + s * d[j]);
  }

  /**
   * Writes the product of two square matrices. Zeros on the left, as in a triangle, are skipped.
   */
  static void multiply(double[] left, int at, double[][] right, double[] product) {
    int n = right.length;
    double[] row = new double[n];
    for (int i = 0; i < n; i++) {
      Arrays.fill(row, 0);
      int first = at + i * n;
      int end = n;
      while (end > 0 && left[first + end - 1] == 0) end--;
      int j = 0;
      for (; j + 3 < end; j += 4)
        add(
            row,
            0,
            n,
            left[first + j],
            right[j],
            left[first + j + 1],
            right[j + 1],
            left[first + j + 2],
            right[j + 2],
            left[first + j + 3],
            right[j + 3]);
      for (; j < end; j++) add(row, 0, n, left[first + j], right[j]);
      System.arraycopy(row, 0, product, i * n, n);
    }
  }
}
