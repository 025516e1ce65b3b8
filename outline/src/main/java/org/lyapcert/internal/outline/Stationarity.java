package org.lyapcert.internal.outline;

import static org.lyapcert.internal.outline.Terms.equal;
import static org.lyapcert.internal.outline.Terms.forall;
import static org.lyapcert.internal.outline.Terms.inner;
import static org.lyapcert.internal.outline.Terms.lambda;
import static org.lyapcert.internal.outline.Terms.multiply;
import static org.lyapcert.internal.outline.Terms.plus;
import static org.lyapcert.internal.outline.Terms.power;
import static org.lyapcert.internal.outline.Terms.subtract;

import java.util.List;
import org.lyapcert.internal.outline.Hypotheses.Instance;
import org.lyapcert.internal.outline.Proof.Known;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.symbolic.Atom;

/** Proves the first-order condition of an argmin, from the minimality of its point. */
final class Stationarity {
  private final Context context;
  private final Objective objective;

  Stationarity(Context context, Expr argmin, Term step) {
    this.context = context;
    objective = new Objective(context.setting.words(), context.setting.text(), argmin, step);
  }

  /** The gradient of an objective whose functions are all smooth is zero. */
  Instance smooth(Proof solved) {
    if (objective.rough().isPresent())
      throw new NotExportable("an argmin has a nonsmooth function with the weight 0");
    Term gradient = objective.gradient(0);
    return new Instance(
        equal(Terms.zero(gradient.sort()), gradient),
        Lemma.ARGMIN_STATIONARY.of(solved, gradient(objective.function(), 0)));
  }

  /** The gradient of the rest gives a subgradient of the one function that is not smooth. */
  Proof rough(Proof solved, Proof convex) {
    Term call = objective.rough().orElseThrow();
    Term weight = objective.weight(call);
    return Lemma.ARGMIN_SUBGRADIENT.at(
        weight,
        solved,
        convex,
        context.signs.of(weight, true),
        gradient(without(objective.function(), call), 0));
  }

  private Term without(Term function, Term call) {
    return lambda(
        objective.variable(), subtract(function.arg(1), multiply(objective.weight(call), call)));
  }

  /** The gradient of a quadratic plus the smooth calls from one on. */
  private Proof gradient(Term function, int from) {
    List<Term> calls = objective.smooth();
    if (from == calls.size()) return quadratic(function, objective.gradient(from));
    Term call = calls.get(from);
    Proof smooth = context.setting.hypotheses().structure(objective.oracle(call));
    int block = objective.block(call);
    return Lemma.GRADIENT_OF_SUM.at(
        List.of(function, lambda(objective.variable(), call), objective.weight(call)),
        gradient(without(function, call), from + 1),
        block < 0
            ? Lemma.GRADIENT_AT_POINT.at(objective.point(), smooth)
            : (block == 0 ? Lemma.GRADIENT_IN_FIRST : Lemma.GRADIENT_IN_SECOND)
                .at(objective.atPoint(call.arg(1)).args(), smooth));
  }

  private Proof quadratic(Term function, Term gradient) {
    Steps steps = context.steps;
    Term p = objective.point();
    Term t = steps.variable("t", Sort.REAL);
    Term d = steps.variable("d", p.sort());
    context.algebra.bind(t, null);
    steps.open(List.of(t, d));
    Term slope = inner(gradient, d);
    Term curve = subtract(subtract(function.at(plus(p, d)), function.at(p)), slope);
    Term left = function.at(plus(p, multiply(t, d)));
    Term right = plus(plus(function.at(p), multiply(t, slope)), multiply(power(t, 2), curve));
    Proof proof = steps.close(List.of(t.name(), d.name()), moduloAdjoints(left, right, d));
    Known expansion =
        steps.have(
            "q", forall(t, forall(d, equal(left, right))), proof, "the objective along a line");
    return Lemma.GRADIENT_OF_QUADRATIC.at(List.of(function, p, gradient), expansion.proof());
  }

  /** Proves an equation in which maps must be moved off the direction, one at a time. */
  private Proof moduloAdjoints(Term left, Term right, Term direction) {
    Algebra algebra = context.algebra;
    for (var entry : algebra.form(subtract(left, right)).terms().entrySet()) {
      if (!(entry.getKey() instanceof org.lyapcert.internal.symbolic.Term.Product product))
        continue;
      boolean first = product.left().root().name().equals(direction.name());
      Atom moved = first ? product.left() : product.right();
      Atom argument = moved.argument();
      if (argument == null) continue;
      Term u = algebra.atom(argument);
      Term v = algebra.atom(first ? product.right() : product.left());
      Term map = Terms.variable(moved.map(), Sort.function(u.sort(), v.sort()));
      Term back = Terms.apply(context.setting.words().adjoint(map), v);
      Term zero = subtract(inner(u, back), inner(Terms.apply(map, u), v));
      Term shifted = plus(right, multiply(algebra.term(entry.getValue().negate()), zero));
      return Lemma.MODULO.of(
          moduloAdjoints(left, shifted, direction),
          Lemma.ADJOINT_RULE.at(List.of(u, v), context.samples.linear(map)));
    }
    return algebra.equal(left, right);
  }
}
