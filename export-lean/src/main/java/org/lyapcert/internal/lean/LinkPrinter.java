package org.lyapcert.internal.lean;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.lean.Method.Binder;
import org.lyapcert.internal.lean.Method.Fact;
import org.lyapcert.internal.lean.Recognizer.Match;
import org.lyapcert.internal.outline.Outline;
import org.lyapcert.internal.outline.Proof;
import org.lyapcert.internal.outline.Proof.Known;
import org.lyapcert.internal.outline.Term;
import org.lyapcert.internal.outline.Term.Kind;
import org.lyapcert.internal.outline.Terms;

/** States a theorem on optlib's structure, and derives what optlib states of that structure. */
final class LinkPrinter {
  private final Outline outline;
  private final Match match;
  private final Method method;
  private final TermPrinter terms;
  private final Term conclusion;
  private final List<Binder> binders;
  private final Source out = new Source();
  private final List<String> theorems = new ArrayList<>();
  private final List<String> remarks = new ArrayList<>();

  LinkPrinter(Outline outline, Match match) {
    this.outline = outline;
    this.match = match;
    method = match.method();
    terms = new TermPrinter(method.spaceNames);
    conclusion = match.term(match.problem().conclusion());
    binders = new ArrayList<>(method.binders);
    for (Outline.Variable variable : match.problem().variables()) {
      Term term = variable.term();
      if (!match.values().containsKey(term))
        binders.add(new Binder(term.name(), terms.sort(term.sort()), false));
    }
    for (Fact fact : match.facts()) {
      Known known = fact.known();
      if (fact.proof().isEmpty())
        binders.add(new Binder(known.name(), terms.text(known.claim()), true));
    }
    binders.sort(Comparator.comparing(Binder::assumed));
    method.caveats.forEach(caveat -> out.verbatim("\n").paragraph(caveat));
    List<Binder> used = onStructure();
    method.theorems.forEach(theorem -> derive(theorem, used));
    method.borrowed.forEach(this::borrow);
    remarks.addAll(method.caveats);
  }

  String text() {
    return out.toString();
  }

  /** The names of the theorems. */
  List<String> theorems() {
    return theorems;
  }

  /** A sentence on each theorem. */
  List<String> remarks() {
    return remarks;
  }

  private List<Binder> onStructure() {
    Source steps = new Source();
    ProofPrinter printer = new ProofPrinter(terms, method.maps, Map.of(), steps);
    match.derived().forEach(have -> printer.step(2, have));
    List<String> call = new ArrayList<>(List.of("exact " + TheoremPrinter.WHOLE));
    outline.spaces().forEach(space -> call.add(requireNonNull(method.spaceNames.get(space))));
    for (Outline.Variable variable : outline.variables()) {
      Term meaning = requireNonNull(match.problem().meanings().get(variable.term()));
      call.add(terms.argument(match.term(meaning)));
    }
    Iterator<Outline.Hypothesis> renamed = match.problem().hypotheses().iterator();
    for (Outline.Hypothesis hypothesis : outline.hypotheses()) {
      if (hypothesis.role() != Outline.Hypothesis.Role.DEFINITION) call.add(renamed.next().name());
      else call.add(hypothesis.claim().is(Kind.FORALL) ? "(fun _ => rfl)" : "rfl");
    }
    String proof = withFacts(steps.line(2, String.join(" ", call)).toString());
    String statement = terms.text(conclusion);
    List<Binder> used = needed(statement + " " + proof);
    theorem(
        "on_" + method.structure,
        "the theorem, on optlib's " + method.structure + ".",
        used,
        "",
        statement + " := by",
        proof);
    return used;
  }

  private void derive(Method.Theorem theorem, List<Binder> linked) {
    for (Fact fact : method.facts) {
      if (theorem.assumes().contains(fact.proof())
          && Derivation.refutes(match.facts(), method, fact.known())) return;
    }
    for (Method.Bound bound : theorem.bounds()) {
      String steps = steps(bound, linked);
      if (steps == null) continue;
      String proof = withFacts(steps);
      String own = String.join(" ", theorem.assumes());
      List<Binder> used = needed(own + " " + theorem.statement() + " " + proof);
      String extra =
          used.stream()
              .filter(binder -> binder.assumed() && !theorem.assumes().contains(binder.name()))
              .map(Binder::type)
              .collect(Collectors.joining("; "));
      theorem(
          theorem.name(),
          "optlib's statement, derived from this bound, with "
              + (extra.isEmpty() ? "no extra hypothesis." : "the extra hypotheses: " + extra + "."),
          used,
          theorem.instance(),
          theorem.statement() + " := by",
          proof);
      return;
    }
  }

  /** The tactics that prove optlib's statement through one bound, if the theorem gives that. */
  private @Nullable String steps(Method.Bound bound, List<Binder> linked) {
    // Of a rate's two bounds, only the one with a constant can be optlib's.
    boolean both = conclusion.is(Kind.AND);
    Term general = both ? conclusion.arg(1) : conclusion;
    if (!general.is(Kind.FORALL)) return null;
    String call = "on_" + method.structure + names(linked);
    String ours = both ? "And.right (" + call + ")" : call;
    if (general.arg(1).is(Kind.IMPLIES)) {
      Term first = general.arg(1).arg(0).arg(0);
      if (first.integer() != 1) return null;
      Term later = general.at(Terms.shift(Terms.K, 1)).arg(1);
      ours =
          "from_one "
              + terms.argument(Terms.lambda(Terms.K, general.arg(1).arg(1)))
              + " ("
              + ours
              + ")";
      general = Terms.forall(Terms.K, later);
    }
    List<Fact> facts = new ArrayList<>(match.facts());
    facts.add(0, new Fact(new Known("certified", general), "", false));
    Term wanted = bound.claim();
    for (Term power : Subterms.find(general, t -> t.is(Kind.POWER) && t.arg(1).equals(Terms.K)))
      wanted = wanted.substitute(TermReader.FACTOR, power.arg(0));
    if (wanted.contains(TermReader.FACTOR)) return null;
    Proof proof = Derivation.of(wanted, facts, method, match.problem().names());
    if (proof == null) return null;
    Source steps = new Source().line(2, "have certified : " + terms.text(general) + " := " + ours);
    new ProofPrinter(terms, method.maps, Map.of(), steps)
        .step(2, new Proof.Have("enough", wanted, proof, ""));
    return steps.line(2, "exact " + bound.proof()).toString();
  }

  private void borrow(Method.Borrowed borrowed) {
    theorem(
        borrowed.name(),
        "convergence, by applying optlib's theorem. The "
            + borrowed.argument()
            + " argument is optlib's, and so is the descent lemma that it uses.",
        needed(borrowed.binders() + " " + borrowed.statement() + " " + borrowed.proof()),
        borrowed.binders(),
        borrowed.statement() + " :=",
        new Source().line(2, borrowed.proof()).toString());
  }

  private static String names(List<Binder> binders) {
    return binders.stream().map(binder -> " " + binder.name()).collect(Collectors.joining());
  }

  /** Some tactics, after the facts of the method that they use. */
  private String withFacts(String tactics) {
    StringBuilder proof = new StringBuilder(tactics);
    Set<String> words = Source.words(tactics);
    for (int i = method.facts.size() - 1; i >= 0; i--) {
      Fact fact = method.facts.get(i);
      if (!words.contains(fact.known().name())) continue;
      String claim = terms.text(fact.known().claim());
      String line = "have " + fact.known().name() + " : " + claim + " := " + fact.proof();
      words.addAll(Source.words(line));
      proof.insert(0, new Source().line(2, line));
    }
    return proof.toString();
  }

  /** The binders that some text uses, with those that they use. */
  private List<Binder> needed(String text) {
    Set<String> words = Source.words(text);
    words.add("alg");
    List<Binder> needed = new ArrayList<>();
    for (int i = binders.size() - 1; i >= 0; i--) {
      Binder binder = binders.get(i);
      if (!words.contains(binder.name())) continue;
      words.addAll(Source.words(binder.type()));
      needed.add(0, binder);
    }
    return needed;
  }

  private void theorem(
      String name, String remark, List<Binder> used, String more, String statement, String proof) {
    theorems.add(name);
    remarks.add(name + ": " + remark);
    out.verbatim("\n")
        .paragraph(name + ": " + remark)
        .line(0, TheoremPrinter.limit(proof))
        .line(0, "theorem " + name);
    method.spaces.forEach(
        (space, kind) ->
            out.line(
                4, "{" + space + " : Type*} " + TermPrinter.structure(space) + " [" + kind + "]"));
    out.binders(4, written(used, false)).binders(4, written(used, true));
    if (!more.isEmpty()) out.line(4, more);
    out.append(" :").line(4, statement).verbatim(proof);
  }

  private static List<String> written(List<Binder> binders, boolean assumed) {
    return binders.stream()
        .filter(binder -> binder.assumed() == assumed)
        .map(binder -> "(" + binder.name() + " : " + binder.type() + ")")
        .toList();
  }
}
