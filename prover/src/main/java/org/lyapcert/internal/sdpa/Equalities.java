package org.lyapcert.internal.sdpa;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Independent equalities A x = b. Outside solvers fail on dependent ones, so those are dropped. */
final class Equalities {
  /** One equality, by its nonzero entries. */
  @SuppressWarnings("ArrayRecordComponent") // rows are never compared
  record Row(int[] places, double[] values, double right) {
    static Row of(double[] dense, double right) {
      int[] places = IntStream.range(0, dense.length).filter(i -> dense[i] != 0).toArray();
      return new Row(places, IntStream.of(places).mapToDouble(i -> dense[i]).toArray(), right);
    }

    double at(double[] x) {
      double sum = 0;
      for (int e = 0; e < places.length; e++) sum += values[e] * x[places[e]];
      return sum;
    }
  }

  private final List<Row> rows = new ArrayList<>();

  /** The rows of the Cholesky factor of A Aᵀ. */
  private final List<double[]> factor = new ArrayList<>();

  List<Row> rows() {
    return rows;
  }

  void add(double[] dense, double right) {
    double[] line = new double[rows.size() + 1];
    for (int r = 0; r < rows.size(); r++) line[r] = rows.get(r).at(dense);
    forward(line);
    Row row = Row.of(dense, right);
    double rest = row.at(dense);
    for (int r = 0; r < rows.size(); r++) rest -= line[r] * line[r];
    if (rest <= 1e-12 * row.at(dense)) return;
    line[rows.size()] = Math.sqrt(rest);
    rows.add(row);
    factor.add(line);
  }

  /** The nearest point that satisfies them. */
  double[] project(double[] x) {
    double[] weights = rows.stream().mapToDouble(row -> row.right - row.at(x)).toArray();
    forward(weights);
    double[] nearest = x.clone();
    for (int r = rows.size() - 1; r >= 0; r--) {
      double weight = weights[r] / factor.get(r)[r];
      for (int s = 0; s < r; s++) weights[s] -= factor.get(r)[s] * weight;
      Row row = rows.get(r);
      for (int e = 0; e < row.places.length; e++) nearest[row.places[e]] += weight * row.values[e];
    }
    return nearest;
  }

  private void forward(double[] vector) {
    for (int r = 0; r < factor.size(); r++) {
      double[] line = factor.get(r);
      for (int s = 0; s < r; s++) vector[r] -= line[s] * vector[s];
      vector[r] /= line[r];
    }
  }
}
