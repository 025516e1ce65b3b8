package org.lyapcert.internal.verifier;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Goal;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.problem.Statement;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Square;
import org.lyapcert.internal.unroll.Implicit;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.Step;

/**
 * A proof may assume that whatever the problem writes exists at every step. So a counterexample
 * must show the same for the steps that it does not give, and for the potential.
 */
final class Existence {
  private final Run run;
  private final Problem problem;
  private final Instance instance;
  private final Map<String, Expr> updates = new HashMap<>();

  Existence(Run run, Instance instance) {
    this.run = run;
    this.problem = run.problem();
    this.instance = instance;
    for (Statement statement : problem.step()) {
      if (statement instanceof Statement.Update s) updates.put(s.name().name(), s.value());
    }
  }

  void check() {
    Rejection.unless(
        !problem.isRandom() && run.ledger().universals().isEmpty(),
        () -> "no run is shown to meet a `for all` or to be random");
    Goal goal = problem.goal();
    if (!goal.moves()) return;
    Expr potential = problem.potential();
    if (potential != null) check(List.of(potential), false);
    // A self-similar run repeats its first step and its measure for ever.
    if (goal.kind() != Goal.Kind.CLAIM || goal.limit() == null) return;
    check(List.of(goal.measure(), goal.limit()), true);
    check(
        problem.step().stream().flatMap(statement -> statement.expressions().stream()).toList(),
        run.hasRun(Step.ZERO));
  }

  /** {@code begun} says that the run holds these expressions at the first step that reads them. */
  private void check(List<Expr> written, boolean begun) {
    Set<Expr> seen = new HashSet<>();
    for (Deque<Expr> open = new ArrayDeque<>(written); !open.isEmpty(); ) {
      Expr part = open.pop();
      if (!seen.add(part) || (begun && !part.moves())) continue;
      Rejection.unless(
          !problem.mayNotExist(part) || exists(part, begun),
          () -> "`" + Numbers.brief(part) + "` is not shown to exist at every step");
      open.addAll(part.args());
    }
  }

  private boolean exists(Expr part, boolean begun) {
    if (part.op() == Op.PROX) return isSolvable(problem.oracle(part.arg(0).name()));
    if (part.op() == Op.ARGMIN) {
      // Members has shown the functions of each step that was run to be convex, or free.
      return !part.uses(Expr.Use.CLOCK)
          && run.ledger().implicits().values().stream()
              .anyMatch(step -> step.expr().equals(part) && isDefinite(step));
    }
    Oracle oracle = problem.oracle(part.name());
    List<List<Scalar>> matrix = instance.oracles().get(oracle.name());
    if (matrix != null && !matrix.isEmpty()) return true;
    if (part.op() == Op.GRADIENT) return false;
    // Samples of any other class extend to a member that is defined everywhere.
    if (matrix == null && !oracle.is(Trait.CONSTRAINT)) return true;
    return part.args().size() == 1 && isInDomain(part.arg(0), oracle, begun);
  }

  private boolean isSolvable(Oracle oracle) {
    if (oracle.is(Trait.CONVEX)) return true;
    List<List<Scalar>> matrix = instance.oracles().get(oracle.name());
    if (matrix == null) return run.oracles().rules(oracle).isEmpty();
    int n = matrix.size();
    Scalar[][] symmetric = new Scalar[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) symmetric[i][j] = matrix.get(i).get(j).plus(matrix.get(j).get(i));
    }
    return Square.isSemidefinite(symmetric);
  }

  /** Whether the quadratic of an argmin grows in every direction of the instance. */
  private boolean isDefinite(Implicit step) {
    int n = instance.metric().size();
    List<Square> squares =
        Square.decompose(
            Quadratics.polarize(
                instance,
                u ->
                    new Instance(
                            instance.metric(),
                            instance.oracles(),
                            Map.of(step.point().name(), u),
                            Map.of())
                        .of(step.curvature()),
                Rational.ZERO));
    return squares != null && squares.size() == n; // Members has shown it semidefinite
  }

  /** Whether a point is, by its text, a solution or an implicit step of the oracle. */
  private boolean isInDomain(Expr point, Oracle oracle, boolean begun) {
    return switch (point.op()) {
      case DEFINED -> isInDomain(point.arg(0), oracle, begun);
      case NEXT -> begun && isInDomain(point.arg(0), oracle, true);
      case STATE -> begun && isInDomain(requireNonNull(updates.get(point.name())), oracle, false);
      case PROX -> point.arg(0).name().equals(oracle.name());
      case UNKNOWN ->
          problem.all(Statement.Solution.class).stream()
              .filter(solution -> solution.point().name().equals(point.name()))
              .flatMap(solution -> solution.calls().stream())
              .anyMatch(call -> call.name().equals(oracle.name()));
      default -> false;
    };
  }
}
