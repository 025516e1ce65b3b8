package org.lyapcert.internal.refute;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** An orthonormal basis of a small real subspace, in doubles. */
final class Subspace {
  private static final double DEPENDENT = 1e-9;

  final List<double[]> basis = new ArrayList<>();

  /** Adds a vector of any length, unless it lies in the subspace. */
  void add(double[] vector) {
    double length = Math.sqrt(dot(vector, vector));
    double[] rest = reject(reject(vector.clone()));
    if (Math.sqrt(dot(rest, rest)) > DEPENDENT * length) basis.add(unit(rest));
  }

  private double[] reject(double[] vector) {
    for (double[] b : basis) {
      double along = dot(b, vector);
      for (int i = 0; i < b.length; i++) vector[i] -= along * b[i];
    }
    return vector;
  }

  /** The vectors of so many coordinates that are orthogonal to it. */
  Subspace complement(int size) {
    Subspace whole = new Subspace();
    whole.basis.addAll(basis);
    double[] covered = new double[size];
    for (int counted = 0; whole.basis.size() < size; ) {
      for (; counted < whole.basis.size(); counted++) {
        for (int i = 0; i < size; i++)
          covered[i] += whole.basis.get(counted)[i] * whole.basis.get(counted)[i];
      }
      int least = 0;
      for (int i = 1; i < size; i++) least = covered[i] < covered[least] ? i : least;
      double[] axis = new double[size];
      axis[least] = 1;
      whole.basis.add(unit(whole.reject(axis)));
    }
    whole.basis.subList(0, basis.size()).clear();
    return whole;
  }

  /** The vector with some coordinates in the basis. */
  double[] combine(double[] coordinates) {
    double[] sum = new double[basis.get(0).length];
    for (int b = 0; b < coordinates.length; b++) {
      for (int i = 0; i < sum.length; i++) sum[i] += coordinates[b] * basis.get(b)[i];
    }
    return sum;
  }

  /** A unit eigenvector for the largest eigenvalue of a symmetric matrix, by repeated squaring. */
  static double[] top(double[][] matrix) {
    int n = matrix.length;
    double shift =
        Math.sqrt(Arrays.stream(matrix).mapToDouble(row -> dot(row, row)).sum())
            + Double.MIN_NORMAL;
    double[][] power = new double[n][n];
    for (int e = 0; e < n * n; e++)
      power[e / n][e % n] = matrix[e / n][e % n] / shift + (e / n == e % n ? 1.01 : 0);
    int largest = 0;
    for (int round = 0; round < 20; round++) {
      for (int i = 0; i < n; i++) largest = power[i][i] > power[largest][largest] ? i : largest;
      double scale = 1 / (power[largest][largest] * power[largest][largest]);
      double[][] squared = new double[n][n];
      for (int i = 0; i < n; i++) {
        for (int j = 0; j <= i; j++) {
          squared[i][j] = scale * dot(power[i], power[j]);
          squared[j][i] = squared[i][j];
        }
      }
      power = squared;
    }
    return unit(power[largest]);
  }

  static double[] unit(double[] vector) {
    double scale = 1 / Math.sqrt(dot(vector, vector));
    for (int i = 0; i < vector.length; i++) vector[i] *= scale;
    return vector;
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) sum += a[i] * b[i];
    return sum;
  }
}
