package org.lyapcert.internal.refute;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lyapcert.internal.sdp.Approximation;

/**
 * The runs of a motif in one plane that each period multiplies by z = radius·exp(i·angle), in
 * doubles. Entries 2i and 2i + 1 of a run are the parts of atom i, in its own unit.
 */
final class Turns {
  /** A run of unit length, under one choice of slopes. */
  @SuppressWarnings("ArrayRecordComponent") // never compared by its entries
  record Turn(double angle, int choice, double[] run) {}

  /** The Hermitian form Σ Re(matrix_ij · conj(v_i) · v_j), whose matrix may depend on the angle. */
  interface Worth {
    /** The real and the imaginary part of the matrix. */
    double[][][] at(double angle);
  }

  private record Part(double re, double im, int power, int atom) {}

  private record Priced(Turn turn, double worth) {}

  private static final int GRID = 72;
  private static final int PEAKS = 4;

  private final int size;
  private final double radius;
  private final List<Part[]> growth;

  /** For each choice of slopes, the equations that do not hold z. */
  private final List<Subspace> settled = new ArrayList<>();

  private final List<Double> angles;
  private final boolean between;
  private final Map<Integer, Subspace> onGrid = new HashMap<>();

  /** With {@code order} positive, only the angles of a cycle of that length. */
  Turns(Demands demands, List<Map<String, Slope>> choices, Units units, double radius, int order) {
    Motif motif = demands.motif;
    this.size = 2 * motif.atoms.size();
    this.radius = radius;
    this.growth = parts(demands.growth, motif, units);
    for (Map<String, Slope> slopes : choices) {
      Subspace rows = new Subspace();
      add(parts(motif.equations(slopes), motif, units), 0, rows);
      settled.add(rows);
    }
    this.between = order == 0;
    int steps = between ? 2 * GRID : order;
    TreeSet<Double> grid = new TreeSet<>();
    for (int j = 0; 2 * j <= steps; j++)
      grid.add(2 * j == steps ? Math.PI : 2 * Math.PI * j / steps);
    // A slow method turns slowly.
    for (double near = 4 * Math.PI / GRID; between && near > Math.abs(1 - radius) / 4; near *= 0.8)
      grid.addAll(List.of(0.97 * near, Math.PI - 0.97 * near));
    this.angles = List.copyOf(grid);
  }

  private static List<Part[]> parts(List<Equation> equations, Motif motif, Units units) {
    List<Part[]> all = new ArrayList<>();
    for (Equation equation : equations) {
      List<Part> parts = new ArrayList<>();
      for (Equation.Part part : equation.parts())
        part.vector()
            .terms()
            .forEach(
                (atom, weight) -> {
                  Complex c = part.factor().times(weight);
                  parts.add(
                      new Part(
                          Approximation.of(c.re()) * units.of(atom),
                          Approximation.of(c.im()) * units.of(atom),
                          part.power(),
                          motif.atoms.indexOf(atom)));
                });
      all.add(parts.toArray(Part[]::new));
    }
    return all;
  }

  private void add(List<Part[]> equations, double angle, Subspace rows) {
    for (Part[] equation : equations) {
      double[] re = new double[size];
      double[] im = new double[size];
      for (Part part : equation) {
        double length = Math.pow(radius, part.power);
        double cos = length * Math.cos(part.power * angle);
        double sin = length * Math.sin(part.power * angle);
        re[2 * part.atom] += part.re * cos - part.im * sin;
        im[2 * part.atom] += part.re * sin + part.im * cos;
        re[2 * part.atom + 1] = -im[2 * part.atom];
        im[2 * part.atom + 1] = re[2 * part.atom];
      }
      rows.add(re);
      rows.add(im);
    }
  }

  private Subspace runs(double angle, int choice) {
    Subspace rows = new Subspace();
    rows.basis.addAll(settled.get(choice).basis);
    add(growth, angle, rows);
    return rows.complement(size);
  }

  private Subspace atGrid(int index, int choice) {
    return onGrid.computeIfAbsent(
        choice * angles.size() + index, key -> runs(angles.get(index), choice));
  }

  /** Some runs to start from. */
  List<Turn> seeds() {
    List<Turn> seeds = new ArrayList<>();
    Random random = new Random(1);
    int stride = between ? 6 : 1;
    for (int i = 0; i < angles.size() + stride - 1; i += stride) {
      int index = Math.min(i, angles.size() - 1);
      int choice = random.nextInt(settled.size());
      Subspace runs = atGrid(index, choice);
      if (!runs.basis.isEmpty())
        seeds.add(
            new Turn(
                angles.get(index),
                choice,
                Subspace.unit(
                    runs.combine(
                        DoubleStream.generate(random::nextGaussian)
                            .limit(runs.basis.size())
                            .toArray()))));
    }
    return seeds;
  }

  /** The runs at the highest peaks of a form that are worth more than a price. */
  List<Turn> above(double price, Worth worth) {
    List<Priced> along = new ArrayList<>();
    for (int i = 0; i < angles.size(); i++) {
      double[][][] matrix = worth.at(angles.get(i));
      int index = i;
      along.add(
          IntStream.range(0, settled.size())
              .mapToObj(choice -> best(angles.get(index), choice, atGrid(index, choice), matrix))
              .max(Comparator.comparingDouble(Priced::worth))
              .orElseThrow());
    }
    int last = along.size() - 1;
    return IntStream.rangeClosed(0, last)
        .filter(
            i ->
                !between
                    || along.get(i).worth
                        >= Math.max(
                            along.get(Math.max(0, i - 1)).worth,
                            along.get(Math.min(last, i + 1)).worth))
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -along.get(i).worth))
        .limit(PEAKS)
        .map(
            i ->
                between && i > 0 && i < last
                    ? climb(along.get(i - 1), along.get(i), along.get(i + 1), worth)
                    : along.get(i))
        .filter(peak -> peak.worth > price)
        .map(Priced::turn)
        .toList();
  }

  /** Closes in on a peak between two lower points, by parabolas. */
  private Priced climb(Priced before, Priced peak, Priced after, Worth worth) {
    Priced[] three = {before, peak, after};
    for (int round = 0; round < 5; round++) {
      double middle = three[1].turn.angle;
      double left = middle - three[0].turn.angle;
      double right = three[2].turn.angle - middle;
      double leftDrop = three[1].worth - three[0].worth;
      double rightDrop = three[1].worth - three[2].worth;
      double move =
          (right * right * leftDrop - left * left * rightDrop)
              / (2 * (right * leftDrop + left * rightDrop));
      if (!(Math.abs(move) > 1e-9)) break;
      Priced tried =
          best(
              middle + move,
              peak.turn.choice,
              runs(middle + move, peak.turn.choice),
              worth.at(middle + move));
      boolean better = tried.worth > three[1].worth;
      three[(move > 0) == better ? 0 : 2] = better ? three[1] : tried;
      if (better) three[1] = tried;
    }
    return three[1];
  }

  private Priced best(double angle, int choice, Subspace runs, double[][][] matrix) {
    int n = runs.basis.size();
    if (n == 0) return new Priced(new Turn(angle, choice, new double[0]), Double.NEGATIVE_INFINITY);
    // Two real dimensions are one complex one, on which the form is constant.
    if (n <= 2) return priced(new Turn(angle, choice, runs.basis.get(0)), matrix);
    double[][] form = new double[n][n];
    for (int i = 0; i < n; i++) {
      double[] image = apply(matrix, runs.basis.get(i));
      for (int j = 0; j < n; j++) {
        double entry = Subspace.dot(runs.basis.get(j), image);
        form[i][j] += entry;
        form[j][i] += entry;
      }
    }
    return priced(new Turn(angle, choice, runs.combine(Subspace.top(form))), matrix);
  }

  private Priced priced(Turn turn, double[][][] matrix) {
    return new Priced(turn, Subspace.dot(turn.run, apply(matrix, turn.run)));
  }

  private double[] apply(double[][][] matrix, double[] run) {
    double[] image = new double[size];
    for (int i = 0; 2 * i < size; i++) {
      double[] re = matrix[0][i];
      double[] im = matrix[1][i];
      for (int j = 0; j < re.length; j++) {
        image[2 * i] += re[j] * run[2 * j] - im[j] * run[2 * j + 1];
        image[2 * i + 1] += im[j] * run[2 * j] + re[j] * run[2 * j + 1];
      }
    }
    return image;
  }
}
