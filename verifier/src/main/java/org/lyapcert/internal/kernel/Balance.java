package org.lyapcert.internal.kernel;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.lyapcert.internal.symbolic.Equation;
import org.lyapcert.internal.symbolic.Fact;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Limits;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Square;
import org.lyapcert.internal.symbolic.Term;
import org.lyapcert.internal.symbolic.Vec;

/**
 * The one identity behind every theorem, checked term by term:
 *
 * <pre>goal = Σ multiplier · fact + Σ weight · |v|² + slack</pre>
 *
 * Whatever is taken off the goal here is nonnegative, so a goal that comes to nothing is too.
 */
public final class Balance {
  private final Predicate<Scalar> nonnegative;
  private final List<Equation> equations;

  /** The goal, less all that has been accounted for. */
  private final Map<Term, Scalar> rest;

  /** The signs and the equations are those known of the symbols in the coefficients. */
  public Balance(Form goal, Predicate<Scalar> nonnegative, List<Equation> equations) {
    this.rest = new LinkedHashMap<>(goal.terms());
    this.nonnegative = nonnegative;
    this.equations = equations;
  }

  public void take(Scalar multiplier, Fact.Inequality fact, String name) {
    subtract(signed(multiplier, "the multiplier of " + name), fact.form());
  }

  public void take(Scalar multiplier, Fact.Equality fact) {
    subtract(multiplier, fact.form());
  }

  public void take(Vec multiplier, Fact.Equation fact) {
    subtract(Rational.ONE, fact.vector().dot(multiplier));
  }

  public void take(List<Square> multiplier, Fact.Semidefinite fact) {
    squares(multiplier, (row, column) -> fact.matrix().get(row).get(column));
  }

  /** Takes off squares of combinations of some vectors. */
  public void take(List<Square> squares, List<Vec> basis) {
    squares(squares, (row, column) -> basis.get(row).dot(basis.get(column)));
  }

  /** Takes off the slack, and demands that nothing be left. */
  public void close(Scalar slack) {
    subtract(signed(slack, "the slack"), Form.ONE);
    rest.forEach(
        (term, left) ->
            Rejection.unless(
                Equation.reduce(left, equations).isZero(),
                () -> "the two sides differ in the term " + term + ", by " + Numbers.brief(left)));
  }

  private void squares(List<Square> squares, BiFunction<Integer, Integer, Form> matrix) {
    for (int i = 0; i < squares.size(); i++)
      signed(squares.get(i).weight(), "the weight of square " + (i + 1));
    SquareSum.expand(squares)
        .forEach((entry, weight) -> subtract(weight, matrix.apply(entry.row(), entry.column())));
  }

  private Scalar signed(Scalar value, String what) {
    Rejection.unless(
        nonnegative.test(value),
        () ->
            what
                + ", "
                + Numbers.brief(value)
                + ", is "
                + (value.isConstant() ? "negative" : "not shown to be nonnegative"));
    return value;
  }

  private void subtract(Scalar weight, Form form) {
    form.addTo(rest, weight.negate());
    Limits.check(rest.size(), Limits.TERMS, "terms in an identity");
  }
}
