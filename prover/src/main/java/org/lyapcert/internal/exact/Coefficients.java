package org.lyapcert.internal.exact;

import java.util.Arrays;
import java.util.BitSet;
import org.lyapcert.internal.sdp.Approximation;

/**
 * The sizes of a program's coefficients: for each, its logarithm and the three exponents that scale
 * it.
 */
final class Coefficients {
  private static final int RUIZ_SWEEPS = 20;
  private static final int GRADIENT_SWEEPS = 40;

  /** So many bits below the largest, a coefficient begins to count for less in a fit. */
  private static final int MINOR_BITS = 3;

  /** Enough to settle an exponent that nothing else settles, and too little to move one. */
  private static final double LEAST_WEIGHT = 1e-4;

  private final int count;
  private double[] logarithms = new double[256];
  private int[] scales = new int[3 * 256];
  private int size;

  /** For so many exponents. */
  Coefficients(int count) {
    this.count = count;
  }

  void add(Affine entry, int row, int column) {
    entry
        .terms()
        .forEach(
            (j, coefficient) -> {
              if (size == logarithms.length) {
                logarithms = Arrays.copyOf(logarithms, 2 * size);
                scales = Arrays.copyOf(scales, 6 * size);
              }
              double value = Math.abs(Approximation.of(coefficient));
              logarithms[size] = Math.max(-1100, Math.min(1100, Math.log(value) / Math.log(2)));
              scales[3 * size] = j;
              scales[3 * size + 1] = row;
              scales[3 * size++ + 2] = column;
            });
  }

  private double scaled(int e, double[] x) {
    return logarithms[e] + x[scales[3 * e]] + x[scales[3 * e + 1]] + x[scales[3 * e + 2]];
  }

  /** The logarithm of the largest scaled coefficient. */
  double largest(double[] x) {
    double largest = 0;
    for (int e = 0; e < size; e++) largest = Math.max(largest, scaled(e, x));
    return largest;
  }

  /** How many bits lie between the smallest scaled coefficient and the largest. */
  double spread(double[] x) {
    double smallest = 0;
    for (int e = 0; e < size; e++) smallest = Math.min(smallest, scaled(e, x));
    return largest(x) - smallest;
  }

  /** Ruiz's iteration, which brings the largest coefficient of each variable and index to 1. */
  double[] equilibrate(double[] start) {
    double[] x = start.clone();
    for (int sweep = 0; sweep < RUIZ_SWEEPS; sweep++) {
      double[] largest = new double[count];
      Arrays.fill(largest, Double.NEGATIVE_INFINITY);
      for (int e = 0; e < size; e++) {
        double scaled = scaled(e, x);
        for (int s = 3 * e; s < 3 * e + 3; s++)
          largest[scales[s]] = Math.max(largest[scales[s]], scaled);
      }
      for (int i = 0; i < count; i++) x[i] -= Double.isFinite(largest[i]) ? largest[i] / 3 : 0;
    }
    return x;
  }

  /** The least-squares fit of all logarithms to zero, which does not depend on the units. */
  double[] balance() {
    double[] weights = new double[size];
    Arrays.fill(weights, 1);
    return fit(new double[count], weights, GRADIENT_SWEEPS, 1e-3);
  }

  /** The same fit, in which coefficients that are tiny at the given exponents hardly count. */
  double[] balanceLargeAt(double[] x) {
    double[] weights = new double[size];
    Arrays.setAll(
        weights, e -> Math.max(LEAST_WEIGHT, Math.min(1, Math.pow(2, scaled(e, x) + MINOR_BITS))));
    return fit(x.clone(), weights, 3 * GRADIENT_SWEEPS, 1e-3 * LEAST_WEIGHT);
  }

  /**
   * Exponents that leave the matrices' indices alone. Each variable is scaled by its largest entry
   * in a matrix, and each other row and variable by those that have been scaled before.
   */
  double[] byMatrices(BitSet indices) {
    double[] x = new double[count];
    BitSet placed = (BitSet) indices.clone();
    for (boolean grown = true; grown; ) {
      double[] largest = new double[count];
      Arrays.fill(largest, Double.NEGATIVE_INFINITY);
      for (int e = 0; e < size; e++) {
        int variable = scales[3 * e];
        int row = scales[3 * e + 1];
        if (placed.get(row) && !placed.get(variable))
          largest[variable] = Math.max(largest[variable], scaled(e, x));
        if (placed.get(variable) && !placed.get(row))
          largest[row] = Math.max(largest[row], scaled(e, x) / 2);
      }
      grown = false;
      for (int i = 0; i < count; i++) {
        if (!Double.isFinite(largest[i])) continue;
        x[i] = -largest[i];
        placed.set(i);
        grown = true;
      }
    }
    return x;
  }

  /** Conjugate gradients on the normal equations, preconditioned by their diagonal. */
  private double[] fit(double[] x, double[] weights, int sweeps, double tolerance) {
    double[] residual = new double[count];
    double[] diagonal = new double[count];
    Arrays.fill(diagonal, 1e-9);
    for (int e = 0; e < 3 * size; e++) {
      residual[scales[e]] -= weights[e / 3] * scaled(e / 3, x);
      diagonal[scales[e]] += weights[e / 3];
    }
    double[] direction = new double[count];
    double previous = Double.POSITIVE_INFINITY;
    for (int sweep = 0; sweep < sweeps; sweep++) {
      double norm = 0;
      for (int i = 0; i < count; i++) norm += residual[i] * residual[i] / diagonal[i];
      if (norm < tolerance) break;
      for (int i = 0; i < count; i++)
        direction[i] = residual[i] / diagonal[i] + norm / previous * direction[i];
      previous = norm;
      double[] image = new double[count];
      double curvature = 0;
      for (int e = 0; e < 3 * size; e += 3) {
        double sum = direction[scales[e]] + direction[scales[e + 1]] + direction[scales[e + 2]];
        curvature += weights[e / 3] * sum * sum;
        for (int s = 0; s < 3; s++) image[scales[e + s]] += weights[e / 3] * sum;
      }
      for (int i = 0; i < count; i++) {
        x[i] += norm / curvature * direction[i];
        residual[i] -= norm / curvature * image[i];
      }
    }
    return x;
  }
}
