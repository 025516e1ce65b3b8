package org.lyapcert.internal.unroll;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.problem.Statement;
import org.lyapcert.internal.symbolic.Condition;
import org.lyapcert.internal.symbolic.LimitException;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Signs;
import org.lyapcert.internal.symbolic.Univariate;

/** Sequences whose equations leave one value, and the inductions that speak of numbers alone. */
public final class Sequences {
  private Sequences() {}

  /** The sequences that have a recurrence, or stand in an equation. */
  public static Set<String> determined(Problem problem) {
    Set<String> names = new LinkedHashSet<>(problem.recurrences().keySet());
    problem.equations().stream()
        .flatMap(Sequences::in)
        .forEach(sequence -> names.add(sequence.name()));
    return names;
  }

  static Stream<Expr> in(Statement.Relation condition) {
    return condition.expressions().stream()
        .flatMap(side -> side.parts().stream())
        .filter(part -> part.op() == Op.SEQUENCE);
  }

  /** The one constant that the conditions leave for a sequence at a fixed step, or null. */
  static @Nullable Scalar solve(Run run, Ref ref, Step step) {
    if (step.offset() > 0)
      run.problem().declared(Op.SEQUENCE).stream()
          .filter(
              sequence ->
                  sequence.name().equals(ref.label())
                      && determined(run.problem()).contains(ref.label()))
          .forEach(sequence -> run.numbers.of(sequence, step.plus(-1)));
    // Only what is about this sequence alone, so that no other is read before its time.
    Predicate<Statement.Relation> own =
        r ->
            r.reach() <= step.offset()
                && in(r).map(Expr::name).distinct().toList().equals(List.of(ref.label()))
                && r.expressions().stream()
                    .noneMatch(
                        e ->
                            e.uses(Expr.Use.STATE)
                                || e.find(part -> part.op() == Op.AT).isPresent());
    BiFunction<Statement.Relation, Scalar, @Nullable Scalar> excess =
        (r, value) -> {
          try {
            return Scratch.excess(run, r, step.plus(-r.reach()), ref, value);
          } catch (InputException | ArithmeticException e) {
            return null;
          }
        };
    for (Statement.Relation equation : run.problem().equations().stream().filter(own).toList()) {
      Scalar zero = excess.apply(equation, Scalar.symbol(ref.toString()));
      if (zero == null || !zero.symbols().equals(List.of(ref.toString()))) continue;
      List<Scalar> left =
          new ArrayList<>(
              roots(
                  run,
                  equation,
                  Univariate.coefficients(
                      zero.times(Univariate.denominator(zero)), ref.toString())));
      for (Statement.Relation r : run.problem().conditions().stream().filter(own).toList()) {
        left.removeIf(
            value -> {
              Scalar room = excess.apply(r, value);
              return room != null
                  && room.isConstant()
                  && !new Condition(room, r.symbol().equals("<")).holds();
            });
      }
      if (left.size() == 1) return left.get(0);
    }
    return null;
  }

  /** All real roots of a polynomial of degree 1 or 2; none for any other. */
  private static List<Scalar> roots(Run run, Statement.Relation equation, List<Scalar> c) {
    if (c.size() == 2) return List.of(c.get(0).over(c.get(1)).negate());
    if (c.size() != 3) return List.of();
    Scalar middle = c.get(1).over(c.get(2).times(-2));
    Scalar square = middle.squared().minus(c.get(0).over(c.get(2)));
    if (square.signum() < 0) return List.of();
    try {
      Scalar root = run.problem().field().sqrt(square);
      return Stream.of(middle.plus(root), middle.minus(root)).distinct().toList();
    } catch (LimitException e) {
      throw new InputException(
          equation.left().position(),
          String.valueOf(e.getMessage()),
          "solve for the next value and round it, as in `next t = approx((1 + sqrt(1 + 4*t^2))/2, 15)`");
    }
  }

  /** The run in which bounds must hold at step 0. */
  public static Run base(Problem problem, Signs signs) {
    Run run =
        Run.of(
            problem.withBounds(List.of()), new Window(Step.ZERO, 0, 0, -1, -1), List.of(), signs);
    read(run, Step.ZERO);
    return run;
  }

  /** The run in which they must hold at step k + 1, where they all hold at step k. */
  public static Run step(Problem problem, List<Condition> bounds, Signs signs) {
    Run run =
        Run.of(problem.withBounds(List.of()), new Window(Step.K, 0, 0, -1, -1), List.of(), signs);
    read(run, Step.K);
    for (int i = 0; i < bounds.size(); i++) run.conditions.assumeBound(i, bounds.get(i), Step.K);
    read(run, Step.K.plus(1));
    return run;
  }

  /** Whether a bound is shown in its base run or its step run. */
  public static boolean holds(Condition bound, Run run) {
    Step step = run.window().now().relative() ? Step.K.plus(1) : Step.ZERO;
    return run.range().shows(new Condition(run.coefficient(bound.value(), step), bound.strict()));
  }

  /** Computes every sequence at a step, and so checks its conditions there. */
  public static void read(Run run, Step step) {
    run.problem().declared(Op.SEQUENCE).forEach(sequence -> run.numbers.of(sequence, step));
  }
}
