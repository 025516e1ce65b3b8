package org.lyapcert.internal.lean;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.outline.Names;
import org.lyapcert.internal.outline.Outline;
import org.lyapcert.internal.outline.Outline.Hypothesis;
import org.lyapcert.internal.outline.Outline.Variable;
import org.lyapcert.internal.outline.Predicate;
import org.lyapcert.internal.outline.Sort;
import org.lyapcert.internal.outline.Term;
import org.lyapcert.internal.outline.Term.Kind;
import org.lyapcert.internal.outline.Terms;

/**
 * A theorem with its definitions written out, and with names that a method does not use.
 *
 * @param meanings for each variable of the outline, its definition or its new name
 * @param hypotheses those that are no definitions, in the outline's order
 * @param numbers the numbers that the problem names
 */
record Inlined(
    Map<Term, Term> meanings,
    List<Variable> variables,
    List<Hypothesis> hypotheses,
    Term conclusion,
    List<Term> numbers,
    Names names) {
  /** Names can nest so that writing them out doubles the size at each line. */
  private static final int NODES = 20_000;

  /** Null if the theorem has no sequence of vectors, or is too large when written out. */
  static @Nullable Inlined of(Outline outline, Names names) {
    Map<Term, Term> meanings = new HashMap<>();
    List<Variable> variables = new ArrayList<>();
    for (Variable variable : outline.variables()) {
      if (variable.role() == Variable.Role.DEFINED) continue;
      Term renamed = Terms.variable(names.fresh(variable.term().name()), variable.term().sort());
      meanings.put(variable.term(), renamed);
      variables.add(new Variable(renamed, variable.role(), variable.source()));
    }
    for (Hypothesis hypothesis : outline.hypotheses()) {
      for (Term binder :
          Subterms.find(hypothesis.claim(), part -> part.is(Kind.LAMBDA) || part.is(Kind.FORALL))) {
        if (binder.arg(0).sort().isVector())
          meanings.computeIfAbsent(
              binder.arg(0), u -> Terms.variable(names.fresh(u.name()), u.sort()));
      }
    }
    if (variables.stream().noneMatch(v -> isSequence(v.term()) && !isNumber(v.term()))) return null;
    for (Hypothesis hypothesis : outline.hypotheses()) {
      if (hypothesis.role() != Hypothesis.Role.DEFINITION) continue;
      boolean moves = hypothesis.claim().is(Kind.FORALL);
      Term equation = Derivation.body(hypothesis.claim());
      Term value = Subterms.substitute(equation.arg(1), meanings);
      if (value.size() > NODES) return null;
      if (moves) meanings.put(equation.arg(0).arg(0), Terms.lambda(Terms.K, value));
      else meanings.put(equation.arg(0), value);
    }
    List<Hypothesis> hypotheses = new ArrayList<>();
    for (Hypothesis h : outline.hypotheses()) {
      if (h.role() == Hypothesis.Role.DEFINITION) continue;
      Term claim = Subterms.substitute(h.claim(), meanings);
      hypotheses.add(new Hypothesis(names.fresh(h.name()), claim, h.role(), h.source()));
    }
    List<Term> numbers =
        outline.variables().stream()
            .map(Variable::term)
            .filter(Inlined::isNumber)
            .map(v -> Subterms.substitute(isSequence(v) ? Terms.apply(v, Terms.K) : v, meanings))
            .filter(value -> Subterms.find(value, part -> part.sort().isVector()).isEmpty())
            .toList();
    Term conclusion = Subterms.substitute(outline.conclusion(), meanings);
    return new Inlined(meanings, variables, hypotheses, conclusion, numbers, names);
  }

  private static boolean isSequence(Term variable) {
    Sort sort = variable.sort();
    return sort.kind() == Sort.Kind.FUNCTION && sort.part(0).equals(Sort.NATURAL);
  }

  /** Whether a variable is a real, or a sequence of reals. */
  static boolean isNumber(Term variable) {
    return (isSequence(variable) ? variable.sort().part(1) : variable.sort()).equals(Sort.REAL);
  }

  boolean declares(Term term) {
    return variables.stream().anyMatch(variable -> variable.term().equals(term));
  }

  /** The values that a knob may have. */
  Set<Term> candidates(Method.Knob knob) {
    Set<Term> found = new LinkedHashSet<>();
    if (knob.sources().contains("named")) found.addAll(numbers);
    for (Hypothesis hypothesis : hypotheses) {
      Term claim = Derivation.body(hypothesis.claim());
      if (hypothesis.role() == Hypothesis.Role.CLASS) {
        List<Term> constants = claim.args().stream().filter(Inlined::isNumber).toList();
        if (knob.sources().contains("constant") && !constants.isEmpty())
          found.add(constants.get(constants.size() - 1));
        if (knob.sources().contains("modulus") && constants.size() == 2)
          found.add(constants.get(0));
      }
      if (!knob.sources().contains("weight")) continue;
      if (claim.is(Kind.HOLDS) && claim.predicate() == Predicate.PROX) found.add(claim.arg(2));
      if (claim.is(Kind.HOLDS) && claim.predicate() == Predicate.ARGMIN)
        found.addAll(proxWeights(claim.arg(1)));
      if (hypothesis.role() == Hypothesis.Role.UPDATE && claim.arg(1).sort().isVector())
        found.addAll(stepSizes(claim.arg(1)));
    }
    found.addAll(knob.defaults());
    if (knob.sources().contains("named")) found.add(Terms.ONE);
    return found;
  }

  /**
   * The t with which an objective could be a multiple of t·h(u) + |u|²/2, plus terms linear in u.
   */
  private static List<Term> proxWeights(Term objective) {
    Term u = objective.arg(0);
    Term square = Terms.divide(Terms.normSquared(u), Terms.number(2));
    return Subterms.find(objective.arg(1), t -> t.is(Kind.APPLY) && t.arg(1).equals(u)).stream()
        .flatMap(value -> new Weights(Set.of()).ratio(objective.arg(1), value, square).stream())
        .toList();
  }

  /** The a of x - a·g: as written where it is, and otherwise collected from the whole update. */
  private static List<Term> stepSizes(Term update) {
    List<Term> sizes = new ArrayList<>();
    Subterms.find(update, part -> part.is(Kind.SCALE)).forEach(part -> sizes.add(part.arg(0)));
    sizes.addAll(new Weights(Set.of()).coefficients(Terms.negate(update)));
    return sizes;
  }
}
