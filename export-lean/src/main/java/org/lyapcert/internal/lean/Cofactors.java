package org.lyapcert.internal.lean;

import cc.redberry.rings.Rational;
import cc.redberry.rings.Rings;
import cc.redberry.rings.bigint.BigInteger;
import cc.redberry.rings.poly.multivar.Monomial;
import cc.redberry.rings.poly.multivar.MonomialOrder;
import cc.redberry.rings.poly.multivar.MultivariateDivision;
import cc.redberry.rings.poly.multivar.MultivariatePolynomial;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.outline.Proof.Known;
import org.lyapcert.internal.outline.Sort;
import org.lyapcert.internal.outline.Term;
import org.lyapcert.internal.outline.Term.Kind;
import org.lyapcert.internal.outline.Terms;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.RationalFunction;
import org.lyapcert.internal.symbolic.Scalar;

/**
 * Writes an identity of a field as a combination of the equations d·d⁻¹ = 1 and s² = r. Lean then
 * only compares polynomials, and has no denominators to find or to clear.
 */
final class Cofactors {
  /** An equation about the atom d⁻¹ or s, as a polynomial that is zero. */
  private record Relation(Known known, String atom, Scalar zero) {}

  /** Each before those whose atoms it has, so that in lexicographic order its own atom leads. */
  private final List<Relation> relations;

  private final List<String> variables;
  private final List<MultivariatePolynomial<Rational<BigInteger>>> multiples = new ArrayList<>();

  private Cofactors(List<Relation> relations, Scalar whole) {
    this.relations = relations;
    Set<String> symbols = new LinkedHashSet<>();
    relations.forEach(relation -> symbols.add(relation.atom));
    relations.forEach(relation -> symbols.addAll(relation.zero.symbols()));
    symbols.addAll(whole.symbols());
    variables = List.copyOf(symbols);
    relations.forEach(relation -> multiples.add(zero()));
  }

  /**
   * The multiple of each equation that makes up a form; null if its value in the field is not 0.
   */
  static @Nullable Map<Known, Term> of(
      Form whole, Expansion expansion, List<Known> nonzero, List<Known> roots) {
    List<Relation> relations = relations(expansion, nonzero, roots);
    if (relations.isEmpty()) return whole.isZero() ? Map.of() : null;
    Map<Known, Term> found = new LinkedHashMap<>();
    for (var entry : whole.terms().entrySet()) {
      Cofactors cofactors = new Cofactors(relations, entry.getValue());
      if (!cofactors.vanishes(entry.getValue())) return null;
      for (int i = 0; i < relations.size(); i++) {
        if (cofactors.multiples.get(i).isZero()) continue;
        Term weight = expansion.term(cofactors.scalar(cofactors.multiples.get(i)));
        found.merge(
            relations.get(i).known,
            Terms.times(weight, expansion.entry(entry.getKey())),
            Terms::add);
      }
    }
    return found;
  }

  private static List<Relation> relations(
      Expansion expansion, List<Known> nonzero, List<Known> roots) {
    Map<String, Relation> waiting = new LinkedHashMap<>();
    for (Known known : nonzero) {
      Term divisor = known.claim().arg(0);
      if (expansion.scalar(divisor).isConstant()) continue;
      Term inverse = Terms.of(Kind.INVERSE, Sort.REAL, divisor);
      Scalar zero = expansion.scalar(Terms.subtract(Terms.multiply(divisor, inverse), Terms.ONE));
      String atom = expansion.symbol(inverse);
      waiting.put(atom, new Relation(known, atom, zero));
    }
    for (Known root : roots) {
      Term left = root.claim().arg(0);
      String atom = expansion.symbol(left.is(Kind.POWER) ? left.arg(0) : left);
      waiting.put(
          atom,
          new Relation(root, atom, expansion.scalar(Terms.subtract(left, root.claim().arg(1)))));
    }
    List<Relation> ordered = new ArrayList<>();
    List.copyOf(waiting.keySet()).forEach(atom -> place(atom, waiting, ordered));
    return ordered;
  }

  private static void place(String atom, Map<String, Relation> waiting, List<Relation> ordered) {
    Relation relation = waiting.remove(atom);
    if (relation == null) return;
    relation.zero.symbols().forEach(inner -> place(inner, waiting, ordered));
    ordered.add(0, relation);
  }

  private boolean vanishes(Scalar whole) {
    var rest = polynomial(whole);
    var factor = rest.createOne();
    // Division alone is often enough, and gives the shortest multiples.
    for (int i = 0; i < relations.size(); i++) rest = divide(rest, i, factor);
    for (int i = 0; i < relations.size() && !rest.isZero(); i++) {
      rest = divide(rest, i, factor);
      if (!relations.get(i).known.claim().is(Kind.NONZERO)) continue;
      // With e = d·u - 1 and P free of u, the term P is u·(d·P) - e·P. Repeat until u factors out.
      var inverse = rest.createMonomial(i, 1);
      var equation = polynomial(relations.get(i).zero);
      while (rest.degree(i) > 0) {
        var free = rest.evaluateAtZero(i);
        multiples.get(i).subtract(free.clone().multiply(factor));
        rest = MultivariateDivision.divideExact(free.multiply(equation).add(rest), inverse);
        factor.multiply(inverse);
      }
    }
    return rest.isZero();
  }

  private MultivariatePolynomial<Rational<BigInteger>> divide(
      MultivariatePolynomial<Rational<BigInteger>> whole,
      int relation,
      MultivariatePolynomial<Rational<BigInteger>> factor) {
    if (whole.isZero()) return whole;
    var division =
        MultivariateDivision.divideAndRemainder(whole, polynomial(relations.get(relation).zero));
    multiples.get(relation).add(division[0].multiply(factor));
    return division[1];
  }

  private MultivariatePolynomial<Rational<BigInteger>> zero() {
    return MultivariatePolynomial.zero(variables.size(), Rings.Q, MonomialOrder.LEX);
  }

  private MultivariatePolynomial<Rational<BigInteger>> polynomial(Scalar value) {
    var polynomial = zero();
    if (!(value instanceof RationalFunction f))
      return polynomial.add(Rings.Q.parse(value.toString()));
    for (Monomial<BigInteger> term : f.numerator()) {
      int[] exponents = new int[variables.size()];
      for (int i = 0; i < term.exponents.length; i++)
        exponents[variables.indexOf(f.symbols().get(i))] = term.exponents[i];
      polynomial.add(new Monomial<>(exponents, Rings.Q.mk(term.coefficient, f.denominator().cc())));
    }
    return polynomial;
  }

  private Scalar scalar(MultivariatePolynomial<Rational<BigInteger>> polynomial) {
    List<String> sorted = variables.stream().sorted().toList();
    var whole = cc.redberry.rings.poly.Util.toCommonDenominator(polynomial);
    var renamed = whole._1.mapVariables(variables.stream().mapToInt(sorted::indexOf).toArray());
    return RationalFunction.of(sorted, renamed.setOrdering(MonomialOrder.GRLEX))
        .over(RationalFunction.integer(whole._2));
  }
}
