package org.lyapcert.internal.unroll;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.classes.OracleKind;
import org.lyapcert.internal.problem.Arithmetic;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.symbolic.Atom;
import org.lyapcert.internal.symbolic.Condition;
import org.lyapcert.internal.symbolic.Fact;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Term;
import org.lyapcert.internal.symbolic.Tuple;
import org.lyapcert.internal.symbolic.Vec;

/** Turns a prox, resolvent or argmin into a new point and the conditions of its optimality. */
final class ImplicitSteps {
  private final Run run;

  ImplicitSteps(Run run) {
    this.run = run;
  }

  Vec solve(Expr expr, Step step) {
    Ref ref = Ref.of(expr.label(), expr, step);
    Atom atom = new Atom(ref.toString(), expr.type().space());
    Vec point = Vec.of(atom);
    if (expr.op() == Op.PROX) {
      Expr call = expr.arg(0);
      Scalar weight = run.numbers.of(expr.arg(1), step);
      run.range()
          .require(
              new Condition(weight, true),
              expr.arg(1).position(),
              "the weight in a " + expr.name() + " must be positive");
      Vec center = run.evaluator.vector(expr.arg(2), step);
      Ref site = Ref.of(call.label(), expr, step);
      Oracle oracle = run.problem().oracle(call.name());
      Tuple output =
          hasOutput(oracle)
              ? Tuple.of(
                  center
                      .minus(point)
                      .times(Arithmetic.reciprocal(weight, expr.arg(1), run.range())))
              : Tuple.of();
      run.oracles().record(call, site, Tuple.of(point), output);
      Function<Vec, Form> objective =
          u ->
              call.op() == Op.APPLY
                  ? Form.ZERO
                  : run.oracles()
                      .value(oracle, Tuple.of(u), site)
                      .times(weight)
                      .plus(Rational.HALF, u.minus(center).squared());
      run.ledger()
          .implicits
          .put(
              ref,
              new Implicit(
                  ref,
                  expr,
                  atom,
                  point.squared().times(Rational.HALF),
                  Map.of(site, weight),
                  objective));
    } else {
      argmin(expr, step, ref, atom);
    }
    return point;
  }

  private static boolean hasOutput(Oracle oracle) {
    return oracle.kind() == OracleKind.OPERATOR
        || oracle.is(Trait.CONVEX)
        || oracle.is(Trait.SINGLE_VALUED);
  }

  private void argmin(Expr expr, Step step, Ref ref, Atom atom) {
    Function<Vec, Form> objective = u -> run.evaluator.bind(u, expr, step).form(expr.arg(1), step);
    Evaluator bound = run.evaluator.bind(Vec.of(atom), expr, step);
    Form value = bound.form(expr.arg(1), step);
    Map<Ref, Scalar> weights = new LinkedHashMap<>();
    List<Expr> calls = new ArrayList<>();
    for (Expr call : bound.boundCalls()) {
      Ref site = Ref.of(call.label(), expr, step);
      // A repeated call shares the first one's unknown, and has no weight of its own.
      Scalar weight = value.get(new Term.Value(site.toString()));
      if (weight.isZero()) continue;
      run.range()
          .require(
              new Condition(weight, true),
              call.position(),
              "the weight of a function in an argmin must be positive");
      weights.put(site, weight);
      calls.add(call);
    }
    List<Oracle> rough =
        calls.stream()
            .map(call -> run.problem().oracle(call.name()))
            .filter(oracle -> !oracle.is(Trait.SINGLE_VALUED))
            .toList();
    if (rough.size() > 1
        || (calls.size() > 1 && !rough.stream().allMatch(ImplicitSteps::hasOutput))
        || rough.stream().anyMatch(oracle -> oracle.domain().size() > 1)) {
      throw new InputException(
          expr.position(),
          "an argmin takes one nonsmooth function of one block, alone unless it is convex");
    }
    Vec residual = gradient(value, atom);
    if (calls.size() == 1 && calls.get(0).args().size() == 1) {
      Expr call = calls.get(0);
      Ref site = Ref.of(call.label(), expr, step);
      Scalar inverse = Arithmetic.reciprocal(requireNonNull(weights.get(site)), call, run.range());
      run.oracles()
          .record(
              call,
              site,
              Tuple.of(Vec.of(atom)),
              hasOutput(run.problem().oracle(call.name()))
                  ? Tuple.of(residual.times(inverse.negate()))
                  : Tuple.of());
    } else {
      for (Expr call : calls) {
        Ref site = Ref.of(call.label(), expr, step);
        Tuple output = run.oracles().sample(call, site, bound.point(call, step)).sample().output();
        for (int i = 0; i < call.args().size(); i++) {
          if (call.arg(i).op() == Op.BOUND)
            residual = residual.plus(requireNonNull(weights.get(site)), output.blocks().get(i));
        }
      }
      run.ledger().assumptions.put(ref, new Fact.Equation(residual));
    }
    Form curvature =
        value.expand(
            term ->
                term instanceof Term.Product p
                        && p.left().root().equals(atom)
                        && p.right().root().equals(atom)
                    ? Form.of(term)
                    : Form.ZERO);
    run.ledger().implicits.put(ref, new Implicit(ref, expr, atom, curvature, weights, objective));
  }

  /** The gradient of a form's Gram part in one atom, pulled back through the linear maps. */
  private Vec gradient(Form form, Atom variable) {
    TreeMap<Atom, Vec> partners =
        new TreeMap<>(
            Comparator.comparingInt((Atom a) -> a.name().length()).thenComparing(Atom::name));
    form.terms()
        .forEach(
            (term, coefficient) -> {
              if (term instanceof Term.Product p) {
                if (p.left().root().equals(variable))
                  partners.merge(p.left(), Vec.of(p.right()).times(coefficient), Vec::plus);
                if (p.right().root().equals(variable))
                  partners.merge(p.right(), Vec.of(p.left()).times(coefficient), Vec::plus);
              }
            });
    while (!partners.isEmpty()) {
      Map.Entry<Atom, Vec> outermost = partners.pollLastEntry();
      Atom inner = outermost.getKey().argument();
      if (inner == null) return outermost.getValue();
      String map = outermost.getKey().map();
      partners.merge(
          inner,
          run.oracles()
              .apply(
                  run.problem().oracle(map.replace("'", "")),
                  !map.endsWith("'"),
                  outermost.getValue()),
          Vec::plus);
    }
    return Vec.ZERO;
  }
}
