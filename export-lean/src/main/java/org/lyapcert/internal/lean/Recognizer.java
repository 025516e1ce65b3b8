package org.lyapcert.internal.lean;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.partitioningBy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.lean.Method.Fact;
import org.lyapcert.internal.lean.Method.Knob;
import org.lyapcert.internal.outline.Names;
import org.lyapcert.internal.outline.Outline;
import org.lyapcert.internal.outline.Outline.Hypothesis;
import org.lyapcert.internal.outline.Outline.Variable;
import org.lyapcert.internal.outline.Predicate;
import org.lyapcert.internal.outline.Proof;
import org.lyapcert.internal.outline.Proof.Known;
import org.lyapcert.internal.outline.Term;
import org.lyapcert.internal.outline.Term.Kind;
import org.lyapcert.internal.outline.Terms;

/**
 * Finds what each variable of a theorem stands for in one of optlib's structures, by trying the few
 * terms of its sort until all the hypotheses follow. It never looks at a name.
 */
final class Recognizer {
  /**
   * A theorem on a structure.
   *
   * @param values the value of each variable of the problem
   * @param facts the method's, and the hypotheses that are left, which have no proof
   * @param derived the proofs of the other hypotheses, definitions apart
   */
  record Match(
      Method method,
      Inlined problem,
      Map<Term, Term> values,
      List<Fact> facts,
      List<Proof.Have> derived) {
    Match with(Term variable, Term value) {
      Map<Term, Term> more = new LinkedHashMap<>(values);
      more.put(variable, value);
      return new Match(method, problem, more, facts, derived);
    }

    Match with(Fact fact) {
      return new Match(method, problem, values, plus(facts, fact), derived);
    }

    Match with(Proof.Have have) {
      return new Match(method, problem, values, facts, plus(derived, have));
    }

    Match assuming(Hypothesis hypothesis) {
      return with(new Fact(new Known(hypothesis.name(), term(hypothesis.claim())), "", false));
    }

    Term term(Term written) {
      return Subterms.substitute(written, values);
    }

    @Nullable Proof derive(Term claim) {
      return Derivation.of(claim, facts, method, problem.names());
    }
  }

  private final Inlined problem;
  private final Method method;
  private final List<Variable> open;

  /** The claims that do not follow with the present values of the knobs. */
  private final Set<Term> failed = new HashSet<>();

  private Recognizer(Inlined problem, Method method) {
    this.problem = problem;
    this.method = method;
    open = problem.variables().stream().filter(v -> !Inlined.isNumber(v.term())).toList();
  }

  private static <T> List<T> plus(List<T> list, T last) {
    return Stream.concat(list.stream(), Stream.of(last)).toList();
  }

  /** The first of optlib's methods that a theorem is about, if there is one. */
  static @Nullable Match match(Outline outline, Set<String> reserved) {
    Profile profile = Profile.of(outline);
    for (String name : Method.ALL) {
      List<String> entries = Method.entries(name);
      int spaces = Method.spaces(entries).size();
      if (!profile.fits(entries)) continue;
      Names names = new Names(reserved);
      Source.words(String.join(" ", entries)).forEach(names::fresh);
      Inlined problem = Inlined.of(outline, names);
      if (problem == null) return null;
      for (List<String> placed : placements(outline.spaces(), spaces)) {
        if (!placed.containsAll(outline.spaces())) continue;
        Method method = new Method(entries, placed);
        Match start = new Match(method, problem, Map.of(), method.facts, List.of());
        Match found = new Recognizer(problem, method).tune(start, 0, Map.of());
        if (found != null) return found;
      }
    }
    return null;
  }

  private static List<List<String>> placements(List<String> spaces, int count) {
    if (count == 0) return List.of(List.of());
    return placements(spaces, count - 1).stream()
        .flatMap(first -> spaces.stream().map(last -> plus(first, last)))
        .toList();
  }

  /** Gives each knob a value. A parameter becomes the knob; any other value is a hypothesis. */
  private @Nullable Match tune(Match match, int index, Map<Term, Term> ties) {
    if (index == method.knobs.size()) return tie(match, ties);
    Knob knob = method.knobs.get(index);
    Term term = knob.term();
    Set<Term> candidates = problem.candidates(knob);
    if (candidates.isEmpty() && knob.sources().contains("modulus"))
      return tune(match, index + 1, ties);
    Match found = null;
    for (Term value : candidates) {
      if (found != null) break;
      boolean moves = value.contains(Terms.K);
      if (moves && !term.contains(Terms.K)) continue;
      Term variable = value.is(Kind.APPLY) && value.arg(1).equals(Terms.K) ? value.arg(0) : value;
      if (problem.declares(variable)
          && !match.values.containsKey(variable)
          && moves == term.contains(Terms.K)) {
        found = tune(match.with(variable, moves ? sequence(term) : term), index + 1, ties);
        if (found == null && moves && knob.sources().contains("reciprocal"))
          found =
              tune(match.with(variable, sequence(Terms.over(Terms.ONE, term))), index + 1, ties);
      } else {
        Map<Term, Term> more = new LinkedHashMap<>(ties);
        more.put(term, value);
        found = tune(match, index + 1, more);
      }
    }
    return found;
  }

  private static Term sequence(Term atK) {
    return atK.is(Kind.APPLY) && atK.arg(1).equals(Terms.K)
        ? atK.arg(0)
        : Terms.lambda(Terms.K, atK);
  }

  private @Nullable Match tie(Match tuned, Map<Term, Term> ties) {
    Match match = tuned;
    int count = 0;
    for (Map.Entry<Term, Term> tie : ties.entrySet()) {
      Term value = match.term(tie.getValue());
      if (value.contains(tie.getKey())) return null;
      Term claim = Terms.equal(tie.getKey(), value);
      if (claim.contains(Terms.K)) claim = Terms.forall(Terms.K, claim);
      match = match.with(new Fact(new Known("tie" + (char) ('₁' + count++), claim), "", true));
    }
    return complete(match);
  }

  /** The conditions on numbers decide nothing, so they are assumed until the rest is matched. */
  private @Nullable Match complete(Match tied) {
    Map<Boolean, List<Hypothesis>> settled =
        problem.hypotheses().stream().collect(partitioningBy(h -> isSettled(tied, h)));
    List<Hypothesis> conditions = requireNonNull(settled.get(true));
    Match assumed = tied;
    for (Hypothesis condition : conditions) assumed = assumed.assuming(condition);
    failed.clear();
    List<Hypothesis> pending =
        requireNonNull(settled.get(false)).stream()
            .sorted(Comparator.comparing(h -> mayStay(h.claim())))
            .toList();
    Match found = assign(assumed, 0, pending);
    if (found == null) return null;
    // A value that the structure rules out would make the theorem on it empty.
    for (Fact fact : method.facts) {
      if (fact.proof().contains("alg.") && Derivation.refutes(tied.facts, method, fact.known()))
        return null;
    }
    Match whole = new Match(method, problem, found.values, tied.facts, List.of());
    for (Hypothesis condition : conditions) {
      whole = discharge(whole, condition);
      if (whole == null) return null;
    }
    for (Fact left : found.facts.subList(assumed.facts.size(), found.facts.size()))
      whole = whole.with(left);
    for (Proof.Have have : found.derived) whole = whole.with(have);
    return whole;
  }

  /** Whether every vector and oracle of a hypothesis has its value. */
  private boolean isSettled(Match match, Hypothesis hypothesis) {
    return open.stream()
        .map(Variable::term)
        .allMatch(term -> match.values.containsKey(term) || !hypothesis.claim().contains(term));
  }

  private @Nullable Match assign(Match given, int index, List<Hypothesis> pending) {
    Match match = given;
    List<Hypothesis> later = new ArrayList<>();
    for (Hypothesis hypothesis : pending) {
      // One that may stay rules nothing out, so it waits until all the others have been derived.
      if (!isSettled(given, hypothesis) || (index < open.size() && mayStay(hypothesis.claim()))) {
        later.add(hypothesis);
        continue;
      }
      Term claim = match.term(hypothesis.claim());
      match = failed.contains(claim) ? null : discharge(match, hypothesis);
      if (match == null) {
        failed.add(claim);
        return null;
      }
    }
    if (index == open.size()) return match;
    Variable variable = open.get(index);
    for (Term value : candidates(match, variable)) {
      if (!value.sort().equals(variable.term().sort())) continue;
      Match found = assign(match.with(variable.term(), value), index + 1, later);
      if (found != null) return found;
    }
    return null;
  }

  /** Derives a hypothesis, or else keeps it if it may stay. */
  private static @Nullable Match discharge(Match match, Hypothesis hypothesis) {
    Term claim = match.term(hypothesis.claim());
    Proof proof = match.derive(claim);
    if (proof != null) return match.with(new Proof.Have(hypothesis.name(), claim, proof, ""));
    return mayStay(claim) ? match.assuming(hypothesis) : null;
  }

  /** Whether a link may assume it, as it may a condition on numbers or a bound of the user's. */
  private static boolean mayStay(Term claim) {
    Term body = Derivation.body(claim);
    return !body.is(Kind.HOLDS) && !(body.is(Kind.EQUAL) && body.arg(0).sort().isVector());
  }

  private List<Term> candidates(Match match, Variable variable) {
    Term term = variable.term();
    return switch (variable.role()) {
      case DOMAIN -> List.of(Terms.of(Kind.EVERYWHERE, term.sort()));
      case ORACLE ->
          method.oracles.stream()
              .map(oracle -> oracle.get(0))
              .filter(oracle -> !match.values.containsValue(oracle))
              .toList();
      case DERIVED -> method.oracles.stream().flatMap(oracle -> oracle.stream().skip(1)).toList();
      default -> {
        List<Term> values = new ArrayList<>();
        boolean chosen = variable.role() == Variable.Role.CHOICE;
        for (Term value : method.values) {
          boolean moves = value.contains(Terms.K);
          values.add(moves ? sequence(value) : value);
          // What a step computes is often the next value of a sequence.
          if (moves && chosen)
            values.add(sequence(value.substitute(Terms.K, Terms.shift(Terms.K, 1))));
        }
        if (chosen) values.addAll(subgradients(match, term));
        yield values;
      }
    };
  }

  /** The subgradients that the method knows, at the point where the problem takes one. */
  private List<Term> subgradients(Match match, Term variable) {
    List<Term> values = new ArrayList<>();
    for (Hypothesis hypothesis : problem.hypotheses()) {
      for (Term claim : Subterms.find(hypothesis.claim(), part -> part.is(Kind.HOLDS))) {
        if (claim.predicate() != Predicate.SUBGRADIENT || !claim.arg(3).contains(variable))
          continue;
        Term point = match.term(claim.arg(2));
        for (Term choice : method.choices) {
          Term value = choice.sort().isVector() ? choice : Terms.apply(choice, point);
          values.add(variable.sort().isVector() ? value : Terms.lambda(Terms.K, value));
        }
      }
    }
    return values;
  }
}
