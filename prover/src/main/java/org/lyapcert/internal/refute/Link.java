package org.lyapcert.internal.refute;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lyapcert.internal.sdp.Approximation;
import org.lyapcert.internal.symbolic.Atom;
import org.lyapcert.internal.symbolic.Term;

/**
 * A demand in doubles, scaled so that its coefficients' sizes sum to 1. At a distance d it is the
 * sum of a near part, c^d times a far part, and the real part of z^d times a cross part.
 */
final class Link {
  private static final int NEAR = 0;
  private static final int FAR = 1;
  private static final int CROSS = 2;

  private record Entry(int part, int left, int right, double weight) {}

  final Demands.Demand demand;
  private final double radius;
  private final List<Entry> entries = new ArrayList<>();
  private final double[][] values;
  private final double scale;

  /** The demand must hold no values but those listed. */
  Link(Demands.Demand demand, List<Atom> atoms, List<Term> free, Units units, double radius) {
    this.demand = demand;
    this.radius = radius;
    this.values = new double[2][free.size()];
    for (int part : new int[] {NEAR, FAR})
      (part == NEAR ? demand.near() : demand.far())
          .terms()
          .forEach(
              (term, exact) -> {
                double weight = Approximation.of(exact) * units.of(term);
                if (term instanceof Term.Product p)
                  entries.add(
                      new Entry(part, atoms.indexOf(p.left()), atoms.indexOf(p.right()), weight));
                else values[part][free.indexOf(term)] = weight;
              });
    for (Demands.Cross c : demand.cross())
      entries.add(
          new Entry(
              CROSS,
              atoms.indexOf(c.still()),
              atoms.indexOf(c.carried()),
              Approximation.of(c.weight()) * units.of(c.still()) * units.of(c.carried())));
    this.scale =
        1
            / (entries.stream().mapToDouble(e -> Math.abs(e.weight)).sum()
                + Arrays.stream(values).flatMapToDouble(Arrays::stream).map(Math::abs).sum()
                + Double.MIN_NORMAL);
  }

  boolean isPair() {
    return demand.vectors() > 0;
  }

  /** The factors of the three parts at a distance; over c^d if the run grows. */
  double[] factors(int distance) {
    double small = Math.pow(Math.min(radius, 1 / radius), distance);
    return radius <= 1
        ? new double[] {scale, scale * small * small, scale * small}
        : new double[] {scale * small * small, scale, scale * small};
  }

  /** The near part, the far part, and the cross part as a complex number, on one run. */
  double[] parts(double[] run) {
    double[] parts = new double[4];
    for (Entry e : entries) {
      int i = 2 * e.left;
      int j = 2 * e.right;
      parts[e.part] += e.weight * (run[i] * run[j] + run[i + 1] * run[j + 1]);
      if (e.part == CROSS) parts[3] += e.weight * (run[i] * run[j + 1] - run[i + 1] * run[j]);
    }
    return parts;
  }

  /** Its value on a run with those parts that has turned by an angle. */
  static double value(double[] factors, double[] parts, double turned) {
    return factors[NEAR] * parts[NEAR]
        + factors[FAR] * parts[FAR]
        + factors[CROSS] * (parts[CROSS] * Math.cos(turned) - parts[3] * Math.sin(turned));
  }

  /** The coefficient of each free value. */
  double[] values(double[] factors) {
    double[] sum = new double[values[NEAR].length];
    for (int j = 0; j < sum.length; j++)
      sum[j] = factors[NEAR] * values[NEAR][j] + factors[FAR] * values[FAR][j];
    return sum;
  }

  /** Adds a multiple of it to the matrix of a {@link Turns.Worth}. */
  void addTo(double[][][] matrix, double price, double[] factors, double turned) {
    double cos = Math.cos(turned);
    double sin = Math.sin(turned);
    for (Entry e : entries) {
      double weight = price * e.weight * factors[e.part];
      matrix[0][e.left][e.right] += e.part == CROSS ? weight * cos : weight;
      if (e.part == CROSS) matrix[1][e.left][e.right] += weight * sin;
    }
  }

  /** The distance from which the verifier's bound on the cross part is enough. */
  double horizon(List<Turns.Turn> turns, double[] weights, double[] free) {
    int dominant = radius < 1 ? NEAR : FAR;
    double lasting = Subspace.dot(values[dominant], free);
    int n = turns.get(0).run().length / 2;
    double[][] gram = new double[n][n];
    for (int p = 0; p < weights.length; p++) {
      double[] run = turns.get(p).run();
      lasting += weights[p] * parts(run)[dominant];
      for (int e = 0; e < n * n; e++)
        gram[e / n][e % n] +=
            weights[p]
                * (run[e / n * 2] * run[e % n * 2] + run[e / n * 2 + 1] * run[e % n * 2 + 1]);
    }
    double squared = 0;
    for (Entry e : entries) {
      for (Entry f : entries) {
        if (e.part == CROSS && f.part == CROSS)
          squared += e.weight * f.weight * gram[e.left][f.left] * gram[e.right][f.right];
      }
    }
    double bound = Math.sqrt(demand.vectors() * Math.max(0, squared));
    if (bound * scale < SpiralProgram.NOTHING) return 1;
    return lasting <= 0
        ? Double.POSITIVE_INFINITY
        : 1 + Math.log(bound / lasting) / Math.abs(Math.log(radius));
  }
}
