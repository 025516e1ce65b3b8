package org.lyapcert.internal.lean;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.lyapcert.internal.outline.Outline;
import org.lyapcert.internal.outline.Predicate;
import org.lyapcert.internal.outline.Proof;
import org.lyapcert.internal.outline.Sort;
import org.lyapcert.internal.outline.Term;
import org.lyapcert.internal.outline.Term.Kind;

/** Prints an outline as a lemma for each identity, and a theorem in Mathlib's words. */
final class TheoremPrinter {
  /** The theorem in the library's words. */
  static final String WHOLE = "from_identities";

  /** Lean's default of 200,000 is for proofs that people write, which are short. */
  private static final long HEARTBEATS = 1_000_000;

  /** The characters of a proof that get so many heartbeats. */
  private static final int STRETCH = 10_000;

  private final Outline outline;
  private final TermPrinter terms = new TermPrinter(Map.of());

  /** Each part so far, applied to the spaces, variables and hypotheses that it takes. */
  private final Map<String, String> calls = new HashMap<>();

  TheoremPrinter(Outline outline) {
    this.outline = outline;
  }

  /** The option that bounds Lean's work on one declaration. */
  static String limit(String declaration) {
    return "set_option maxHeartbeats " + HEARTBEATS * (1 + declaration.length() / STRETCH) + " in";
  }

  /** The lemmas of the identities, and the theorem from them. */
  String proof() {
    Source out = new Source();
    for (Proof.Have part : outline.parts()) {
      String claim = terms.text(part.claim());
      String tactics = tactics(part.claim(), part.proof());
      List<String> used = needed(claim + " " + tactics.replaceAll("(?m)--.*$", ""));
      calls.put(part.name(), part.name() + " " + String.join(" ", used));
      lemma(part.name(), used, claim, tactics, out.verbatim("\n").comment(0, part.note()));
    }
    String tactics = tactics(outline.conclusion(), outline.proof());
    lemma(WHOLE, all(), terms.text(outline.conclusion()), tactics, out.verbatim("\n"));
    return out.toString();
  }

  /** The theorem under a name. */
  String statement(String name, Library library, Set<String> reserved) {
    Set<String> taken = new HashSet<>(reserved);
    taken.addAll(all());
    outline.hypotheses().forEach(h -> taken.addAll(Source.words(terms.text(h.claim()))));
    Wording wording = new Wording(library, taken);
    Source out = head(name, all(), complete());
    List<String> arguments = new ArrayList<>(all());
    for (Outline.Hypothesis hypothesis : outline.hypotheses()) {
      Wording.Stated stated = wording.of(hypothesis.claim(), hypothesis.name());
      out.line(4, "(" + hypothesis.name() + " : " + stated.claim() + ")");
      arguments.set(arguments.indexOf(hypothesis.name()), TermPrinter.closed(stated.proof()));
    }
    out.append(" :").line(4, wording.text(outline.conclusion()) + " :=");
    String theorem = out.line(2, WHOLE + " " + String.join(" ", arguments)).toString();
    return (theorem.length() > STRETCH / 2 ? limit(theorem) + "\n" : "") + theorem;
  }

  /** The spaces that have gradients, which Mathlib defines only in complete ones. */
  private Set<String> complete() {
    Set<String> spaces = new HashSet<>();
    for (Outline.Hypothesis hypothesis : outline.hypotheses()) {
      for (Term notion : Subterms.find(hypothesis.claim(), part -> part.is(Kind.HOLDS))) {
        if (notion.predicate() == Predicate.GRADIENT || notion.predicate() == Predicate.GRADIENT_AT)
          spaces.addAll(Source.words(terms.sort(notion.arg(0).sort())));
      }
    }
    return spaces;
  }

  private String tactics(Term claim, Proof proof) {
    Source out = new Source();
    new ProofPrinter(terms, Set.of(), calls, out).prove(2, claim, proof);
    return out.toString();
  }

  private void lemma(String name, List<String> used, String claim, String tactics, Source out) {
    Source lemma = head(name, used, Set.of());
    for (Outline.Hypothesis hypothesis : outline.hypotheses()) {
      if (used.contains(hypothesis.name()))
        lemma.line(4, "(" + hypothesis.name() + " : " + terms.text(hypothesis.claim()) + ")");
    }
    String text = lemma.append(" :").line(4, claim + " := by").verbatim(tactics).toString();
    out.line(0, limit(text)).verbatim(text);
  }

  /** The start of a theorem, up to its hypotheses. */
  private Source head(String name, List<String> used, Set<String> complete) {
    Source out = new Source().line(0, "theorem " + name);
    for (String space : outline.spaces()) {
      if (!used.contains(space)) continue;
      String more = complete.contains(space) ? " [CompleteSpace " + space + "]" : "";
      out.line(4, "(" + space + " : Type*) " + TermPrinter.structure(space) + more);
    }
    List<Term> variables =
        outline.variables().stream()
            .map(Outline.Variable::term)
            .filter(variable -> used.contains(variable.name()))
            .toList();
    List<String> groups = new ArrayList<>();
    String names = "";
    for (int i = 0; i < variables.size(); i++) {
      Sort sort = variables.get(i).sort();
      names += variables.get(i).name() + " ";
      if (i + 1 < variables.size() && variables.get(i + 1).sort().equals(sort)) continue;
      groups.add("(" + names + ": " + terms.sort(sort) + ")");
      names = "";
    }
    return out.binders(4, groups);
  }

  /** The names of the spaces, the variables and the hypotheses. */
  private List<String> all() {
    List<String> names = new ArrayList<>(outline.spaces());
    outline.variables().forEach(variable -> names.add(variable.term().name()));
    outline.hypotheses().forEach(hypothesis -> names.add(hypothesis.name()));
    return names;
  }

  /** Those of them that some code uses, with those that they use. */
  private List<String> needed(String code) {
    Set<String> words = Source.words(code);
    for (Outline.Hypothesis hypothesis : outline.hypotheses()) {
      if (words.contains(hypothesis.name()))
        words.addAll(Source.words(terms.text(hypothesis.claim())));
    }
    for (Outline.Variable variable : outline.variables()) {
      if (words.contains(variable.term().name()))
        words.addAll(Source.words(terms.sort(variable.term().sort())));
    }
    return all().stream().filter(words::contains).toList();
  }
}
