package org.lyapcert.internal.classes;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.lyapcert.internal.classes.Template.Kind;
import org.lyapcert.internal.symbolic.Fact;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Linear;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Term;
import org.lyapcert.internal.symbolic.Tuple;

/** A law at given constants, as a function from samples to a fact. */
final class Reading implements Function<List<Sample>, Fact> {
  private final Law law;

  /** The value of each part in which no sample occurs. */
  private final IdentityHashMap<Template, Scalar> coefficients = new IdentityHashMap<>();

  Reading(Law law, List<Scalar> constants) {
    this.law = law;
    prepare(law.template(), constants);
  }

  private void prepare(Template t, List<Scalar> constants) {
    if (t.isCoefficient()) coefficients.put(t, t.value(constants));
    else for (Template arg : t.args()) prepare(arg, constants);
  }

  private Scalar coefficient(Template t) {
    Scalar value = coefficients.get(t);
    if (value == null) throw misplaced(t);
    return value;
  }

  @Override
  public Fact apply(List<Sample> samples) {
    Rule.Scope scope = law.scope();
    if (scope == Rule.Scope.ALL || scope == Rule.Scope.FORWARD || scope == Rule.Scope.BACKWARD)
      return matrix(samples, scope == Rule.Scope.ALL);
    Pair pair = new Pair(samples.get(0), samples.get(scope == Rule.Scope.EACH ? 0 : 1));
    Form form = form(pair, pair);
    return law.template().kind() == Kind.EQUAL
        ? new Fact.Equality(form)
        : new Fact.Inequality(form);
  }

  /** The symmetric matrix of the law's quadratic form, with a row for each sample or difference. */
  private Fact matrix(List<Sample> samples, boolean differences) {
    List<Pair> rows = new ArrayList<>();
    for (Sample sample : samples.subList(differences ? 1 : 0, samples.size()))
      rows.add(new Pair(sample, differences ? samples.get(0) : sample));
    List<List<Form>> matrix = new ArrayList<>();
    for (int a = 0; a < rows.size(); a++) {
      List<Form> row = new ArrayList<>();
      for (int b = 0; b < a; b++) row.add(matrix.get(b).get(a));
      Pair own = rows.get(a);
      for (Pair other : rows.subList(a, rows.size()))
        row.add(form(own, other).plus(form(other, own)).times(Rational.HALF));
      matrix.add(List.copyOf(row));
    }
    return new Fact.Semidefinite(List.copyOf(matrix));
  }

  /** The form, with the two sides of each inner product read at two pairs. */
  private Form form(Pair left, Pair right) {
    Map<Term, Scalar> sum = new LinkedHashMap<>();
    add(law.template().arg(1), Rational.ONE, left, right, sum);
    add(law.template().arg(0), Rational.ONE.negate(), left, right, sum);
    return new Form(sum);
  }

  private void add(Template t, Scalar factor, Pair left, Pair right, Map<Term, Scalar> sum) {
    if (factor.isZero()) return;
    Scalar number = coefficients.get(t);
    if (number != null) {
      Linear.accumulate(sum, Term.ONE, factor.times(number));
      return;
    }
    switch (t.kind()) {
      case VALUE -> left.sample(t).value().addTo(sum, factor);
      case INNER -> left.vector(t.arg(0)).dot(right.vector(t.arg(1))).addTo(sum, factor);
      case MULTIPLY -> add(t.arg(1), factor.times(coefficient(t.arg(0))), left, right, sum);
      case ADD, SUBTRACT -> {
        add(t.arg(0), factor, left, right, sum);
        add(t.arg(1), t.kind() == Kind.ADD ? factor : factor.negate(), left, right, sum);
      }
      default -> throw misplaced(t);
    }
  }

  private IllegalArgumentException misplaced(Template t) {
    return new IllegalArgumentException("a misplaced " + t.kind() + " in the rule " + law.name());
  }

  /** The samples i and j, with the vectors that have been worked out from them. */
  private final class Pair {
    private final Sample i;
    private final Sample j;
    private final IdentityHashMap<Template, Tuple> vectors = new IdentityHashMap<>(8);

    Pair(Sample i, Sample j) {
      this.i = i;
      this.j = j;
    }

    Sample sample(Template leaf) {
      return leaf.index() == 0 ? i : j;
    }

    Tuple vector(Template t) {
      Tuple vector = vectors.get(t);
      if (vector != null) return vector;
      vector =
          switch (t.kind()) {
            case POINT -> sample(t).point();
            case OUTPUT -> sample(t).output();
            case ADD -> vector(t.arg(0)).plus(Rational.ONE, vector(t.arg(1)));
            case SUBTRACT -> vector(t.arg(0)).minus(vector(t.arg(1)));
            case MULTIPLY -> vector(t.arg(1)).times(coefficient(t.arg(0)));
            default -> throw misplaced(t);
          };
      vectors.put(t, vector);
      return vector;
    }
  }
}
