package org.lyapcert.internal.lean;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.lean.Derivation.Instance;
import org.lyapcert.internal.lean.Method.Fact;
import org.lyapcert.internal.outline.Lemma;
import org.lyapcert.internal.outline.Proof;
import org.lyapcert.internal.outline.Sort;
import org.lyapcert.internal.outline.Term;
import org.lyapcert.internal.outline.Term.Kind;
import org.lyapcert.internal.outline.Terms;
import org.lyapcert.internal.symbolic.Scalar;

/** Proves an inequality by its shape, or as a multiple of a known one plus spare squares. */
final class Inequalities {
  private final Derivation derivation;

  Inequalities(Derivation derivation) {
    this.derivation = derivation;
  }

  /** Whether an inequality of numerals is true; null if it has anything else. */
  static @Nullable Boolean truth(Term claim) {
    Expansion expansion = new Expansion(Set.of());
    Scalar excess = expansion.scalar(excess(claim));
    if (!expansion.atoms().isEmpty()) return null;
    return excess.signum() >= (claim.is(Kind.LESS) ? 1 : 0);
  }

  private static Term excess(Term inequality) {
    return Terms.subtract(inequality.arg(1), inequality.arg(0));
  }

  @Nullable Proof prove(Term claim) {
    Boolean truth = truth(claim);
    if (truth != null) return truth ? new Proof.Numeral(claim) : null;
    Proof tied = tied(claim);
    if (tied != null) return tied;
    boolean strict = claim.is(Kind.LESS);
    Proof evident = claim.arg(0).equals(Terms.ZERO) ? sign(claim.arg(1), strict) : null;
    if (evident != null) return evident;
    for (Instance known : known(claim, fact -> !strict || fact.is(Kind.LESS))) {
      int mark = derivation.mark();
      Proof proof = from(known, claim);
      if (proof != null) return proof;
      derivation.undo(mark);
    }
    return null;
  }

  /** A proof of an inequality that the rules turn into one of numerals. */
  private @Nullable Proof tied(Term claim) {
    int mark = derivation.mark();
    Term value = new Equalities(derivation).normal(excess(claim));
    derivation.undo(mark);
    Term numerals = Terms.sign(value, claim.is(Kind.LESS));
    if (!Objects.equals(truth(numerals), true)) return null;
    Proof identity = new Equalities(derivation).prove(excess(claim), value);
    return identity == null ? null : conclude(claim, identity, new Proof.Numeral(numerals));
  }

  private static Proof conclude(Term claim, Proof identity, Proof sign) {
    return Derivation.lemma(
        claim.is(Kind.LESS) ? "conclude_strictly" : "conclude", List.of(), identity, sign);
  }

  private List<Instance> known(Term near, Predicate<Term> wanted) {
    List<Instance> known = new ArrayList<>();
    for (Fact fact : derivation.facts) {
      Term general = Derivation.body(fact.known().claim());
      if ((general.is(Kind.AT_MOST) || general.is(Kind.LESS)) && wanted.test(general))
        known.addAll(Derivation.instances(fact.known(), near));
    }
    return known;
  }

  private @Nullable Proof from(Instance known, Term claim) {
    boolean strict = claim.is(Kind.LESS);
    Proof premise =
        known.claim().is(Kind.LESS) && !strict ? Lemma.WEAKEN.of(known.proof()) : known.proof();
    if (known.claim().args().equals(claim.args())) return premise;
    Term slack = excess(known.claim());
    List<Term> parts = new ArrayList<>(List.of(slack));
    if (!strict) parts.addAll(derivation.method.spares);
    List<Term> weights = weights(excess(claim), parts);
    if (weights == null) return null;
    Term sum = Terms.multiply(weights.get(0), slack);
    Proof weight = sign(weights.get(0), strict);
    if (weight == null) return null;
    Proof whole =
        strict
            ? Lemma.MUL_POS.of(weight, Lemma.EXCESS_POS.of(premise))
            : Lemma.MUL_NONNEG.of(weight, Lemma.EXCESS_NONNEG.of(premise));
    for (int i = 1; i < parts.size(); i++) {
      if (weights.get(i).equals(Terms.ZERO)) continue;
      Term spare = Terms.multiply(weights.get(i), parts.get(i));
      Proof nonnegative = sign(spare, false);
      if (nonnegative == null) return null;
      sum = Terms.add(sum, spare);
      whole = Lemma.ADD_NONNEG.of(whole, nonnegative);
    }
    Proof identity = new Equalities(derivation).prove(excess(claim), sum);
    return identity == null ? null : conclude(claim, identity, whole);
  }

  /** The weights with which some parts could make up a whole. They are a guess, to be proved. */
  @Nullable List<Term> weights(Term whole, List<Term> parts) {
    List<Term> all = new ArrayList<>(parts);
    all.add(whole);
    int mark = derivation.mark();
    Term together = Terms.of(Kind.AND, Sort.PROPOSITION, all.toArray(Term[]::new));
    List<Term> normal = new Equalities(derivation).normal(together).args();
    derivation.undo(mark);
    return new Weights(derivation.method.maps)
        .of(normal.get(parts.size()), normal.subList(0, parts.size()));
  }

  /** A proof of 0 ≤ term, or 0 &lt; term, from the signs of its parts. */
  @Nullable Proof sign(Term term, boolean strict) {
    Term claim = Terms.sign(term, strict);
    Boolean truth = truth(claim);
    if (truth != null) return truth ? new Proof.Numeral(claim) : null;
    for (Instance known :
        known(term, fact -> fact.arg(0).equals(Terms.ZERO) && fact.arg(1).is(term.kind()))) {
      if (known.claim().equals(claim)) return known.proof();
      if (known.claim().equals(Terms.sign(term, true))) return Lemma.WEAKEN.of(known.proof());
    }
    return switch (term.kind()) {
      case REAL -> {
        Term step = term.arg(0);
        if (!strict) yield Lemma.STEP_NONNEG.at(step);
        yield step.is(Kind.SHIFT)
            ? Derivation.lemma("step_pos", List.of(Terms.shift(step, -1)))
            : null;
      }
      case NORM_SQUARED -> strict ? null : Lemma.NORM_NONNEG.at(term.arg(0));
      case MULTIPLY ->
          both(
              strict ? Library.name(Lemma.MUL_POS) : Library.name(Lemma.MUL_NONNEG),
              term,
              strict,
              strict);
      case DIVIDE -> both(strict ? "ratio_pos" : "ratio_nonneg", term, strict, strict);
      case ADD -> {
        if (!strict) yield both(Library.name(Lemma.ADD_NONNEG), term, false, false);
        Proof left = both(Library.name(Lemma.ADD_POS_LEFT), term, true, false);
        yield left != null ? left : both(Library.name(Lemma.ADD_POS_RIGHT), term, false, true);
      }
      case POWER -> {
        Proof base = sign(term.arg(0), strict);
        Lemma lemma = strict ? Lemma.POWER_POS : Lemma.POWER_NONNEG;
        yield base == null ? null : lemma.at(List.of(term.arg(1)), base);
      }
      default -> null;
    };
  }

  private @Nullable Proof both(String lemma, Term term, boolean first, boolean second) {
    Proof right = sign(term.arg(1), second);
    Proof left = right == null ? null : sign(term.arg(0), first);
    return left == null || right == null ? null : Derivation.lemma(lemma, List.of(), left, right);
  }
}
