package org.lyapcert.internal.sdp;

import java.util.Arrays;
import java.util.Optional;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.RawStore;

/**
 * Square matrices stored by rows. The factorizations are written here so that they serve every
 * precision.
 */
public final class Dense {
  static final double HUGE = 1e100;

  /** From this order on, copying a matrix into rows pays. */
  private static final int VECTORIZED = 16;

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
    return factor(a, n, n, false);
  }

  /**
   * The same for L S Lᵀ, where S has so many ones and then minus ones. A row that depends on
   * earlier ones gets a huge pivot, which makes solves ignore it.
   */
  static void choleskySkippingDependent(Reals a, int n, int positive) {
    factor(a, n, positive, true);
  }

  private static boolean factor(Reals a, int n, int positive, boolean skip) {
    for (int i = 0; i < n; i++) {
      double diagonal = Math.abs(a.get(i * n + i));
      for (int j = 0; j <= i; j++) {
        a.addDot(i * n + j, -1, a, i * n, a, j * n, Math.min(j, positive));
        if (j >= positive) {
          a.addDot(i * n + j, 1, a, i * n + positive, a, j * n + positive, j - positive);
          a.negate(i * n + j);
        }
        if (j < i) a.divide(i * n + j, a, j * n + j);
      }
      boolean independent = a.get(i * n + i) > (skip ? diagonal * a.precision().epsilon() : 0);
      if (!independent && !skip) return false;
      if (independent) a.sqrt(i * n + i);
      else a.set(i * n + i, HUGE);
    }
    return true;
  }

  /** Solves L S Lᵀ x = b in place. */
  static void solve(Reals factor, int n, int positive, Reals b) {
    for (int i = 0; i < n; i++) {
      b.addDot(i, -1, factor, i * n, b, 0, i);
      b.divide(i, factor, i * n + i);
    }
    for (int i = positive; i < n; i++) b.negate(i);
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
    if (n >= VECTORIZED && a instanceof Doubles) {
      Kernels.multiply(
          Doubles.of(a), atA, Kernels.rows(Doubles.of(b), atB, n), Doubles.of(product));
      return product;
    }
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        if (a.get(atA + i * n + j) != 0)
          product.addRun(i * n, 1, a, atA + i * n + j, b, atB + j * n, n);
      }
    }
    return product;
  }

  /** The least eigenvalue of L D Lᵀ, for a lower triangular L. */
  static double leastEigenvalue(Reals lower, Reals d, int at, int n) {
    Reals half = product(lower, 0, d, at, n);
    Reals transposed = half.zeros(n * n);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) transposed.add(i * n + j, 1, half, j * n + i);
    }
    Reals whole = product(lower, 0, transposed, 0, n);
    double[] scaled = new double[n * n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        scaled[i * n + j] = whole.get(i * n + j);
        scaled[j * n + i] = scaled[i * n + j];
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

  /**
   * Rows whose inner products are a semidefinite matrix, with the coordinates that matter most
   * first: Cholesky's factor, with the largest diagonal entry as each pivot.
   */
  public static double[][] principalFactor(double[][] gram) {
    int n = gram.length;
    double[][] rest = Arrays.stream(gram).map(double[]::clone).toArray(double[][]::new);
    double[][] factor = new double[n][n];
    for (int s = 0; s < n; s++) {
      int pivot = 0;
      for (int i = 1; i < n; i++) pivot = rest[i][i] > rest[pivot][pivot] ? i : pivot;
      if (!(rest[pivot][pivot] > 0)) break;
      double[] column = new double[n];
      Kernels.add(column, 0, n, 1 / Math.sqrt(rest[pivot][pivot]), rest[pivot]);
      for (int i = 0; i < n; i++) {
        factor[i][s] = column[i];
        Kernels.add(rest[i], 0, n, -column[i], column);
        rest[i][pivot] = 0;
      }
      Arrays.fill(rest[pivot], 0);
    }
    return factor;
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
