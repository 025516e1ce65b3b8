package org.lyapcert.internal.explain;

import java.util.Set;
import org.lyapcert.internal.outline.Derivation;
import org.lyapcert.internal.outline.Outline;
import org.lyapcert.internal.outline.Outline.Hypothesis;
import org.lyapcert.internal.statement.Theorem;
import org.lyapcert.internal.verifier.Verified;

/** A theorem as the verifier states it, and its proof, in plain text. */
public final class TextExplanation {
  private TextExplanation() {}

  /** The text; a certificate with only a counterexample is explained by that. */
  public static String of(Verified verified) {
    StringBuilder text = new StringBuilder(Theorem.text(verified));
    if (verified.proof() == null) return text.toString();
    Outline outline = Outline.of(verified, Set.of());
    Sentences sentences = new Sentences(new PlainStyle(), verified.problem(), outline);
    text.append("\nProof. A step in brackets, as in x[k], gives the value at that step.\n");
    for (Hypothesis hypothesis : outline.hypotheses()) {
      if (hypothesis.role() == Hypothesis.Role.CHOICE)
        text.append(Lines.fold("Here " + sentences.proposition(hypothesis.claim()) + ".", 2, 6));
    }
    for (Derivation derivation : outline.derivations()) {
      sentences
          .heading(derivation)
          .ifPresent(heading -> text.append("\n" + Lines.fold(heading, 2, 6)));
      int number = 0;
      for (Derivation.Identity identity : derivation.identities()) {
        String label = "(" + ++number + ") " + identity.name() + ": ";
        text.append("\n").append(Lines.fold(label + sentences.claim(identity), 2, 6));
        for (Derivation.Summand summand : identity.summands()) {
          text.append(Lines.fold("+ " + sentences.summand(summand), 6, 10));
          sentences.reason(summand).ifPresent(reason -> text.append(Lines.fold(reason, 14, 14)));
        }
      }
      text.append("\n")
          .append(Lines.fold(sentences.closing(verified.problem().goal(), derivation), 2, 2));
    }
    return text.toString();
  }
}
