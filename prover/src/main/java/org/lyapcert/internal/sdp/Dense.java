package org.lyapcert.internal.sdp;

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
    for (double entry : matrix) {
      if (!Double.isFinite(entry)) return Double.NaN;
    }
    Eigenvalue<Double> decomposition = Eigenvalue.R064.make(n, true);
    decomposition.computeValuesOnly(store(matrix, n));
    double[] values = new double[n];
    decomposition.getEigenvalues(values, Optional.empty());
    double least = values[0];
    for (double value : values) least = Math.min(least, value);
    return least;
  }

  /** The real and the imaginary parts of the eigenvalues of any matrix. */
  public static double[][] eigenvalues(double[] matrix, int n) {
    Eigenvalue<Double> decomposition = Eigenvalue.R064.make(n, false);
    decomposition.computeValuesOnly(store(matrix, n));
    double[][] parts = new double[2][n];
    decomposition.getEigenvalues(parts[0], Optional.of(parts[1]));
    return parts;
  }

  /** The library's other stores load all its multiplication kernels first. */
  private static RawStore store(double[] matrix, int n) {
    double[][] rows = new double[n][n];
    for (int e = 0; e < n * n; e++) rows[e % n][e / n] = matrix[e];
    return RawStore.wrap(rows);
  }
}
