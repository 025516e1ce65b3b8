package org.lyapcert.internal.outline;

import cc.redberry.rings.bigint.BigInteger;
import cc.redberry.rings.poly.multivar.MultivariatePolynomial;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.outline.SignProofs.Signed;
import org.lyapcert.internal.outline.Term.Kind;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Statement;
import org.lyapcert.internal.symbolic.Factorization;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.RationalFunction;
import org.lyapcert.internal.symbolic.Scalar;

/**
 * Signs that need no witness: each factor is a condition of the problem, or has no negative
 * coefficient in numbers that the conditions bound below.
 */
final class PlainSigns {
  private final Context context;

  PlainSigns(Context context) {
    this.context = context;
  }

  /** The sign of a value with symbols, if it is plain; strict where that is plain too. */
  @Nullable Signed of(Scalar value) {
    if (!(value instanceof RationalFunction f)) return null;
    Map<Scalar, Signed> known = conditions(value);
    Signed above = product(f.symbols(), f.numerator(), known);
    Signed below = product(f.symbols(), f.denominator(), known);
    if (above == null || below == null || !below.strict()) return null;
    Algebra algebra = context.algebra;
    Scalar scale = value.times(algebra.number(below.term())).over(algebra.number(above.term()));
    if (scale.signum() < 0) return null;
    return context.signs.quotient(context.signs.of(scale, true).times(above), below);
  }

  /** The conditions without a quotient, at each step of which a value speaks. */
  private Map<Scalar, Signed> conditions(Scalar value) {
    Map<Scalar, Signed> known = new LinkedHashMap<>();
    known.put(
        Scalar.symbol("k"),
        new Signed(Terms.real(context.k), Lemma.STEP_NONNEG.at(context.k), false));
    Set<Term> steps = new LinkedHashSet<>(List.of(context.first));
    for (String symbol : value.symbols()) {
      Term atom = context.algebra.term(Scalar.symbol(symbol));
      if (atom.is(Kind.APPLY)) steps.add(atom.arg(1));
    }
    for (Statement.Relation condition : context.setting.problem().conditions()) {
      if (condition.reach() > 0
          || condition.symbol().equals("==")
          || !condition.expressions().stream().allMatch(PlainSigns::isPolynomial)) continue;
      for (Term step : steps) {
        Signed excess =
            SignProofs.relation(context.setting.hypotheses().assumption(condition.label(), step));
        known.merge(context.algebra.number(excess.term()), excess, (a, b) -> a.strict() ? a : b);
      }
    }
    return known;
  }

  private static boolean isPolynomial(Expr side) {
    return side.parts().stream()
        .allMatch(
            part ->
                part.constant() != null
                    || Set.of(
                            Op.PARAMETER,
                            Op.SEQUENCE,
                            Op.K,
                            Op.DEFINED,
                            Op.ADD,
                            Op.NEGATE,
                            Op.MULTIPLY)
                        .contains(part.op()));
  }

  /** A constant multiple of a polynomial, of either sign. */
  private @Nullable Signed product(
      List<String> symbols,
      MultivariatePolynomial<BigInteger> polynomial,
      Map<Scalar, Signed> known) {
    Signed product = Signed.of(Rational.ONE, true);
    for (var irreducible : Factorization.of(polynomial)) {
      Scalar factor = RationalFunction.of(symbols, irreducible);
      Signed signed =
          known.entrySet().stream()
              .filter(c -> !c.getKey().isZero() && c.getKey().over(factor).isConstant())
              .map(Map.Entry::getValue)
              .findFirst()
              .orElse(null);
      if (signed == null) signed = expanded(factor, known);
      if (signed == null) signed = expanded(factor.negate(), known);
      if (signed == null) return null;
      product = product.times(signed);
    }
    return product;
  }

  /** Horner's scheme in a symbol less its lower bound. */
  private @Nullable Signed expanded(Scalar polynomial, Map<Scalar, Signed> known) {
    if (polynomial.isConstant())
      return polynomial.signum() < 0 ? null : context.signs.of(polynomial, !polynomial.isZero());
    String name = polynomial.symbols().get(0);
    for (Map.Entry<Scalar, Signed> condition : known.entrySet()) {
      Scalar floor = Scalar.symbol(name).minus(condition.getKey());
      if (!floor.isConstant()) continue;
      Scalar rest =
          polynomial.substitute(symbol -> symbol.equals(name) ? floor : Scalar.symbol(symbol));
      Signed low = expanded(rest, known);
      Signed slope =
          low == null ? null : expanded(polynomial.minus(rest).over(condition.getKey()), known);
      if (low != null && slope != null) return low.plus(condition.getValue().times(slope));
    }
    return null;
  }
}
