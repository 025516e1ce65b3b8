package org.lyapcert.internal.lean;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.lean.Derivation.Instance;
import org.lyapcert.internal.lean.Method.Fact;
import org.lyapcert.internal.outline.Lemma;
import org.lyapcert.internal.outline.Proof;
import org.lyapcert.internal.outline.Proof.Known;
import org.lyapcert.internal.outline.Sort;
import org.lyapcert.internal.outline.Term;
import org.lyapcert.internal.outline.Term.Kind;
import org.lyapcert.internal.outline.Terms;
import org.lyapcert.internal.symbolic.Form;

/**
 * Proves an equation by a method's rules, by writing equal calls alike, and then by the laws of a
 * field.
 */
final class Equalities {
  /** More rewrites than any method needs; it stops a rule that a problem has made circular. */
  private static final int REWRITES = 200;

  private final Derivation derivation;
  private final List<Known> rewrites = new ArrayList<>();

  Equalities(Derivation derivation) {
    this.derivation = derivation;
  }

  @Nullable Proof prove(Term a, Term b) {
    if (a.equals(b)) return Lemma.SAME.at(a);
    if (!a.sort().equals(b.sort()) || !a.sort().parts().isEmpty()) return null;
    if (a.sort().equals(Sort.NATURAL)) return null;
    Term claim = Terms.equal(a, b);
    Proof algebra = field(claim);
    if (algebra == null) algebra = field(normal(claim));
    return algebra == null ? null : derivation.have(claim, algebra).proof();
  }

  private @Nullable Proof field(Term goal) {
    if (new Expansion(derivation.method.maps).difference(probed(goal)).isZero())
      return new Proof.Algebra(List.copyOf(rewrites), List.of(), List.of());
    int mark = derivation.mark();
    List<Known> used = new ArrayList<>(rewrites);
    Term split = goal;
    for (Known equation = split(split); equation != null; equation = split(split)) {
      used.add(equation);
      split = Subterms.rewrite(split, equation.claim());
    }
    Expansion expansion = new Expansion(derivation.method.maps);
    Form difference = expansion.difference(probed(split));
    List<Known> nonzero = new ArrayList<>();
    for (Term atom : expansion.atoms()) {
      Proof positive =
          atom.is(Kind.INVERSE) ? new Inequalities(derivation).sign(atom.arg(0), true) : null;
      if (positive == null) continue;
      nonzero.add(
          derivation.have(
              Terms.of(Kind.NONZERO, Sort.PROPOSITION, atom.arg(0)),
              Derivation.lemma("pos_nonzero", List.of(), positive)));
    }
    if (Cofactors.of(difference, expansion, nonzero, List.of()) != null)
      return new Proof.Algebra(List.copyOf(used), nonzero, List.of());
    derivation.undo(mark);
    return null;
  }

  /** An equation of vectors as one of their inner products with any other. */
  static Term probed(Term equation) {
    Sort sort = equation.arg(0).sort();
    return sort.isVector()
        ? equation.map(side -> Terms.inner(side, Terms.variable("probe", sort)))
        : equation;
  }

  /** An equation that divides by the factors of some divisor one by one, if one has factors. */
  private @Nullable Known split(Term goal) {
    for (Term quotient : Subterms.find(goal, part -> part.is(Kind.DIVIDE))) {
      Term a = quotient.arg(0);
      Term divisor = quotient.arg(1);
      boolean power = divisor.is(Kind.POWER) && divisor.arg(1).is(Kind.NUMBER);
      if (!power && !divisor.is(Kind.MULTIPLY) && !divisor.is(Kind.DIVIDE)) continue;
      Term p = divisor.arg(0);
      Term q = divisor.arg(1);
      if (power)
        return apart(
            "over_power", quotient, Terms.multiply(a, Terms.power(Terms.over(Terms.ONE, p), q)));
      return divisor.is(Kind.MULTIPLY)
          ? apart("over_product", quotient, Terms.over(Terms.over(a, p), q))
          : apart("over_quotient", quotient, Terms.over(Terms.multiply(a, q), p));
    }
    return null;
  }

  private Known apart(String lemma, Term quotient, Term value) {
    List<Term> arguments = List.of(quotient.arg(0), quotient.arg(1).arg(0), quotient.arg(1).arg(1));
    return derivation.have(Terms.equal(quotient, value), Derivation.lemma(lemma, arguments));
  }

  /** A term after all the rules, in which calls with equal arguments are written alike. */
  Term normal(Term term) {
    Term current = term;
    while (rewrites.size() < REWRITES) {
      Known equation = rule(current);
      if (equation == null) equation = congruence(current);
      if (equation == null) break;
      rewrites.add(equation);
      current = Subterms.rewrite(current, equation.claim());
    }
    return current;
  }

  private @Nullable Known rule(Term term) {
    for (Fact fact : derivation.facts) {
      if (!fact.rule()) continue;
      for (Instance rule : Derivation.instances(fact.known(), term)) {
        if (!term.contains(rule.claim().arg(0))) continue;
        boolean whole = rule.claim().equals(fact.known().claim());
        return whole ? fact.known() : derivation.have(rule.claim(), rule.proof());
      }
    }
    return null;
  }

  private @Nullable Known congruence(Term term) {
    List<Term> calls = List.copyOf(Subterms.find(term, this::isCall));
    for (int j = 0; j < calls.size(); j++) {
      for (int i = 0; i < j; i++) {
        Term a = calls.get(j);
        Term b = calls.get(i);
        if (a.kind() != b.kind() || !a.sort().equals(b.sort())) continue;
        int mark = derivation.mark();
        Proof proof = a.is(Kind.SUM) ? sameSum(a, b) : sameCall(a, b);
        if (proof != null) return derivation.have(Terms.equal(a, b), proof);
        derivation.undo(mark);
      }
    }
    return null;
  }

  /** Whether algebra does not look at a term's arguments. */
  private boolean isCall(Term term) {
    return switch (term.kind()) {
      case APPLY -> term.arg(1).sort().isVector() && !derivation.method.maps.contains(term.arg(0));
      case POWER -> !term.arg(1).is(Kind.NUMBER);
      case PAIR, MIN, MAX, ABS, SQRT, SUM -> true;
      default -> false;
    };
  }

  private @Nullable Proof sameCall(Term a, Term b) {
    Term current = a;
    Proof proof = null;
    for (int i = 0; i < a.args().size(); i++) {
      Term old = a.arg(i);
      if (old.equals(b.arg(i))) continue;
      boolean algebraic = old.sort().equals(Sort.REAL) || old.sort().kind() == Sort.Kind.SPACE;
      if (!algebraic || !old.sort().equals(b.arg(i).sort())) return null;
      Term claim = Terms.equal(old, b.arg(i));
      Proof equal = new Equalities(derivation).field(claim);
      if (equal == null) return null;
      Term hole = derivation.hole(old.sort());
      Term context = Terms.lambda(hole, Subterms.with(current, i, hole));
      Proof step = Lemma.CONGRUENT.at(List.of(context), derivation.have(claim, equal).proof());
      proof = proof == null ? step : Lemma.CHAIN.of(proof, step);
      current = Subterms.with(current, i, b.arg(i));
    }
    return proof;
  }

  private @Nullable Proof sameSum(Term a, Term b) {
    if (!a.arg(1).equals(b.arg(1)) || !a.sort().equals(Sort.REAL)) return null;
    Term summands = Terms.equal(a.arg(0).at(Terms.K), b.arg(0).at(Terms.K));
    Known equal = derivation.nested(Terms.forall(Terms.K, summands));
    return equal == null
        ? null
        : Derivation.lemma("same_sum", List.of(a.arg(0), b.arg(0), a.arg(1)), equal.proof());
  }
}
