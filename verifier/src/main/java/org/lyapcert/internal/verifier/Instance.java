package org.lyapcert.internal.verifier;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lyapcert.internal.classes.Fact;
import org.lyapcert.internal.symbolic.Atom;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Square;
import org.lyapcert.internal.symbolic.Term;
import org.lyapcert.internal.symbolic.Vec;
import org.lyapcert.internal.symbolic.Work;

/**
 * Coordinates for the atoms of a run. The inner product is Σ metric_i · a_i · b_i in every space.
 *
 * @param oracles the matrix of each explicit oracle; one without rows is the normal cone of {0}
 */
public record Instance(
    List<Scalar> metric,
    Map<String, List<List<Scalar>>> oracles,
    Map<String, List<Scalar>> vectors,
    Map<String, Scalar> values) {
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
    return apply(atom.map().endsWith("'") ? transpose(matrix) : matrix, of(argument));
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

  Scalar dot(List<Scalar> a, List<Scalar> b) {
    Work.spend(1 + a.size() / 4);
    return IntStream.range(0, a.size())
        .mapToObj(i -> metric.get(i).times(a.get(i)).times(b.get(i)))
        .reduce(Rational.ZERO, Scalar::plus);
  }

  /** The i-th vector of the standard basis. */
  List<Scalar> unit(int i) {
    List<Scalar> unit = new ArrayList<>(zero());
    unit.set(i, Rational.ONE);
    return unit;
  }

  static List<Scalar> apply(List<List<Scalar>> matrix, List<Scalar> x) {
    Work.spend(1 + (long) x.size() * x.size() / 4);
    return matrix.stream()
        .map(
            row ->
                IntStream.range(0, x.size())
                    .mapToObj(i -> row.get(i).times(x.get(i)))
                    .reduce(Rational.ZERO, Scalar::plus))
        .toList();
  }

  static List<List<Scalar>> transpose(List<List<Scalar>> matrix) {
    return IntStream.range(0, matrix.size())
        .mapToObj(j -> matrix.stream().map(row -> row.get(j)).toList())
        .toList();
  }
}
