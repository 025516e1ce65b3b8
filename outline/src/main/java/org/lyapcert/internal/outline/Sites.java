package org.lyapcert.internal.outline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Goal;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.problem.Statement;

/** Finds what a name or label of a certificate refers to in the problem's text. */
final class Sites {
  private final Map<String, Expr> expressions = new LinkedHashMap<>();
  private final Map<String, Expr> implicits = new HashMap<>();
  private final Map<String, Statement.Element> elements = new HashMap<>();
  private final Map<String, Statement> assumptions = new HashMap<>();
  private final List<Statement> statements = new ArrayList<>();
  private final Set<String> everyStep = new HashSet<>();

  Sites(Problem problem) {
    for (Statement statement : problem.statements()) {
      if (statement instanceof Statement.Iteration step) statements.addAll(step.body());
      else statements.add(statement);
    }
    for (Statement statement : statements) {
      statement.expressions().forEach(expr -> visit(expr, true));
      if (statement instanceof Statement.Define s) visit(s.name().arg(0), true);
      if (statement instanceof Statement.Relation s) assumptions.put(s.label(), s);
      if (statement instanceof Statement.Matrix s) assumptions.put(s.label(), s);
      if (statement instanceof Statement.Universal s) assumptions.put(s.label(), s);
      if (statement instanceof Statement.Element s) {
        assumptions.put(s.label(), s);
        elements.put(call(s).label(), s);
      }
    }
    Goal goal = problem.goal();
    for (Expr expr : Arrays.asList(goal.measure(), goal.limit(), problem.potential())) {
      if (expr != null) visit(expr, false);
    }
  }

  private void visit(Expr expr, boolean anyStep) {
    switch (expr.op()) {
      case DEFINED, PARAMETER, SEQUENCE, UNKNOWN, STATE, PICK -> {
        expressions.putIfAbsent(expr.name(), expr);
        return;
      }
      case PROX -> implicits.put(expr.arg(0).label(), expr);
      case ARGMIN -> boundCalls(expr.arg(1), call -> implicits.put(call.label(), expr));
      default -> {}
    }
    if (!expr.label().isEmpty()) expressions.putIfAbsent(expr.label(), expr);
    if (anyStep) everyStep.add(expr.label());
    boolean elsewhere = anyStep || expr.op() == Op.SUM || expr.op() == Op.AT;
    expr.args().forEach(arg -> visit(arg, elsewhere));
  }

  private static void boundCalls(Expr expr, Consumer<Expr> action) {
    if (!expr.uses(Expr.Use.BOUND)) return;
    if (expr.op() == Op.VALUE) action.accept(expr);
    else expr.args().forEach(arg -> boundCalls(arg, action));
  }

  /** The call of which an assumption gives the output. */
  static Expr call(Statement.Element element) {
    return element.call().op() == Op.AT ? element.call().arg(0) : element.call();
  }

  /** All statements, with those of the step in its place. */
  List<Statement> statements() {
    return statements;
  }

  /** Everything that has a name or a label, in the order of the text. */
  Collection<Expr> expressions() {
    return expressions.values();
  }

  Expr expression(String label) {
    Expr found = expressions.get(label.replaceFirst("@.*", ""));
    if (found == null) throw new NotExportable("the name `" + label + "` has no term");
    return found;
  }

  /** The prox, resolvent or argmin whose variable a call takes. */
  @Nullable Expr implicit(Expr call) {
    return implicits.get(call.label());
  }

  Statement.@Nullable Element element(Expr call) {
    return elements.get(call.label());
  }

  @Nullable Statement assumption(String label) {
    return assumptions.get(label);
  }

  /** Whether a labelled expression is read only at the steps of which the goal speaks. */
  boolean onlyInGoal(Expr expr) {
    return !everyStep.contains(expr.label());
  }
}
