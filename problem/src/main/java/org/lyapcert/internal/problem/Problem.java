package org.lyapcert.internal.problem;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.symbolic.Condition;
import org.lyapcert.internal.symbolic.NumberField;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Work;

/**
 * A parsed and type-checked problem.
 *
 * @param settings the values given with --set, as written
 * @param written the lines behind the statements that families, loops and choices have unrolled
 * @param horizon the last step that {@code at} or {@code initial} names, or -1
 * @param period the least common multiple of each p in a {@code k mod p}
 * @param formula the rate or bound that a certificate states for the goal, if the file left it open
 * @param solves whether equations on sequences are solved for their values
 * @param bounds signs that are known at every step, written for step k
 */
public record Problem(
    String source,
    Map<String, String> settings,
    NumberField field,
    List<String> spaces,
    Map<String, Oracle> oracles,
    List<Statement> statements,
    Map<Statement, List<String>> written,
    int lift,
    int horizon,
    int period,
    @Nullable Expr potential,
    Goal goal,
    @Nullable String formula,
    boolean solves,
    List<Condition> bounds) {

  /** The same problem with some bounds known; only a proof of them makes that true. */
  public Problem withBounds(List<Condition> known) {
    return with(potential, goal, formula, solves, List.copyOf(known));
  }

  /** The same method with another goal. */
  public Problem withGoal(Goal other) {
    return with(null, other, null, solves, bounds);
  }

  public Problem withPotential(@Nullable Expr other) {
    return with(other, goal, formula, solves, bounds);
  }

  /** The same problem as format version 1 names things: each value of a sequence is a symbol. */
  public Problem unsolved() {
    return with(potential, goal, formula, false, bounds);
  }

  private Problem with(
      @Nullable Expr potential,
      Goal goal,
      @Nullable String formula,
      boolean solves,
      List<Condition> bounds) {
    return new Problem(
        source,
        settings,
        field,
        spaces,
        oracles,
        statements,
        written,
        lift,
        horizon,
        period,
        potential,
        goal,
        formula,
        solves,
        bounds);
  }

  /** The probability of each branch of the step; there is one if it makes no random choice. */
  public List<Scalar> chances() {
    List<Scalar> chances = List.of(Rational.ONE);
    for (Statement statement : step()) {
      if (statement instanceof Statement.Random random)
        chances =
            chances.stream()
                .flatMap(
                    p -> random.probabilities().stream().map(q -> p.times(q.requireConstant())))
                .toList();
    }
    return chances;
  }

  /** Whether the step has noise or a random choice, so that every quantity is read in the mean. */
  public boolean isRandom() {
    return step().stream()
        .anyMatch(
            s ->
                s instanceof Statement.Random
                    || (s instanceof Statement.Declare d && d.name().isNoise()));
  }

  /** The relations between numbers, outside the step and in it. */
  public List<Statement.Relation> conditions() {
    return Stream.concat(statements.stream(), step().stream())
        .filter(s -> s instanceof Statement.Relation r && r.isCondition())
        .map(Statement.Relation.class::cast)
        .toList();
  }

  /** The next value of each sequence that has one: from `next t = e`, or `next(t) == e`. */
  public Map<String, Expr> recurrences() {
    Map<String, Expr> next = new LinkedHashMap<>();
    for (Statement statement : step()) {
      if (statement instanceof Statement.Update s && s.name().op() == Op.SEQUENCE)
        next.put(s.name().name(), s.value());
    }
    for (Statement.Relation equation : equations()) {
      for (int side = 0; side < 2; side++) {
        Expr left = equation.expressions().get(side);
        Expr right = equation.expressions().get(1 - side);
        if (left.op() == Op.NEXT && left.arg(0).op() == Op.SEQUENCE && right.reach() == 0)
          next.putIfAbsent(left.arg(0).name(), right);
      }
    }
    return next;
  }

  /** The equations on sequences that may be solved for their values. */
  public List<Statement.Relation> equations() {
    return conditions().stream()
        .filter(
            r ->
                solves
                    && r.symbol().equals("==")
                    && r.moves()
                    && !r.left().uses(Expr.Use.STATE)
                    && !r.right().uses(Expr.Use.STATE))
        .toList();
  }

  public Oracle oracle(String name) {
    return requireNonNull(oracles.get(name));
  }

  /** The top-level statements of one kind. */
  public <T extends Statement> List<T> all(Class<T> kind) {
    Work.spend(statements.size() / 4);
    return statements.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  /** The statements of the step; none if there is no step. */
  public List<Statement> step() {
    return all(Statement.Iteration.class).stream().flatMap(step -> step.body().stream()).toList();
  }

  /** The declared states, parameters, sequences or unknowns. */
  public List<Expr> declared(Op op) {
    return all(Statement.Declare.class).stream()
        .map(Statement.Declare::name)
        .filter(name -> name.op() == op)
        .toList();
  }

  /**
   * The values in a claim that count from step 0, whatever its first step: those of a function
   * whose domain a `for all` speaks of, which would otherwise say nothing about the start.
   */
  public List<Expr> earlyValues() {
    Set<String> domains =
        all(Statement.Universal.class).stream()
            .flatMap(universal -> universal.domains().stream())
            .collect(Collectors.toSet());
    Expr limit = goal.limit();
    if (goal.from() == 0 || limit == null || domains.isEmpty()) return List.of();
    Set<Expr> moving = new LinkedHashSet<>();
    for (Deque<Expr> open = new ArrayDeque<>(List.of(goal.measure(), limit)); !open.isEmpty(); ) {
      Expr part = open.pop();
      if (part.moves() && moving.add(part)) open.addAll(part.args());
    }
    return moving.stream()
        .filter(part -> part.op() == Op.VALUE && domains.contains(part.name()) && mayNotExist(part))
        .toList();
  }

  /** Whether writing an expression assumes something: that it is finite, or that there is one. */
  public boolean mayNotExist(Expr expr) {
    return switch (expr.op()) {
      case PROX, ARGMIN -> true;
      case VALUE, GRADIENT, SUBGRADIENT, APPLY ->
          !expr.uses(Expr.Use.BOUND)
              && !expr.uses(Expr.Use.VARIABLE)
              && !oracle(expr.name()).is(Trait.SINGLE_VALUED);
      default -> false;
    };
  }

  /** Whether the state and the place in the period determine the step and the measure. */
  public boolean isAutonomous() {
    return Stream.concat(
            Stream.of(goal.measure()), step().stream().flatMap(s -> s.expressions().stream()))
        .noneMatch(e -> e.uses(Expr.Use.AGE));
  }
}
