package org.lyapcert.internal.refute;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.lyapcert.internal.classes.Rule;
import org.lyapcert.internal.classes.Sample;
import org.lyapcert.internal.encode.Frame;
import org.lyapcert.internal.encode.Valuation;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.sdp.Approximation;
import org.lyapcert.internal.symbolic.Atom;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Tuple;
import org.lyapcert.internal.symbolic.Vec;
import org.lyapcert.internal.unroll.Call;
import org.lyapcert.internal.unroll.Ref;

/**
 * Runs on the line, in floating point, on which each oracle multiplies by a slope inside its class.
 */
final class LinearValuation {
  private final Frame frame;
  private final Valuation worst;
  private final List<Atom> atoms;

  /** The runs start where the worst case's first coordinate does. */
  LinearValuation(Frame frame, Valuation worst) {
    this.frame = frame;
    this.worst = worst;
    this.atoms = frame.coordinates().atoms();
  }

  /** The run whose slopes lie a part of the way from the least in each class to the greatest. */
  Valuation at(double part) {
    Map<Oracle, Double> slopes = slopes(part);
    Map<Atom, Integer> index = new HashMap<>();
    atoms.forEach(atom -> index.put(atom, index.size()));
    // Each equation is solved for its latest atom.
    double[][] solved = new double[atoms.size()][];
    for (Atom atom : atoms) {
      Vec vanishing =
          frame.coordinates().isIdle(atom)
              ? Vec.of(atom)
              : Vec.of(atom).minus(frame.coordinates().reduce(atom));
      insert(solved, dense(vanishing, index));
    }
    for (Call call : frame.calls()) {
      List<Vec> outputs = call.sample().output().blocks();
      for (int i = 0; i < outputs.size(); i++) {
        double[] row = dense(outputs.get(i), index);
        double[] point = dense(call.sample().point().blocks().get(i), index);
        for (int j = 0; j < row.length; j++)
          row[j] -= requireNonNull(slopes.get(call.oracle())) * point[j];
        insert(solved, row);
      }
    }
    double[] x = new double[atoms.size()];
    Map<Atom, double[]> vectors = new HashMap<>();
    for (int i = 0; i < x.length; i++) {
      Ref name = Ref.parse(atoms.get(i).name());
      Expr origin = frame.run().ledger().origins().get(name);
      if (solved[i] == null)
        x[i] = origin != null && origin.op() == Op.PICK ? 0 : worst.of(atoms.get(i))[0];
      for (int j = 0; solved[i] != null && j < i; j++) x[i] -= solved[i][j] / solved[i][i] * x[j];
      vectors.put(atoms.get(i), new double[] {x[i]});
    }
    Valuation valuation = new Valuation(1, vectors, new HashMap<>());
    for (Call call : frame.calls()) {
      double square =
          call.sample().point().blocks().stream()
              .mapToDouble(block -> Math.pow(valuation.of(block)[0], 2))
              .sum();
      call.sample()
          .value()
          .terms()
          .keySet()
          .forEach(
              term ->
                  valuation
                      .values()
                      .put(term, requireNonNull(slopes.get(call.oracle())) * square / 2));
    }
    return valuation;
  }

  private double[] dense(Vec vector, Map<Atom, Integer> index) {
    double[] row = new double[atoms.size()];
    vector
        .terms()
        .forEach(
            (atom, coefficient) ->
                row[requireNonNull(index.get(atom))] = Approximation.of(coefficient));
    return row;
  }

  private static void insert(double[][] solved, double[] row) {
    for (int i = row.length - 1; i >= 0; i--) {
      if (row[i] == 0) continue;
      if (solved[i] == null) {
        solved[i] = row;
        return;
      }
      double ratio = row[i] / solved[i][i];
      for (int j = 0; j < i; j++) row[j] -= ratio * solved[i][j];
    }
  }

  /** A class with no greatest slope borrows another's, or that of the worst case. */
  private Map<Oracle, Double> slopes(double part) {
    Map<Oracle, double[]> ranges = new HashMap<>();
    frame.run().problem().oracles().values().forEach(oracle -> ranges.put(oracle, range(oracle)));
    double width =
        ranges.values().stream()
            .mapToDouble(range -> range[1] - range[0])
            .filter(Double::isFinite)
            .max()
            .orElseGet(this::steepness);
    Map<Oracle, Double> slopes = new HashMap<>();
    ranges.forEach(
        (oracle, range) ->
            slopes.put(
                oracle,
                range[0] + part * (Double.isFinite(range[1]) ? range[1] - range[0] : width)));
    return slopes;
  }

  private double steepness() {
    double outputs = 0;
    double points = 0;
    for (Call call : frame.calls()) {
      for (Vec block : call.sample().output().blocks()) outputs += Math.abs(worst.of(block)[0]);
      for (Vec block : call.sample().point().blocks())
        points = Math.max(points, Math.abs(worst.of(block)[0]));
    }
    return points > 0 && outputs > 0 ? outputs / points : 1;
  }

  /**
   * The slopes from 0 up that a class allows. On a linear oracle each rule is a quadratic in the
   * slope.
   */
  private double[] range(Oracle oracle) {
    double[] range = {0, Double.POSITIVE_INFINITY};
    for (Rule rule : frame.run().oracles().rules(oracle)) {
      if (rule.scope() != Rule.Scope.PAIRS && rule.scope() != Rule.Scope.ORDERED_PAIRS) continue;
      Scalar atZero = slack(oracle, rule, 0);
      double a =
          Approximation.of(
                  slack(oracle, rule, 1).plus(slack(oracle, rule, -1)).minus(atZero.times(2)))
              / 2;
      double b = Approximation.of(slack(oracle, rule, 1).minus(slack(oracle, rule, -1))) / 2;
      double c = Approximation.of(atZero);
      double root = Math.sqrt(Math.max(0, b * b - 4 * a * c));
      if (c < 0 && b > 0) range[0] = Math.max(range[0], -2 * c / (b + root));
      if (a < 0) range[1] = Math.min(range[1], (b + root) / (-2 * a));
    }
    return range;
  }

  /** A rule between the origin and the point 1, on the oracle with a slope. */
  private static Scalar slack(Oracle oracle, Rule rule, int slope) {
    Tuple one =
        new Tuple(oracle.domain().stream().map(space -> Vec.of(new Atom(space, space))).toList());
    Tuple zero = one.times(Rational.ZERO);
    Sample sample =
        new Sample(one, one.times(Rational.of(slope)), one.squared().times(Rational.of(slope, 2)));
    return rule
        .fact()
        .apply(List.of(sample, new Sample(zero, zero, Form.ZERO)))
        .forms()
        .get(0)
        .terms()
        .values()
        .stream()
        .reduce(Rational.ZERO, Scalar::plus);
  }
}
