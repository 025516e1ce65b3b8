package org.lyapcert.internal.unroll;

import java.util.ArrayList;
import java.util.List;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.classes.OracleKind;
import org.lyapcert.internal.classes.Rule;
import org.lyapcert.internal.problem.Arithmetic;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.problem.Range;
import org.lyapcert.internal.problem.Statement;
import org.lyapcert.internal.symbolic.Condition;
import org.lyapcert.internal.symbolic.Fact;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Tuple;
import org.lyapcert.internal.symbolic.Vec;
import org.lyapcert.internal.symbolic.Work;

/** Enters what one statement computes and assumes, at one step, in the ledger of a run. */
final class Interpreter {
  private final Run run;
  private final Ledger ledger;
  private final Range range;
  private final Oracles oracles;
  private final Evaluator evaluator;

  Interpreter(Run run) {
    this.run = run;
    this.ledger = run.ledger();
    this.range = run.range();
    this.oracles = run.oracles();
    this.evaluator = run.evaluator;
  }

  void interpret(Statement statement, Step step) {
    Work.spend(8);
    if (statement instanceof Statement.Introduce s) introduce(s.oracle());
    else if (statement instanceof Statement.Solution s) solve(s);
    else if (statement instanceof Statement.Relation s) relate(s, Ref.of(s.label(), s, step), step);
    else if (statement instanceof Statement.Element s) contain(s, Ref.of(s.label(), s, step), step);
    else if (statement instanceof Statement.Matrix s)
      constrain(s, Ref.of(s.label(), s, step), step);
    else if (statement instanceof Statement.Universal s) Universals.assume(run, s, step);
    else if (statement instanceof Statement.Update s) {
      run.evaluate(s.name(), step);
      run.outcomes()
          .of(step.plus(1), List.of(s.name()))
          .keySet()
          .forEach(outcome -> run.evaluate(s.name(), outcome));
    } else statement.expressions().forEach(expr -> run.evaluate(expr, step));
  }

  private void introduce(Oracle oracle) {
    List<Rule> rules =
        new ArrayList<>(oracle.kind() == OracleKind.LINEAR ? List.of(Rule.ADJOINT) : List.of());
    for (Oracle.Membership membership : oracle.classes()) {
      rules.addAll(
          membership
              .of()
              .rules(
                  membership.constants().stream().map(run::fixed).toList(),
                  range,
                  membership.position()));
    }
    oracles.rules.put(oracle.name(), rules);
  }

  /** The last term's output is whatever makes the sum zero. */
  private void solve(Statement.Solution solution) {
    Tuple point = Tuple.of(evaluator.vector(solution.point(), Step.ZERO));
    Tuple sum = Tuple.of(Vec.ZERO);
    for (int i = 0; i < solution.calls().size(); i++) {
      Expr expr = solution.calls().get(i);
      Expr written = solution.weights().get(i);
      Scalar weight = run.fixed(written);
      range.require(
          new Condition(weight, true), written.position(), "the weight of a term must be positive");
      Ref ref = new Ref(expr.label(), null);
      Call call =
          i + 1 < solution.calls().size()
              ? oracles.sample(expr, ref, point)
              : oracles.record(
                  expr,
                  ref,
                  point,
                  sum.times(Arithmetic.reciprocal(weight, written, range).negate()));
      sum = sum.plus(weight, call.sample().output());
      oracles.minimizers.putIfAbsent(expr.name(), call);
    }
  }

  private void relate(Statement.Relation relation, Ref ref, Step step) {
    if (relation.isCondition()) {
      run.conditions.impose(relation, step);
      return;
    }
    Fact fact = evaluator.relation(relation, step);
    if (!(fact instanceof Fact.Equation)) fact.forms().forEach(Work::keep);
    ledger.assumptions.put(ref, fact);
    if (relation.symbol().equals("<")) ledger.strict.add(ref);
  }

  private void contain(Statement.Element statement, Ref ref, Step step) {
    Vec element = evaluator.vector(statement.element(), step);
    boolean initial = statement.call().op() == Op.AT;
    Expr call = initial ? statement.call().arg(0) : statement.call();
    if (run.problem().oracle(call.name()).is(Trait.SINGLE_VALUED)) {
      ledger.assumptions.put(
          ref, new Fact.Equation(evaluator.vector(statement.call(), step).minus(element)));
    } else {
      oracles.record(
          call,
          new Ref(call.label(), ref.step()),
          evaluator.point(call, initial ? Step.ZERO : step),
          Tuple.of(element));
    }
  }

  private void constrain(Statement.Matrix statement, Ref ref, Step step) {
    List<List<Form>> matrix =
        statement.rows().stream()
            .map(row -> row.stream().map(entry -> evaluator.form(entry, step)).toList())
            .toList();
    for (int i = 0; i < matrix.size(); i++) {
      for (int j = 0; j < i; j++) {
        if (!matrix.get(i).get(j).equals(matrix.get(j).get(i)))
          throw new InputException(
              statement.rows().get(i).get(j).position(), "this matrix is not symmetric");
      }
    }
    matrix.forEach(row -> row.forEach(Work::keep));
    ledger.assumptions.put(ref, new Fact.Semidefinite(matrix));
  }
}
