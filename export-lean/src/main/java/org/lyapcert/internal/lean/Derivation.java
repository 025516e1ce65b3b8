package org.lyapcert.internal.lean;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.lean.Method.Fact;
import org.lyapcert.internal.outline.Lemma;
import org.lyapcert.internal.outline.Names;
import org.lyapcert.internal.outline.Predicate;
import org.lyapcert.internal.outline.Proof;
import org.lyapcert.internal.outline.Proof.Known;
import org.lyapcert.internal.outline.Sort;
import org.lyapcert.internal.outline.Term;
import org.lyapcert.internal.outline.Term.Kind;
import org.lyapcert.internal.outline.Terms;

/**
 * The steps that derive one claim from the facts of a method. A problem is recognized as the method
 * when all its hypotheses can be derived, so what recognizes it is also the proof that Lean checks.
 */
final class Derivation {
  /** A fact at some values of its variable. */
  record Instance(Term claim, Proof proof) {}

  final List<Fact> facts;
  final Method method;
  private final Names names;
  private final List<Proof.Step> steps = new ArrayList<>();

  private Derivation(List<Fact> facts, Method method, Names names) {
    this.facts = facts;
    this.method = method;
    this.names = names;
  }

  /** A proof of the claim, if one is found. */
  static @Nullable Proof of(Term claim, List<Fact> facts, Method method, Names names) {
    for (Fact fact : facts) {
      if (fact.known().claim().equals(claim)) return fact.known().proof();
    }
    Derivation derivation = new Derivation(facts, method, names.copy());
    boolean general = claim.is(Kind.FORALL);
    Proof result = derivation.prove(body(claim));
    if (result == null || (!general && derivation.steps.isEmpty())) return result;
    List<String> introduced = general ? List.of(claim.arg(0).name()) : List.of();
    return new Proof.Block(introduced, List.copyOf(derivation.steps), result);
  }

  /** Whether the rules turn an inequality, at one of the first steps, into false numerals. */
  static boolean refutes(List<Fact> facts, Method method, Known inequality) {
    for (Instance first : instances(inequality, Terms.natural(2))) {
      if (!first.claim.is(Kind.AT_MOST) && !first.claim.is(Kind.LESS)) continue;
      Derivation scratch = new Derivation(facts, method, new Names(Set.of()));
      if (Objects.equals(Inequalities.truth(new Equalities(scratch).normal(first.claim)), false))
        return true;
    }
    return false;
  }

  /** A claim that is proved in a block of its own, within this one. */
  @Nullable Known nested(Term claim) {
    Proof proof = of(claim, facts, method, names);
    return proof == null ? null : have(claim, proof);
  }

  Known have(Term claim, Proof proof) {
    for (Proof.Step step : steps) {
      if (step instanceof Proof.Have had && had.claim().equals(claim))
        return new Known(had.name(), claim);
    }
    Proof.Have have = new Proof.Have(names.numbered("link"), claim, proof, "");
    steps.add(have);
    return new Known(have.name(), claim);
  }

  /** A variable that nothing in scope names. */
  Term hole(Sort sort) {
    return Terms.variable(names.numbered("hole"), sort);
  }

  int mark() {
    return steps.size();
  }

  /** Drops the steps of an attempt that failed. */
  void undo(int mark) {
    steps.subList(mark, steps.size()).clear();
  }

  static Proof lemma(String name, List<Term> arguments, Proof... premises) {
    return new Proof.Use(name, arguments, List.of(premises));
  }

  private @Nullable Proof prove(Term claim) {
    return switch (claim.kind()) {
      case EQUAL -> new Equalities(this).prove(claim.arg(0), claim.arg(1));
      case AT_MOST, LESS -> new Inequalities(this).prove(claim);
      case APPLY -> claim.arg(0).is(Kind.EVERYWHERE) ? Lemma.ANYWHERE.at(claim.arg(1)) : null;
      case HOLDS -> holds(claim);
      case AND -> {
        Known first = nested(claim.arg(0));
        Known second = first == null ? null : nested(claim.arg(1));
        yield first == null || second == null ? null : Lemma.BOTH.of(first.proof(), second.proof());
      }
      default -> null;
    };
  }

  private @Nullable Proof holds(Term claim) {
    for (Fact fact : facts) {
      Term general = body(fact.known().claim());
      if (!general.is(Kind.HOLDS)) continue;
      boolean unfolds =
          general.predicate() == Predicate.PROX && claim.predicate() == Predicate.ARGMIN;
      if (general.predicate() != claim.predicate() && !unfolds) continue;
      for (Instance known : instances(fact.known(), claim)) {
        int mark = mark();
        Proof proof = transport(unfolds ? asArgmin(known) : known, claim);
        if (proof != null) return proof;
        undo(mark);
      }
    }
    return null;
  }

  private Instance asArgmin(Instance prox) {
    List<Term> args = prox.claim.args();
    Term u = hole(args.get(4).sort());
    Term distance = Terms.normSquared(Terms.subtract(u, args.get(3)));
    Term objective =
        Terms.add(
            Terms.multiply(args.get(2), Terms.apply(args.get(1), u)),
            Terms.divide(distance, Terms.number(2)));
    return new Instance(
        Terms.holds(Predicate.ARGMIN, args.get(0), Terms.lambda(u, objective), args.get(4)),
        lemma("argmin_of_prox", List.of(), prox.proof));
  }

  /** Changes the arguments of a fact, one by one, to those of a claim. */
  private @Nullable Proof transport(Instance known, Term claim) {
    Term current = known.claim;
    Proof proof = known.proof;
    // An objective is compared last, at the minimizer that the claim has.
    for (int i = claim.args().size() - 1; i >= 0; i--) {
      Term wanted = claim.arg(i);
      if (wanted.equals(current.arg(i))) continue;
      if (!wanted.sort().equals(current.arg(i).sort())) return null;
      if (claim.predicate() == Predicate.ARGMIN && i == 1) {
        proof = scaled(wanted, new Instance(current, proof));
        if (proof == null) return null;
      } else {
        Proof equal = new Equalities(this).prove(wanted, current.arg(i));
        if (equal == null) return null;
        Term hole = hole(wanted.sort());
        Term motive = Terms.lambda(hole, Subterms.with(current, i, hole));
        proof = lemma("transport", List.of(motive), equal, have(current, proof).proof());
      }
      current = Subterms.with(current, i, wanted);
    }
    return proof;
  }

  /** The minimizer of one objective is that of any positive multiple of it, plus a constant. */
  private @Nullable Proof scaled(Term objective, Instance argmin) {
    Term known = argmin.claim.arg(1);
    Term minimizer = argmin.claim.arg(2);
    Term u = hole(minimizer.sort());
    Term rise = Terms.subtract(objective.at(u), objective.at(minimizer));
    Term knownRise = Terms.subtract(known.at(u), known.at(minimizer));
    Inequalities signs = new Inequalities(this);
    List<Term> weights = signs.weights(rise, List.of(knownRise));
    if (weights == null) return null;
    Term weight = weights.get(0);
    Proof nonnegative = signs.sign(weight, false);
    Known equal = nested(Terms.forall(u, Terms.equal(rise, Terms.multiply(weight, knownRise))));
    if (nonnegative == null || equal == null) return null;
    Proof least = have(argmin.claim, argmin.proof).proof();
    return lemma("argmin_scaled", List.of(objective, weight), nonnegative, least, equal.proof());
  }

  /** A claim without its quantifier. */
  static Term body(Term claim) {
    return claim.is(Kind.FORALL) ? claim.arg(1) : claim;
  }

  /** A fact at each step near those of a term, or at each point among its arguments. */
  static List<Instance> instances(Known fact, Term near) {
    Term claim = fact.claim();
    if (!claim.is(Kind.FORALL)) return List.of(new Instance(claim, fact.proof()));
    Sort sort = claim.arg(0).sort();
    Set<Term> values = new LinkedHashSet<>();
    if (sort.equals(Sort.NATURAL)) {
      for (Term step : Subterms.find(near, Derivation::isStep)) {
        int offset = step.is(Kind.VARIABLE) ? 0 : step.integer();
        for (int back = 0; back <= Math.min(offset, 2); back++)
          values.add(Terms.shift(step, -back));
      }
    } else {
      near.args().stream().filter(arg -> arg.sort().equals(sort)).forEach(values::add);
    }
    return values.stream()
        .map(value -> new Instance(claim.at(value), lemma(fact.name(), List.of(value))))
        .toList();
  }

  private static boolean isStep(Term term) {
    return term.sort().equals(Sort.NATURAL)
        && (term.is(Kind.NUMBER) || term.is(Kind.VARIABLE) || term.is(Kind.SHIFT));
  }
}
