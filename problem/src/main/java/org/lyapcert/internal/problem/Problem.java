package org.lyapcert.internal.problem;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.symbolic.NumberField;
import org.lyapcert.internal.symbolic.Work;

/**
 * A parsed and type-checked problem.
 *
 * @param settings the values given with --set, as written
 * @param horizon the last step that {@code at} or {@code initial} names, or -1
 * @param formula the rate or bound that a certificate states for the goal, if the file left it open
 */
public record Problem(
    String source,
    Map<String, String> settings,
    NumberField field,
    List<String> spaces,
    Map<String, Oracle> oracles,
    List<Statement> statements,
    int lift,
    int horizon,
    @Nullable Expr potential,
    Goal goal,
    @Nullable String formula) {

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

  /** Whether writing an expression assumes something: that it is finite, or that there is one. */
  public boolean mayNotExist(Expr expr) {
    return switch (expr.op()) {
      case PROX, ARGMIN -> true;
      case VALUE, GRADIENT, SUBGRADIENT, APPLY ->
          !expr.uses(Expr.Use.BOUND) && !oracle(expr.name()).is(Trait.SINGLE_VALUED);
      default -> false;
    };
  }

  /** Whether the state alone determines the step and the measure, at any time. */
  public boolean isAutonomous() {
    return !goal.measure().uses(Expr.Use.CLOCK)
        && step().stream()
            .flatMap(s -> s.expressions().stream())
            .noneMatch(e -> e.uses(Expr.Use.CLOCK));
  }
}
