package org.lyapcert.internal.refute;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.classes.Fact;
import org.lyapcert.internal.encode.Writing;
import org.lyapcert.internal.exact.Affine;
import org.lyapcert.internal.exact.Echelon;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.symbolic.Atom;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Term;
import org.lyapcert.internal.symbolic.Vec;
import org.lyapcert.internal.unroll.Call;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.Step;

/**
 * The linear equations that a run obeys when its oracles are slopes and its solution is the origin.
 */
final class LinearRun {
  private final Run run;
  private final Map<String, Slopes.Slope> slopes;
  private final Map<Atom, Integer> index = new LinkedHashMap<>();

  /** Unknown 2i is the real part of atom i and 2i + 1 its imaginary part. */
  private final Echelon<Integer, Affine> system =
      Echelon.ordered(Comparator.<Integer>naturalOrder());

  /**
   * An oracle without a slope is left free. Each of {@code picks} is one more vector that is zero.
   */
  LinearRun(Run run, Map<String, Slopes.Slope> slopes, List<Vec> picks) {
    this.run = run;
    this.slopes = slopes;
    states(Step.ZERO).forEach(this::parts); // first in the order, so that they stay free
    run.ledger()
        .origins()
        .forEach(
            (ref, expr) -> {
              Vec vector = run.ledger().vectors().get(ref);
              if (vector != null && ref.step() == null && !expr.uses(Expr.Use.CLOCK))
                proportional(vector, Complex.ZERO, Vec.ZERO);
            });
    for (Call call : run.ledger().calls().values()) {
      Slopes.Slope slope = slopes.get(call.oracle().name());
      Vec point = call.sample().point().blocks().get(0);
      if (slope == null) continue;
      Complex w = slope.w();
      if (w == null) proportional(point, Complex.ZERO, Vec.ZERO);
      else call.sample().output().blocks().forEach(output -> proportional(output, w, point));
    }
    for (Fact fact : run.ledger().assumptions().values()) {
      if (fact instanceof Fact.Equation equation)
        proportional(equation.vector(), Complex.ZERO, Vec.ZERO);
    }
    picks.forEach(vector -> proportional(vector, Complex.ZERO, Vec.ZERO));
  }

  private List<Vec> states(Step step) {
    return run.problem().declared(Op.STATE).stream()
        .map(state -> run.vector(new Ref(state.name(), step).toString(), step))
        .toList();
  }

  /** The real and the imaginary part of a vector, in the unknowns. */
  private Affine[] parts(Vec vector) {
    Affine[] sum = {Affine.ZERO, Affine.ZERO};
    vector
        .terms()
        .forEach(
            (atom, coefficient) -> {
              Complex factor = Complex.real(coefficient);
              for (Atom a = atom; a.argument() != null; a = requireNonNull(a.argument())) {
                Complex w =
                    requireNonNull(requireNonNull(slopes.get(a.map().replace("'", ""))).w());
                factor = factor.times(a.map().endsWith("'") ? w.conjugate() : w);
              }
              int i = 2 * index.computeIfAbsent(atom.root(), key -> index.size());
              sum[0] =
                  sum[0]
                      .plus(factor.re(), Affine.of(i))
                      .plus(factor.im().negate(), Affine.of(i + 1));
              sum[1] = sum[1].plus(factor.im(), Affine.of(i)).plus(factor.re(), Affine.of(i + 1));
            });
    return sum;
  }

  private void proportional(Vec left, Complex w, Vec right) {
    Affine[] a = parts(left);
    Affine[] b = parts(right);
    system.add(a[0].plus(w.re().negate(), b[0]).plus(w.im(), b[1]));
    system.add(a[1].plus(w.im().negate(), b[0]).plus(w.re().negate(), b[1]));
  }

  /** The value of a vector when one free unknown is 1 and the others are 0. */
  Complex value(Vec vector, int free) {
    Affine[] parts = parts(vector);
    return new Complex(system.reduce(parts[0]).get(free), system.reduce(parts[1]).get(free));
  }

  /** The matrix that takes the state to the next. */
  Complex[][] transition() {
    List<Vec> next = states(Step.ZERO.plus(1));
    int columns =
        (int)
            states(Step.ZERO).stream()
                .flatMap(state -> state.terms().keySet().stream())
                .distinct()
                .count();
    Complex[][] matrix = new Complex[next.size()][next.size()];
    for (int i = 0; i < next.size(); i++) {
      for (int j = 0; j < next.size(); j++)
        matrix[i][j] = j < columns ? value(next.get(i), 2 * j) : Complex.ZERO;
    }
    return matrix;
  }

  /** Demands that each step multiply the state by z, and gives the unknowns that are then free. */
  List<Integer> grow(Complex z) {
    List<Vec> now = states(Step.ZERO);
    List<Vec> next = states(Step.ZERO.plus(1));
    for (int i = 0; i < now.size(); i++) proportional(next.get(i), z, now.get(i));
    return IntStream.range(0, index.size())
        .map(i -> 2 * i)
        .filter(i -> !system.rows().containsKey(i))
        .boxed()
        .toList();
  }

  /**
   * The run with one free unknown at 1, on the line if everything is real, and else in the plane.
   */
  Certificate.Counterexample write(
      Map<String, Slopes.Slope> all, Complex z, int free, Map<String, List<String>> symbols) {
    Map<String, Complex> atoms = new LinkedHashMap<>();
    List.copyOf(index.keySet()).forEach(atom -> atoms.put(atom.name(), value(Vec.of(atom), free)));
    atoms.values().removeIf(Complex.ZERO::equals);
    boolean real =
        z.isReal()
            && atoms.values().stream().allMatch(Complex::isReal)
            && all.values().stream().allMatch(s -> s.w() == null || s.w().isReal());
    int dimension = real ? 1 : 2;
    Map<String, List<List<String>>> oracles = new LinkedHashMap<>();
    all.forEach(
        (name, slope) ->
            oracles.put(name, slope.w() == null ? List.of() : slope.w().matrix(dimension)));
    Map<String, List<String>> vectors = new LinkedHashMap<>();
    atoms.forEach(
        (name, value) ->
            vectors.put(
                name, Writing.texts(List.of(value.re(), value.im()).subList(0, dimension))));
    Map<Term, Scalar> values = new LinkedHashMap<>();
    for (Call call : run.ledger().calls().values()) {
      Complex w = requireNonNull(all.get(call.oracle().name())).w();
      Scalar height =
          w == null
              ? Rational.ZERO
              : w.re()
                  .times(value(call.sample().point().blocks().get(0), free).norm())
                  .times(Rational.HALF);
      if (!height.isZero())
        call.sample().value().terms().keySet().forEach(term -> values.put(term, height));
    }
    return new Certificate.Counterexample(
        symbols,
        0,
        Collections.nCopies(dimension, "1"),
        oracles,
        vectors,
        Writing.terms(values),
        z.matrix(dimension));
  }
}
