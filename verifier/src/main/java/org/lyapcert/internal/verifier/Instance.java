package org.lyapcert.internal.verifier;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lyapcert.internal.symbolic.Atom;
import org.lyapcert.internal.symbolic.Fact;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Square;
import org.lyapcert.internal.symbolic.Term;
import org.lyapcert.internal.symbolic.Tuple;
import org.lyapcert.internal.symbolic.Vec;
import org.lyapcert.internal.symbolic.Work;

/**
 * Coordinates for the atoms of a run. The inner product is Σ metric_i · a_i · b_i in every space.
 *
 * @param oracles the matrix of each explicit oracle, on all its blocks end to end; one without rows
 *     is the normal cone of {0}
 * @param growth the matrix that takes each vector one period on; without rows if there is none
 * @param recurrence the weights that give each vector from its earlier values, or none
 */
public record Instance(
    List<Scalar> metric,
    Map<String, List<List<Scalar>>> oracles,
    Map<String, List<Scalar>> vectors,
    Map<String, Scalar> values,
    List<List<Scalar>> growth,
    List<Scalar> recurrence) {
  public Instance(
      List<Scalar> metric,
      Map<String, List<List<Scalar>>> oracles,
      Map<String, List<Scalar>> vectors,
      Map<String, Scalar> values) {
    this(metric, oracles, vectors, values, List.of(), List.of());
  }

  public List<Scalar> zero() {
    return Collections.nCopies(metric.size(), Rational.ZERO);
  }

  public List<Scalar> of(Vec vector) {
    List<Scalar> sum = new ArrayList<>(zero());
    vector
        .terms()
        .forEach(
            (atom, coefficient) -> {
              Work.spend(1 + sum.size() / 8);
              List<Scalar> coordinates = of(atom);
              for (int i = 0; i < sum.size(); i++)
                sum.set(i, sum.get(i).plus(coefficient.times(coordinates.get(i))));
            });
    return sum;
  }

  private List<Scalar> of(Atom atom) {
    Atom argument = atom.argument();
    if (argument == null) return vectors.getOrDefault(atom.name(), zero());
    List<List<Scalar>> matrix = requireNonNull(oracles.get(atom.map().replace("'", "")));
    return apply(atom.map().endsWith("'") ? adjoint(matrix) : matrix, of(argument));
  }

  public Scalar of(Form form) {
    Scalar sum = Rational.ZERO;
    for (Map.Entry<Term, Scalar> term : form.terms().entrySet()) {
      Scalar value =
          term.getKey() instanceof Term.Product p
              ? dot(of(p.left()), of(p.right()))
              : term.getKey().equals(Term.ONE)
                  ? Rational.ONE
                  : values.getOrDefault(term.getKey().toString(), Rational.ZERO);
      sum = sum.plus(value.times(term.getValue()));
    }
    return sum;
  }

  boolean satisfies(Fact fact) {
    if (fact instanceof Fact.Semidefinite psd) {
      return Square.isSemidefinite(
          psd.matrix().stream()
              .map(row -> row.stream().map(this::of).toArray(Scalar[]::new))
              .toArray(Scalar[][]::new));
    }
    int sign = of(fact.forms().get(0)).signum();
    return fact instanceof Fact.Inequality ? sign >= 0 : sign == 0;
  }

  /** The coordinates of all blocks, end to end. */
  public List<Scalar> of(Tuple tuple) {
    return tuple.blocks().stream().flatMap(block -> of(block).stream()).toList();
  }

  private Scalar weight(int coordinate) {
    return metric.get(coordinate % metric.size());
  }

  /** The inner product, of vectors or of tuples. */
  Scalar dot(List<Scalar> a, List<Scalar> b) {
    Work.spend(1 + a.size() / 4);
    Scalar sum = Rational.ZERO;
    for (int i = 0; i < a.size(); i++) {
      if (!b.get(i).isZero()) sum = sum.plus(a.get(i).times(weight(i)).times(b.get(i)));
    }
    return sum;
  }

  /** A vector of a self-similar run, one period on. */
  public List<Scalar> next(List<Scalar> x) {
    return apply(growth, x);
  }

  /** The factor by which the growth matrix multiplies the square of the first basis vector. */
  public Scalar factor() {
    List<Scalar> image = next(unit(0));
    return dot(image, image).over(metric.get(0));
  }

  /** The adjoint of a square matrix in this inner product. */
  List<List<Scalar>> adjoint(List<List<Scalar>> matrix) {
    int n = matrix.size();
    return IntStream.range(0, n)
        .mapToObj(
            i ->
                IntStream.range(0, n)
                    .mapToObj(j -> matrix.get(j).get(i).times(weight(j)).over(weight(i)))
                    .toList())
        .toList();
  }

  /** Whether {@code <x, Mx>} is never negative. */
  boolean isMonotone(List<List<Scalar>> matrix) {
    return Square.isSemidefinite(symmetrized(matrix));
  }

  /** Whether it is positive wherever x is not zero. */
  boolean isPositive(List<List<Scalar>> matrix) {
    return !matrix.isEmpty()
        && isMonotone(matrix)
        && requireNonNull(Square.decompose(symmetrized(matrix))).size() == matrix.size();
  }

  private Scalar[][] symmetrized(List<List<Scalar>> matrix) {
    int n = matrix.size();
    Scalar[][] form = new Scalar[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++)
        form[i][j] =
            matrix.get(i).get(j).times(weight(i)).plus(matrix.get(j).get(i).times(weight(j)));
    }
    return form;
  }

  /** The i-th vector of the standard basis. */
  List<Scalar> unit(int i) {
    return unit(i, metric.size());
  }

  static List<Scalar> unit(int i, int size) {
    List<Scalar> unit = new ArrayList<>(Collections.nCopies(size, Rational.ZERO));
    unit.set(i, Rational.ONE);
    return unit;
  }

  /** A matrix times a vector; a smaller matrix acts on each block of a tuple. */
  static List<Scalar> apply(List<List<Scalar>> matrix, List<Scalar> x) {
    int n = matrix.size();
    Work.spend(1 + (long) x.size() * n / 4);
    List<Scalar> image = new ArrayList<>();
    for (int i = 0; i < x.size(); i++) {
      Scalar sum = Rational.ZERO;
      for (int j = 0; j < n; j++)
        sum = sum.plus(matrix.get(i % n).get(j).times(x.get(i - i % n + j)));
      image.add(sum);
    }
    return image;
  }
}
