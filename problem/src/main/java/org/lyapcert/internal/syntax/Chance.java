package org.lyapcert.internal.syntax;

import java.util.Objects;
import java.util.stream.Stream;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Goal;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.problem.Statement;

/** What a problem with noise or random choices may not do. */
final class Chance {
  private Chance() {}

  static void check(Problem problem) {
    if (!problem.isRandom()) return;
    Goal goal = problem.goal();
    for (Expr side : Stream.of(goal.measure(), goal.limit()).filter(Objects::nonNull).toList()) {
      if (side.isRandom())
        throw new InputException(
            side.position(),
            "`" + side + "` is random, and a goal speaks of its mean",
            "write expect(" + side + ")");
    }
    for (Statement.Start start : problem.all(Statement.Start.class)) {
      if (start.value().uses(Expr.Use.DRAW))
        throw new InputException(
            start.value().position(),
            "the start is not random, so it cannot depend on what a step chooses");
    }
    // A step that looked ahead would know noise and choices that have not yet been drawn.
    for (Statement statement : problem.step()) {
      for (Expr written : statement.expressions()) {
        written
            .find(
                part ->
                    part.isRandom()
                        && (part.op() == Op.AT
                            || (part.op() == Op.NEXT
                                && (problem.chances().size() > 1 || part.arg(0).op() != Op.STATE))))
            .ifPresent(
                part -> {
                  throw new InputException(
                      part.position(),
                      "with chance, a step cannot use `" + part + "`",
                      "name the new value, as in `xn = ...`, and use that name");
                });
      }
    }
  }
}
