package org.lyapcert.internal.coq;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lyapcert.internal.outline.Proof;
import org.lyapcert.internal.outline.Term;
import org.lyapcert.internal.symbolic.Rational;

/** The text of a Coq file, with proofs written as tactics. */
final class Script {
  private static final int WIDTH = 100;

  private final StringBuilder text = new StringBuilder();

  /** Adds text as it is. */
  Script raw(String lines) {
    text.append(lines).append('\n');
    return this;
  }

  /** Adds a sentence, folded at spaces. */
  Script line(int depth, String sentence) {
    String indent = "  ".repeat(depth);
    int from = 0;
    while (indent.length() + sentence.length() - from > WIDTH) {
      int cut = fold(sentence, from, from + WIDTH - indent.length());
      if (cut < 0) break;
      raw(indent + sentence.substring(from, cut));
      indent = "  ".repeat(depth + 2);
      from = cut + 1;
    }
    return raw(indent + sentence.substring(from));
  }

  /**
   * The space at which to fold: the last of those in the fewest brackets, before an operator if
   * any.
   */
  private static int fold(String sentence, int from, int limit) {
    int best = -1;
    int least = Integer.MAX_VALUE;
    int depth = 0;
    for (int i = from; i + 2 < sentence.length() && (i <= limit || best < 0); i++) {
      char c = sentence.charAt(i);
      depth += "(⟨".indexOf(c) >= 0 ? 1 : ")⟩".indexOf(c) >= 0 ? -1 : 0;
      if (c != ' ' || i - from < WIDTH / 3) continue;
      boolean loose =
          "+-⊕⊖=<".indexOf(sentence.charAt(i + 1)) >= 0 || sentence.startsWith("/\\", i + 1);
      int cost = depth + (loose || sentence.charAt(i - 1) == ',' ? 0 : 3);
      if (cost <= least) {
        best = i;
        least = cost;
      }
    }
    return best;
  }

  Script lemma(Proof.Have lemma) {
    if (!lemma.note().isEmpty()) raw(Gallina.comment(lemma.note()));
    line(0, "Lemma " + lemma.name() + " : " + Gallina.term(lemma.claim()) + ".").raw("Proof.");
    prove(1, lemma.proof());
    return raw("Qed.").raw("");
  }

  private void prove(int depth, Proof proof) {
    if (proof instanceof Proof.Block block) {
      if (!block.introduced().isEmpty())
        line(depth, "intros " + String.join(" ", block.introduced()) + ".");
      block.steps().forEach(step -> take(depth, step));
      prove(depth, block.result());
    } else if (proof instanceof Proof.Cases cases) {
      String both = "[" + cases.name() + "|" + cases.name() + "]";
      line(
          depth, "destruct (either_sign " + Gallina.argument(cases.value()) + ") as " + both + ".");
      braced(depth, cases.nonnegative());
      braced(depth, cases.nonpositive());
    } else {
      line(depth, tactic(proof) + ".");
    }
  }

  private void braced(int depth, Proof proof) {
    if (proof instanceof Proof.Block || proof instanceof Proof.Cases) {
      line(depth, "{");
      prove(depth + 1, proof);
      line(depth, "}");
    } else {
      line(depth, "{ " + tactic(proof) + ". }");
    }
  }

  private void take(int depth, Proof.Step step) {
    if (step instanceof Proof.Let let) {
      String names = let.variable().name() + " " + let.name();
      line(depth, "refine (name " + Gallina.argument(let.value()) + " _); intros " + names + ".");
    } else if (step instanceof Proof.Have have) {
      if (!have.note().isEmpty()) raw("  ".repeat(depth) + Gallina.comment(have.note()));
      line(depth, "assert (" + have.name() + " : " + Gallina.term(have.claim()) + ").");
      braced(depth, have.proof());
    }
  }

  private static String tactic(Proof proof) {
    if (proof instanceof Proof.Exponents) return "exponents";
    if (!(proof instanceof Proof.Algebra algebra)) return "exact " + term(proof);
    // The tactic reads each premise in the light of those before it, so the last rewrite leads.
    Deque<String> premises = new ArrayDeque<>();
    algebra.nonzero().forEach(known -> premises.push("(cancel " + known.name() + ")"));
    algebra.roots().forEach(known -> premises.push(known.name()));
    algebra.rewrites().forEach(known -> premises.push(known.name()));
    return premises.isEmpty()
        ? "algebra"
        : "generalize " + String.join(", ", premises) + "; algebra";
  }

  private static String term(Proof proof) {
    if (proof instanceof Proof.Apply p)
      return application(p.lemma().identifier(), p.arguments(), p.premises());
    if (proof instanceof Proof.Use p) return application(p.name(), p.arguments(), p.premises());
    Term claim = ((Proof.Numeral) proof).claim();
    Rational number = claim.arg(1).number();
    return (number.isZero() ? "zero" : number.isInteger() ? "whole" : "ratio")
        + (claim.is(Term.Kind.LESS) ? "_pos" : "_nonneg");
  }

  private static String application(String name, List<Term> arguments, List<Proof> premises) {
    if (arguments.isEmpty() && premises.isEmpty()) return name;
    return Stream.concat(
            arguments.stream().map(Gallina::argument), premises.stream().map(Script::term))
        .collect(Collectors.joining(" ", "(" + name + " ", ")"));
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
