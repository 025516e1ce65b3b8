package org.lyapcert.internal.refute;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A small matrix game with side bets, by the simplex method in doubles: the weights w, which sum to
 * 1, and the free f with the largest t such that A·w + B·f ≥ t·m. A vertex has few weights, and so
 * a spiral has few planes.
 *
 * @param margin t; minus infinity if no weights meet the rows with m = 0
 * @param prices the multiplier of each row
 */
@SuppressWarnings("ArrayRecordComponent") // never compared by its entries
record Game(double margin, double[] weights, double[] free, double[] prices) {
  /** Makes the value positive, as no entry of A is larger than 1. */
  private static final double SHIFT = 2;

  private static final double TINY = 1e-13;
  private static final double LEAST_PIVOT = 1e-10;

  /** Solves the dual, max m·y with (A + SHIFT·m)ᵀy ≤ 1 and Bᵀy = 0, which starts from y = 0. */
  static Game solve(List<double[]> a, List<double[]> b, double[] m) {
    int n = m.length;
    int columns = a.get(0).length;
    int values = b.get(0).length;
    int rows = columns + 2 * values;
    double[][] table = new double[rows + 1][n + 1];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < columns; j++) table[j][i] = a.get(i)[j] + SHIFT * m[i];
      for (int j = 0; j < 2 * values; j++)
        table[columns + j][i] = (j % 2 == 0 ? 1 : -1) * b.get(i)[j / 2];
      table[rows][i] = -m[i];
    }
    // The slight room in Bᵀy = 0 keeps the method from cycling.
    for (int j = 0; j < rows; j++) table[j][n] = j < columns ? 1 : TINY * (1 + 0.1 * (j - columns));
    int[] across = IntStream.range(0, n).toArray();
    int[] down = IntStream.range(n, n + rows).toArray();
    boolean bounded = optimize(table, across, down);
    double value = table[rows][n];
    double[] weights = new double[columns];
    double[] free = new double[values];
    double[] prices = new double[n];
    for (int i = 0; i < n; i++) {
      int j = across[i] - n;
      if (j >= columns)
        free[(j - columns) / 2] += ((j - columns) % 2 == 0 ? 1 : -1) * table[rows][i] / value;
      else if (j >= 0) weights[j] = Math.max(0, table[rows][i] / value);
    }
    for (int j = 0; j < rows; j++) {
      if (down[j] < n) prices[down[j]] = table[j][n] / value;
    }
    return new Game(
        bounded && value > 0 ? 1 / value - SHIFT : Double.NEGATIVE_INFINITY, weights, free, prices);
  }

  private static boolean optimize(double[][] table, int[] across, int[] down) {
    int n = across.length;
    int rows = down.length;
    for (int count = 0; count < 20 * (n + rows); count++) {
      int entering = 0;
      for (int i = 1; i < n; i++) {
        if (table[rows][i] < table[rows][entering]) entering = i;
      }
      if (table[rows][entering] > -TINY) return true;
      int leaving = -1;
      double least = Double.POSITIVE_INFINITY;
      for (int j = 0; j < rows; j++) {
        // Of ratios that rounding cannot tell apart, this prefers the larger pivot.
        double ratio = (Math.max(0, table[j][n]) + TINY / 100) / table[j][entering];
        if (table[j][entering] > LEAST_PIVOT && ratio < least) {
          least = ratio;
          leaving = j;
        }
      }
      if (leaving < 0) return false;
      pivot(table, leaving, entering);
      int name = across[entering];
      across[entering] = down[leaving];
      down[leaving] = name;
    }
    return false;
  }

  private static void pivot(double[][] table, int leaving, int entering) {
    double[] row = table[leaving];
    double inverse = 1 / row[entering];
    row[entering] = 1;
    for (int i = 0; i < row.length; i++) row[i] *= inverse;
    for (int j = 0; j < table.length; j++) {
      double factor = table[j][entering];
      if (j == leaving || factor == 0) continue;
      table[j][entering] = 0;
      for (int i = 0; i < row.length; i++) table[j][i] -= factor * row[i];
    }
  }
}
