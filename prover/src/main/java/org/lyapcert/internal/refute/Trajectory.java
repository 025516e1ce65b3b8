package org.lyapcert.internal.refute;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lyapcert.internal.certificate.Spiral;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Goal;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.problem.Statement;
import org.lyapcert.internal.sdp.Approximation;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.ScalarReader;
import org.lyapcert.internal.symbolic.Vec;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.Step;
import org.lyapcert.internal.unroll.Window;
import org.lyapcert.internal.verifier.Instance;
import org.lyapcert.internal.verifier.Verified;

/**
 * The first steps of a verified run in floating point, for a picture. Step k has index k.
 *
 * @param state the name of the state that is followed; empty if the problem has none
 * @param points that state in two orthonormal coordinates, with the solution at the origin
 * @param measures the goal's measure, or a claim's smaller side; NaN before a claim's first step,
 *     and empty where the goal is not about every step
 * @param limits a claim's larger side, likewise; empty for any other goal
 * @param dimension that of the run; above 2 the points are a projection on its principal axes
 */
public record Trajectory(
    String state,
    List<double[]> points,
    List<Double> measures,
    List<Double> limits,
    int dimension) {
  /** Up to so many steps: all of them for a rate or a sum, unless doubles overflow. */
  public static Trajectory of(Verified verified, int steps) {
    Verified.Example example = requireNonNull(verified.example());
    Run run = example.run();
    Instance instance = example.instance();
    Problem problem = run.problem();
    Map<Ref, Vec> vectors = run.ledger().vectors();
    String state =
        problem.declared(Op.STATE).stream()
            .filter(s -> s.type().isVector())
            .map(Expr::name)
            .findFirst()
            .orElse("");
    Vec center =
        problem.all(Statement.Solution.class).stream()
            .findFirst()
            .map(s -> run.vector(s.point().name(), Step.ZERO))
            .orElse(Vec.ZERO);
    List<double[]> points = new ArrayList<>();
    List<Double> measures = new ArrayList<>();
    for (int k = 0; k < steps; k++) {
      Vec point = vectors.get(new Ref(state, Step.ZERO.plus(k)));
      Form measure = run.ledger().forms().get(new Ref(Run.GOAL, Step.ZERO.plus(k)));
      if (point != null && points.size() == k)
        points.add(doubles(instance.of(point.minus(center))));
      // A claim has no measure before its first step.
      if (measure != null) {
        while (measures.size() < k) measures.add(Double.NaN);
        measures.add(Approximation.of(instance.of(measure)));
      }
    }
    List<Double> limits = limits(verified, measures.size());
    for (int k = 0; k < limits.size(); k++) measures.set(k, measures.get(k) + limits.get(k));
    int period = problem.period();
    if (!instance.growth().isEmpty()) bySimilarity(instance, period, points, measures, steps);
    // With random choices the states branch at once, but the mean grows by the factor shown.
    boolean mean =
        problem.chances().size() > 1
            && problem.goal().kind() != Goal.Kind.CLAIM
            && !measures.isEmpty();
    while (mean && measures.size() < steps)
      measures.add(
          Math.pow(Approximation.of(example.value()), period)
              * measures.get(measures.size() - period));
    if (!instance.recurrence().isEmpty()) {
      byRecurrence(doubles(instance.recurrence()), period, points, steps);
      if (period == 1) byFilter(verified, measures, steps);
    }
    double[] metric = doubles(instance.metric());
    List<double[]> plain =
        points.stream()
            .map(
                x ->
                    IntStream.range(0, x.length)
                        .mapToDouble(i -> x[i] * Math.sqrt(metric[i]))
                        .toArray())
            .takeWhile(x -> Double.isFinite(dot(x, x)))
            .toList();
    return new Trajectory(
        state,
        project(plain, metric.length),
        measures.stream().takeWhile(e -> !e.isInfinite()).toList(),
        limits,
        metric.length);
  }

  /**
   * The ledger holds only the difference of a claim's sides, so the larger is run as a potential.
   */
  private static List<Double> limits(Verified verified, int steps) {
    Verified.Example example = requireNonNull(verified.example());
    Goal goal = verified.problem().goal();
    Expr limit = goal.limit();
    if (goal.kind() != Goal.Kind.CLAIM || limit == null || steps == 0) return List.of();
    Run run =
        Trial.run(
            verified.problem().withPotential(limit),
            new Window(Step.ZERO.plus(example.step()), goal.from(), 0, -1, 0),
            requireNonNull(verified.certificate().counterexample()).symbols());
    return IntStream.range(0, steps)
        .mapToObj(k -> run.ledger().forms().get(new Ref(Run.POTENTIAL, Step.ZERO.plus(k))))
        .map(form -> form == null ? Double.NaN : Approximation.of(example.instance().of(form)))
        .toList();
  }

  private static void bySimilarity(
      Instance instance, int period, List<double[]> points, List<Double> measures, int steps) {
    List<double[]> z = instance.growth().stream().map(Trajectory::doubles).toList();
    double factor = Approximation.of(instance.factor());
    while (!points.isEmpty() && points.size() < steps) {
      double[] earlier = points.get(points.size() - period);
      points.add(z.stream().mapToDouble(row -> dot(row, earlier)).toArray());
    }
    while (measures.size() < steps) measures.add(factor * measures.get(measures.size() - period));
  }

  private static void byRecurrence(double[] weights, int period, List<double[]> points, int steps) {
    while (!points.isEmpty() && points.size() < steps) {
      double[] next = new double[points.get(0).length];
      for (int j = 0; j < weights.length; j++) {
        double[] earlier = points.get(points.size() - (weights.length - j) * period);
        for (int i = 0; i < next.length; i++) next[i] += weights[j] * earlier[i];
      }
      points.add(next);
    }
  }

  /** The filtered measure is geometric, which gives each measure from those before it. */
  private static void byFilter(Verified verified, List<Double> measures, int steps) {
    Spiral spiral =
        requireNonNull(requireNonNull(verified.certificate().counterexample()).spiral());
    double[] filter =
        doubles(
            requireNonNull(spiral.modes()).filter().stream()
                .map(text -> ScalarReader.read(text, verified.problem().field()))
                .toList());
    double factor = Approximation.of(requireNonNull(verified.example()).value());
    int last = filter.length - 1;
    while (measures.size() < steps && filter[last] != 0) {
      int first = measures.size() - last;
      double sum = factor * filter[last] * measures.get(first + last - 1);
      for (int i = 0; i < last; i++)
        sum += filter[i] * (factor * measures.get(first + i - 1) - measures.get(first + i));
      measures.add(sum / filter[last]);
    }
  }

  /** Coordinates along the two directions in which the points spread most. */
  private static List<double[]> project(List<double[]> points, int dimension) {
    if (dimension <= 2) return points.stream().map(x -> Arrays.copyOf(x, 2)).toList();
    List<double[]> rest = points.stream().map(double[]::clone).toList();
    List<double[]> projected = points.stream().map(x -> new double[2]).toList();
    for (int axis = 0; axis < 2 && !rest.isEmpty(); axis++) {
      double[] direction = principal(rest);
      for (int k = 0; k < rest.size(); k++) {
        double along = dot(direction, rest.get(k));
        projected.get(k)[axis] = along;
        for (int i = 0; i < dimension; i++) rest.get(k)[i] -= along * direction[i];
      }
    }
    return projected;
  }

  /** By the power method, from the longest point. */
  private static double[] principal(List<double[]> points) {
    double[] direction = unit(Collections.max(points, Comparator.comparingDouble(x -> dot(x, x))));
    for (int round = 0; round < 50; round++) {
      double[] next = new double[direction.length];
      for (double[] x : points) {
        double along = dot(direction, x);
        for (int i = 0; i < next.length; i++) next[i] += along * x[i];
      }
      direction = unit(next);
    }
    return direction;
  }

  private static double[] unit(double[] x) {
    double length = Arrays.stream(x).reduce(0, Math::hypot);
    return Arrays.stream(x).map(c -> length == 0 ? 0 : c / length).toArray();
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }

  private static double[] doubles(List<Scalar> values) {
    return values.stream().mapToDouble(Approximation::of).toArray();
  }
}
