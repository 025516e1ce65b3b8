package org.lyapcert.internal.sdp;

import java.util.Arrays;
import java.util.Optional;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.RawStore;

/** Square matrices stored by rows. */
public final class Dense {
  static final double HUGE = 1e100;

  static {
    // ojAlgo prints a banner on standard output otherwise.
    System.setProperty("shut.up.ojAlgo", "true");
    // Its classes initialize each other, so one thread alone must be the first to use them.
    leastEigenvalue(new double[] {2, 1, 1, 2}, 2);
    eigenvalues(new double[] {1, 2, 3, 4}, 2);
  }

  private Dense() {}

  /**
   * Replaces the lower triangle by its Cholesky factor; false if the matrix is not positive
   * definite.
   */
  public static boolean cholesky(Reals a, int n) {
    return factor(a, n, false);
  }

  /**
   * The same, but a row that depends on earlier ones gets a huge pivot, which makes solves ignore
   * it.
   */
  static void choleskySkippingDependent(Reals a, int n) {
    if (n > 64 && a instanceof Doubles) PanelCholesky.factor(Doubles.of(a), n);
    else factor(a, n, true);
  }

  private static boolean factor(Reals a, int n, boolean skip) {

    for (int i = 0; i < n; i++) {

      double diagonal = a.get(i * n + i);
      for (int j = 0; j <= i; j++) {
        a.addDot(i * n + j, -1, a, i * n, a, j * n, j);
        if (j < i) a.divide(i * n + j, a, j * n + j);
      }
      boolean positive = a.get(i * n + i) > (skip ? diagonal * a.precision().epsilon() : 0);
      if (!positive && !skip) return false;
      if (positive) a.sqrt(i * n + i);
      else a.set(i * n + i, HUGE);
    }
    return true;
  }

  /** Solves L Lᵀ x = b in place. */
  static void solve(Reals factor, int n, Reals b) {
    for (int i = 0; i < n; i++) {
      b.addDot(i, -1, factor, i * n, b, 0, i);
      b.divide(i, factor, i * n + i);
    }
    for (int i = n - 1; i >= 0; i--) {
      b.divide(i, factor, i * n + i);
      b.addRun(0, -1, b, i, factor, i * n, i);
    }
  }

  /** The inverse of a lower triangular factor. */
  static Reals invertLower(Reals factor, int n) {
    Reals inverse = factor.zeros(n * n);
    for (int i = 0; i < n; i++) {
      inverse.set(i * n + i, 1);
      for (int j = 0; j < i; j++)
        inverse.addRun(i * n, -1, factor, i * n + j, inverse, j * n, j + 1);
      for (int j = 0; j <= i; j++) inverse.divide(i * n + j, factor, i * n + i);
    }
    return inverse;
  }

  /** Writes Lᵀ L at an offset, for a lower triangular L. */
  static void gram(Reals lower, int n, Reals into, int at) {
    for (int s = 0; s < n; s++) {
      for (int i = 0; i <= s; i++)
        into.addRun(at + i * n, 1, lower, s * n + i, lower, s * n, s + 1);
    }
  }

  /** The product of two matrices that stand at offsets in their arrays. */
  static Reals product(Reals a, int atA, Reals b, int atB, int n) {
    Reals product = a.zeros(n * n);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) product.addRun(i * n, 1, a, atA + i * n + j, b, atB + j * n, n);
    }
    return product;
  }

  /** The least eigenvalue of L D Lᵀ, for a lower triangular L. */
  static double leastEigenvalue(Reals lower, Reals d, int at, int n) {
    Reals half = product(lower, 0, d, at, n);
    Reals entry = lower.zeros(1);
    double[] scaled = new double[n * n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        entry.set(0, 0);
        entry.addDot(0, 1, half, i * n, lower, j * n, j + 1);
        scaled[i * n + j] = entry.get(0);
        scaled[j * n + i] = entry.get(0);
      }
    }
    return leastEigenvalue(scaled, n);
  }

  /** The least eigenvalue of a symmetric matrix; NaN if an entry is not finite. */
  public static double leastEigenvalue(double[] matrix, int n) {
    double largest = largest(matrix);
    if (largest == 0) return 0;
    if (!Double.isFinite(largest)) return Double.NaN;
    int exponent = Math.getExponent(largest);
    Eigenvalue<Double> decomposition = Eigenvalue.R064.make(n, true);
    decomposition.computeValuesOnly(store(matrix, n, exponent));
    double[] values = new double[n];
    decomposition.getEigenvalues(values, Optional.empty());
    double least = values[0];
    for (double value : values) least = Math.min(least, value);
    return Math.scalb(least, exponent);
  }

  /** The real and the imaginary parts of the eigenvalues of any matrix; NaN if it is not finite. */
  public static double[][] eigenvalues(double[] matrix, int n) {
    double[][] parts = new double[2][n];
    double largest = largest(matrix);
    // The library deflates where an entry is strictly below a fraction of the norm, and has no
    // limit on its iterations. So it never ends on a norm that is zero, underflows or is NaN.
    if (largest == 0) return parts;
    if (!Double.isFinite(largest)) {
      for (double[] part : parts) Arrays.fill(part, Double.NaN);
      return parts;
    }
    int exponent = Math.getExponent(largest);
    Eigenvalue<Double> decomposition = Eigenvalue.R064.make(n, false);
    decomposition.computeValuesOnly(store(matrix, n, exponent));
    decomposition.getEigenvalues(parts[0], Optional.of(parts[1]));
    for (double[] part : parts) Arrays.setAll(part, i -> Math.scalb(part[i], exponent));
    return parts;
  }

  private static double largest(double[] matrix) {
    double largest = 0;
    for (double entry : matrix) largest = Math.max(largest, Math.abs(entry));
    return largest;
  }

  /**
   * The matrix over 2^exponent, without entries whose squares would underflow. The library's other
   * stores load all its multiplication kernels first.
   */
  private static RawStore store(double[] matrix, int n, int exponent) {
    double[][] rows = new double[n][n];
    double unit = Math.scalb(1.0, -exponent);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        double entry = matrix[j * n + i] * unit;
        rows[i][j] = Math.abs(entry) < 1 / HUGE ? 0 : entry;
      }
    }
    return RawStore.wrap(rows);
  }
}
