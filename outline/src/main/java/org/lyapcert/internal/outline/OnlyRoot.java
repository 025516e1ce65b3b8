package org.lyapcert.internal.outline;

import static java.util.Objects.requireNonNull;
import static org.lyapcert.internal.outline.Terms.multiply;
import static org.lyapcert.internal.outline.Terms.plus;
import static org.lyapcert.internal.outline.Terms.subtract;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.outline.Hypotheses.Instance;
import org.lyapcert.internal.outline.Proof.Known;
import org.lyapcert.internal.outline.SignProofs.Signed;
import org.lyapcert.internal.outline.Term.Kind;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Statement;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Univariate;
import org.lyapcert.internal.unroll.Ref;

/**
 * Proves the value of a sequence at a fixed step from an equation of degree 1 or 2 in it, and from
 * a condition that the other root breaks.
 */
final class OnlyRoot {
  private final Context context;
  private final Ref ref;
  private final Term unknown;
  private final List<Instance> conditions = new ArrayList<>();

  OnlyRoot(Context context, Ref ref, Term unknown) {
    this.context = context;
    this.ref = ref;
    this.unknown = unknown;
    int step = requireNonNull(ref.step()).offset();
    for (Statement.Relation condition : context.setting.problem().conditions()) {
      List<String> sequences =
          condition.expressions().stream()
              .flatMap(side -> side.parts().stream())
              .filter(part -> part.op() == Op.SEQUENCE)
              .map(Expr::name)
              .distinct()
              .toList();
      if (condition.reach() <= step && sequences.equals(List.of(ref.label())))
        conditions.add(
            context
                .setting
                .hypotheses()
                .assumption(condition.label(), Terms.natural(step - condition.reach())));
    }
  }

  Known is(Scalar value) {
    Algebra algebra = context.algebra;
    conditions.stream()
        .filter(c -> c.claim().is(Kind.LESS))
        .map(SignProofs::relation)
        .forEach(context.signs::allowDivisor);
    Term root = algebra.term(value);
    Term gap = subtract(unknown, root);
    for (Instance equation : conditions) {
      if (!equation.claim().is(Kind.EQUAL)) continue;
      Term excess = subtract(equation.claim().arg(0), equation.claim().arg(1));
      Scalar zero = algebra.number(excess);
      if (!zero.symbols().equals(List.of(unknown.name()))) continue;
      List<Scalar> c =
          Univariate.coefficients(zero.times(Univariate.denominator(zero)), unknown.name());
      Signed apart =
          c.size() == 3
              ? apart(c.get(1).over(c.get(2)).plus(value).negate())
              : c.size() == 2 ? Signed.of(Rational.ONE, true) : null;
      if (apart == null) continue;
      Term product = multiply(gap, apart.term());
      Term cofactor = algebra.term(algebra.number(product).over(zero));
      Proof vanishes =
          Lemma.MODULO.of(
              algebra.equal(product, plus(Terms.ZERO, multiply(cofactor, excess))),
              equation.proof());
      return context.steps.have(
          "e", Terms.equal(unknown, root), Lemma.CANCEL_FACTOR.of(vanishes, apart.proof()));
    }
    throw new NotExportable(
        "the proof needs that the conditions leave one value for `" + ref + "`; give it by `next`");
  }

  /** Something positive that vanishes at the other root. */
  private @Nullable Signed apart(Scalar other) {
    for (Instance condition : conditions) {
      if (condition.claim().is(Kind.EQUAL)) continue;
      Signed room = SignProofs.relation(condition);
      Scalar value = context.algebra.number(room.term());
      if (!value.denominators().isEmpty() || !value.symbols().equals(List.of(unknown.name())))
        continue;
      Scalar there = value.substitute(symbol -> other);
      if (there.signum() < 0) return room.plus(context.signs.of(there.negate(), true));
      if (there.isZero() && room.strict()) return room;
    }
    return null;
  }
}
