package org.lyapcert.internal.lean;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.lyapcert.internal.outline.NotExportable;
import org.lyapcert.internal.outline.Proof;
import org.lyapcert.internal.outline.Proof.Known;
import org.lyapcert.internal.outline.Sort;
import org.lyapcert.internal.outline.Term;
import org.lyapcert.internal.outline.Term.Kind;
import org.lyapcert.internal.outline.Terms;

/** Proofs as tactics. None searches, and none can close a goal that a later one expects. */
final class ProofPrinter {
  private final TermPrinter terms;
  private final Set<Term> maps;
  private final Map<String, String> calls;
  private final Source out;

  /**
   * A printer of tactics.
   *
   * @param maps the functions that Lean knows as linear maps
   * @param calls the text for each name that is a lemma of its own
   */
  ProofPrinter(TermPrinter terms, Set<Term> maps, Map<String, String> calls, Source out) {
    this.terms = terms;
    this.maps = maps;
    this.calls = calls;
    this.out = out;
  }

  void step(int indent, Proof.Step step) {
    if (step instanceof Proof.Let let) {
      Term variable = let.variable();
      String equation = terms.text(Terms.equal(let.value(), variable));
      out.line(
          indent,
          "obtain ⟨%s, %s⟩ : ∃ %s, %s := ⟨_, rfl⟩"
              .formatted(variable.name(), let.name(), terms.binder(variable), equation));
      return;
    }
    Proof.Have have = (Proof.Have) step;
    if (!have.note().isEmpty()) out.comment(indent, have.note());
    String head = "have " + have.name() + " : " + terms.text(have.claim()) + " := ";
    if (isTerm(have.proof())) out.line(indent, head + term(have.proof()));
    else {
      out.line(indent, head + "by");
      prove(indent + 2, have.claim(), have.proof());
    }
  }

  void prove(int indent, Term claim, Proof proof) {
    if (isTerm(proof)) out.line(indent, "exact " + term(proof));
    else if (proof instanceof Proof.Block block) block(indent, claim, block);
    else if (proof instanceof Proof.Algebra algebra) algebra(indent, claim, algebra);
    else if (proof instanceof Proof.Cases cases) {
      out.line(
          indent,
          "rcases sign_cases %s with %s | %2$s"
              .formatted(terms.argument(cases.value()), cases.name()));
      for (Proof side : List.of(cases.nonnegative(), cases.nonpositive())) {
        out.line(indent, "· skip");
        prove(indent + 2, claim, side);
      }
    } else {
      Term right = claim.arg(1);
      String shape =
          right.is(Kind.MULTIPLY)
              ? "product"
              : right.arg(0).equals(claim.arg(0).arg(0)) ? "same" : "square";
      out.line(indent, "exact power_" + shape + " (by omega)");
    }
  }

  private void block(int indent, Term claim, Proof.Block block) {
    Term rest = claim;
    for (String name : block.introduced()) {
      rest = rest.is(Kind.FORALL) ? rest.at(Terms.variable(name, rest.arg(0).sort())) : rest.arg(1);
    }
    if (!block.introduced().isEmpty())
      out.line(indent, "intro " + String.join(" ", block.introduced()));
    block.steps().forEach(step -> step(indent, step));
    prove(indent, rest, block.result());
  }

  private void algebra(int indent, Term claim, Proof.Algebra algebra) {
    Term goal = claim;
    List<String> used = new ArrayList<>();
    for (Known equation : algebra.rewrites()) {
      // Lean refuses a rewrite that changes nothing.
      if (!goal.contains(equation.claim().arg(0))) continue;
      goal = Subterms.rewrite(goal, equation.claim());
      used.add(term(equation.proof()));
    }
    if (!used.isEmpty()) out.line(indent, "rewrite [" + String.join(", ", used) + "]");
    if (goal.arg(0).sort().isVector())
      out.line(indent, "apply eq_of_inner").line(indent, "intro probe");
    boolean plain = algebra.nonzero().isEmpty() && algebra.roots().isEmpty();
    out.line(indent, plain ? "gram_ring" : combination(Equalities.probed(goal), algebra));
  }

  private String combination(Term goal, Proof.Algebra algebra) {
    Expansion expansion = new Expansion(maps);
    Map<Known, Term> cofactors =
        Cofactors.of(expansion.difference(goal), expansion, algebra.nonzero(), algebra.roots());
    if (cofactors == null)
      throw new NotExportable("a step of the proof is no identity: " + terms.text(goal));
    if (cofactors.isEmpty()) return "gram_ring";
    List<String> multiples = new ArrayList<>();
    cofactors.forEach(
        (known, cofactor) ->
            multiples.add(
                terms.real(cofactor)
                    + (known.claim().is(Kind.NONZERO) ? " * inverse_cancels " : " * ")
                    + premise(known.proof())));
    return "linear_combination (norm := gram_ring) " + String.join(" + ", multiples);
  }

  private static boolean isTerm(Proof proof) {
    return proof instanceof Proof.Apply
        || proof instanceof Proof.Use
        || proof instanceof Proof.Numeral;
  }

  String term(Proof proof) {
    if (proof instanceof Proof.Numeral numeral)
      return "(by norm_num : " + terms.text(numeral.claim()) + ")";
    if (proof instanceof Proof.Use use)
      return call(calls.getOrDefault(use.name(), use.name()), use.arguments(), use.premises());
    Proof.Apply apply = (Proof.Apply) proof;
    String call = call(Library.name(apply.lemma()), apply.arguments(), apply.premises());
    // A claim on a product is written block by block, so the premises alone must fix the lemma.
    boolean blocks = apply.arguments().stream().anyMatch(a -> a.sort().kind() == Sort.Kind.PRODUCT);
    return blocks ? "(" + call + " :)" : call;
  }

  private String call(String name, List<Term> arguments, List<Proof> premises) {
    return terms.call(name, arguments)
        + premises.stream().map(premise -> " " + premise(premise)).collect(Collectors.joining());
  }

  private String premise(Proof proof) {
    return TermPrinter.closed(term(proof));
  }
}
