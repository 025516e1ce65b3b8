package org.lyapcert.internal.existence;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Goal;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.problem.Statement;
import org.lyapcert.internal.symbolic.Work;

/**
 * That a value, a subgradient or an implicit step exists. The theorem prints this one list, a
 * proof's runs compute nothing else that may fail to exist, and a counterexample must meet all of
 * it.
 *
 * @param stated whether an assumption writes it, so that the file says that it exists
 */
public record Hypothesis(Expr written, When when, boolean stated) {

  /** The hypotheses of a problem whose potential is read from some step on. */
  public static List<Hypothesis> all(Problem problem, int potentialFrom) {
    Deque<Hypothesis> open = new ArrayDeque<>();
    List<Expr> definitions = new ArrayList<>();
    for (Statement statement : problem.statements()) {
      if (statement instanceof Statement.Define s && s.name().moves()) definitions.add(s.name());
      else if (!(statement instanceof Statement.Iteration)) add(open, statement, When.START);
    }
    problem.step().forEach(statement -> add(open, statement, When.ALWAYS));
    Goal goal = problem.goal();
    Stream.of(goal.measure(), goal.limit())
        .filter(Objects::nonNull)
        .forEach(side -> open.add(new Hypothesis(side, new When(goal.from(), true), false)));
    problem.earlyValues().forEach(value -> open.add(new Hypothesis(value, When.ALWAYS, false)));
    Expr potential = problem.potential();
    if (potential != null && goal.moves())
      open.add(new Hypothesis(potential, new When(potentialFrom, true), false));
    Set<Hypothesis> seen = new LinkedHashSet<>();
    Set<Expr> used = new HashSet<>();
    walk(open, seen, used);
    // A name counts where it is used, and one that nothing uses counts at every step.
    for (int i = definitions.size() - 1; i >= 0; i--) {
      if (!used.contains(definitions.get(i).arg(0)))
        open.add(new Hypothesis(definitions.get(i), When.ALWAYS, false));
      walk(open, seen, used);
    }
    return seen.stream().filter(h -> problem.mayNotExist(h.written)).toList();
  }

  private static void add(Deque<Hypothesis> open, Statement statement, When when) {
    boolean stated =
        !(statement instanceof Statement.Define
            || statement instanceof Statement.Update
            || statement instanceof Statement.Start);
    statement.expressions().forEach(e -> open.add(new Hypothesis(e, when, stated)));
  }

  private static void walk(Deque<Hypothesis> open, Set<Hypothesis> seen, Set<Expr> used) {
    while (!open.isEmpty()) {
      Work.spend(4);
      Hypothesis next = open.pop();
      Expr e = next.written;
      When when = e.moves() ? next.when : When.START;
      used.add(e);
      if (e.type().isNumber() || !seen.add(new Hypothesis(e, when, next.stated))) continue;
      List<When> times =
          switch (e.op()) {
            case NEXT -> List.of(when.plus(1));
            case AT -> List.of(When.START.plus(e.index()));
            case SUM ->
                when.onward()
                    ? List.of(When.ALWAYS)
                    : IntStream.range(0, when.from()).mapToObj(When.START::plus).toList();
            default -> List.of(when);
          };
      // An assumption says nothing of a branch at the steps that do not take it.
      boolean stated = next.stated && e.op() != Op.IF;
      for (When time : times) e.args().forEach(arg -> open.add(new Hypothesis(arg, time, stated)));
    }
  }

  boolean isImplicit() {
    return written.op() == Op.PROX || written.op() == Op.ARGMIN;
  }

  Hypothesis at(When other) {
    return new Hypothesis(written, other, stated);
  }

  /** In words; {@code slope} says whether a value must come with a subgradient. */
  public String text(boolean slope) {
    String point = written.args().stream().map(String::valueOf).collect(Collectors.joining(", "));
    String what =
        isImplicit()
            ? "`" + written + "` exists"
            : written.name()
                + switch (written.op()) {
                  case VALUE -> slope ? " is finite and has a subgradient" : " is finite";
                  case GRADIENT -> " is differentiable";
                  case SUBGRADIENT -> " has a subgradient";
                  default -> " has a value";
                }
                + " at "
                + (written.args().size() > 1 ? "(" + point + ")" : point);
    return written.moves() ? what + " " + when : what;
  }
}
