package org.lyapcert.internal.encode;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.lyapcert.internal.sdp.Approximation;
import org.lyapcert.internal.symbolic.Atom;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Term;
import org.lyapcert.internal.symbolic.Vec;

/**
 * A run in floating point: coordinates for its atoms, and its unknown values. What is absent is
 * zero.
 */
public final class Valuation {
  private final int dimension;
  private final Map<Atom, double[]> vectors;
  private final Map<Term, Double> values;

  public Valuation(int dimension, Map<Atom, double[]> vectors, Map<Term, Double> values) {
    this.dimension = dimension;
    this.vectors = vectors;
    this.values = values;
  }

  public int dimension() {
    return dimension;
  }

  public Map<Term, Double> values() {
    return values;
  }

  public double[] of(Atom atom) {
    double[] vector = vectors.get(atom);
    return vector == null ? new double[dimension] : vector;
  }

  public double[] of(Vec vector) {
    double[] sum = new double[dimension];
    vector
        .terms()
        .forEach(
            (atom, coefficient) -> {
              double factor = Approximation.of(coefficient);
              double[] coordinates = of(atom);
              for (int i = 0; i < sum.length; i++) sum[i] += factor * coordinates[i];
            });
    return sum;
  }

  public double of(Form form) {
    double sum = 0;
    for (Map.Entry<Term, Scalar> term : form.terms().entrySet()) {
      double value =
          term.getKey() instanceof Term.Product p
              ? dot(of(p.left()), of(p.right()))
              : term.getKey().equals(Term.ONE) ? 1 : values.getOrDefault(term.getKey(), 0.0);
      sum += Approximation.of(term.getValue()) * value;
    }
    return sum;
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) sum += a[i] * b[i];
    return sum;
  }

  /** The same values, with only the first coordinates of each vector. */
  public Valuation truncated(int first) {
    Map<Atom, double[]> shorter = new HashMap<>();
    vectors.forEach((atom, vector) -> shorter.put(atom, Arrays.copyOf(vector, first)));
    return new Valuation(first, shorter, values);
  }

  /** The run on which each Gram entry and value is a weighted sum of this run's and another's. */
  public Valuation mixed(double weight, double otherWeight, Valuation other) {
    Map<Atom, double[]> joined = new HashMap<>();
    for (Atom atom : vectors.keySet()) {
      double[] vector = new double[dimension + other.dimension];
      Arrays.setAll(
          vector,
          i ->
              i < dimension
                  ? Math.sqrt(weight) * of(atom)[i]
                  : Math.sqrt(otherWeight) * other.of(atom)[i - dimension]);
      joined.put(atom, vector);
    }
    Map<Term, Double> sums = new HashMap<>();
    values.forEach((term, value) -> sums.put(term, weight * value));
    other.values.forEach((term, value) -> sums.merge(term, otherWeight * value, Double::sum));
    return new Valuation(dimension + other.dimension, joined, sums);
  }

  public Valuation withValues(Map<Term, Double> others) {
    return new Valuation(dimension, vectors, others);
  }
}
