package org.lyapcert.internal.refute;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.symbolic.Atom;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Term;
import org.lyapcert.internal.unroll.Call;
import org.lyapcert.internal.verifier.Instance;

/**
 * A run in the complex plane. Its coordinates are the real part and the imaginary part over {@code
 * unit}, so that they are rational even where a rotation is not.
 *
 * @param z what each period multiplies it by, or null if it is no spiral
 */
record Plane(
    Map<Atom, Complex> atoms, Map<String, Slope> slopes, @Nullable Complex z, Scalar unit) {
  /** It is a line if nothing in it is imaginary. */
  private int dimension() {
    boolean real =
        (z == null || z.isReal())
            && atoms.values().stream().allMatch(Complex::isReal)
            && slopes.values().stream().allMatch(Slope::isReal);
    return real ? 1 : 2;
  }

  /** Some planes at right angles, with the inner product of each times a weight. */
  static Instance join(Motif motif, List<Plane> planes, List<Scalar> weights) {
    List<Scalar> metric = new ArrayList<>();
    Map<String, List<Scalar>> vectors = new LinkedHashMap<>();
    for (int p = 0; p < planes.size(); p++) {
      Plane plane = planes.get(p);
      int n = plane.dimension();
      metric.addAll(
          List.of(weights.get(p), weights.get(p).times(plane.unit.squared())).subList(0, n));
      plane.atoms.forEach(
          (atom, x) -> {
            if (atom.argument() == null)
              vectors
                  .computeIfAbsent(atom.name(), key -> new ArrayList<>())
                  .addAll(List.of(x.re(), x.im().over(plane.unit)).subList(0, n));
          });
    }
    Map<String, List<List<Scalar>>> oracles = new LinkedHashMap<>();
    planes
        .get(0)
        .slopes
        .forEach(
            (name, slope) ->
                oracles.put(
                    name,
                    slope.w() == null
                        ? List.of()
                        : matrix(
                            planes,
                            motif.run.problem().oracle(name).domain().size(),
                            (plane, i, j) -> requireNonNull(plane.slopes.get(name)).entry(i, j))));
    Map<String, Scalar> values = new LinkedHashMap<>();
    List<List<Scalar>> growth =
        planes.get(0).z == null
            ? List.of()
            : matrix(planes, 1, (plane, i, j) -> requireNonNull(plane.z));
    Instance instance = new Instance(metric, oracles, vectors, values, growth, List.of());
    for (Call call : motif.calls()) {
      List<List<Scalar>> matrix = oracles.get(call.oracle().name());
      if (matrix == null || matrix.isEmpty()) continue;
      List<Scalar> x = instance.of(call.sample().point());
      Scalar height = Rational.ZERO;
      for (int i = 0; i < x.size(); i++) {
        for (int j = 0; j < x.size(); j++)
          height =
              height.plus(
                  metric
                      .get(i % metric.size())
                      .times(x.get(i))
                      .times(matrix.get(i).get(j))
                      .times(x.get(j)));
      }
      for (Term term : call.sample().value().terms().keySet())
        values.put(term.toString(), height.times(Rational.HALF));
    }
    return instance;
  }

  private interface Entries {
    Complex get(Plane plane, int row, int column);
  }

  /** The real matrix, on tuples of so many blocks, that acts on each plane by complex numbers. */
  private static List<List<Scalar>> matrix(List<Plane> planes, int blocks, Entries entries) {
    int n = planes.stream().mapToInt(Plane::dimension).sum();
    Scalar[][] matrix = new Scalar[blocks * n][blocks * n];
    for (Scalar[] row : matrix) Arrays.fill(row, Rational.ZERO);
    int at = 0;
    for (Plane plane : planes) {
      for (int e = 0; e < blocks * blocks; e++) {
        Complex w = entries.get(plane, e / blocks, e % blocks);
        int i = e / blocks * n + at;
        int j = e % blocks * n + at;
        matrix[i][j] = w.re();
        if (plane.dimension() == 1) continue;
        matrix[i][j + 1] = w.im().times(plane.unit).negate();
        matrix[i + 1][j] = w.im().over(plane.unit);
        matrix[i + 1][j + 1] = w.re();
      }
      at += plane.dimension();
    }
    return Arrays.stream(matrix).map(List::of).toList();
  }
}
