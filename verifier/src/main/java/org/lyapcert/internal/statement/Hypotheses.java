package org.lyapcert.internal.statement;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Goal;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.problem.Statement;

/** Everything that a theorem assumes: the problem's statements, and what their words mean. */
public final class Hypotheses {
  private Hypotheses() {}

  /** What the statements assume without saying so. */
  public static List<String> meanings(Problem problem) {
    Set<String> notes = new LinkedHashSet<>();
    notes.add(
        String.join(", ", problem.spaces())
            + (problem.spaces().size() == 1
                ? " is a real inner-product space"
                : " are real inner-product spaces")
            + " of any dimension.");
    for (Oracle oracle : problem.oracles().values()) {
      oracle
          .classes()
          .forEach(
              membership ->
                  notes.add(
                      membership.of().signature()
                          + " means: "
                          + membership.of().definition()
                          + "."));
    }
    if (!problem.all(Statement.Solution.class).isEmpty())
      notes.add(
          "A minimizer or zero is a point where some (sub)gradients or values of the terms sum to zero.");
    Goal goal = problem.goal();
    Stream<Expr> written =
        Stream.concat(
            problem.statements().stream().flatMap(s -> s.expressions().stream()),
            Stream.of(goal.measure(), goal.limit(), problem.potential()).filter(Objects::nonNull));
    Set<Expr> seen = new HashSet<>();
    for (Deque<Expr> open = new ArrayDeque<>(written.toList()); !open.isEmpty(); ) {
      Expr expr = open.pop();
      if (!seen.add(expr)) continue;
      open.addAll(expr.args());
      note(problem, expr).ifPresent(notes::add);
    }
    return List.copyOf(notes);
  }

  private static Optional<String> note(Problem problem, Expr expr) {
    if (expr.op() == Op.PROX || expr.op() == Op.ARGMIN)
      return Optional.of(
          "Each prox, resolvent and argmin exists; where there are several, any may be taken.");
    if (expr.op() == Op.SUM) return Optional.of("A sum at step k runs over the steps before k.");
    if (!problem.mayNotExist(expr)) return Optional.empty();
    Oracle oracle = problem.oracle(expr.name());
    return Optional.ofNullable(
        switch (expr.op()) {
          case VALUE ->
              oracle.name()
                  + " is finite"
                  + (oracle.is(Trait.CONVEX) ? " and has a subgradient" : "")
                  + " wherever its value is written.";
          case GRADIENT -> oracle.name() + " is differentiable wherever its gradient is written.";
          case SUBGRADIENT, APPLY ->
              "Each "
                  + (expr.op() == Op.APPLY ? "value" : "subgradient")
                  + " of "
                  + oracle.name()
                  + " that is written exists, and is a choice of its own.";
          default -> null;
        });
  }
}
