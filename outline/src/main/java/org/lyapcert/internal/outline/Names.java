package org.lyapcert.internal.outline;

import java.text.Normalizer;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Hands out ASCII identifiers, each once, that stay close to the names wished for. */
public final class Names {
  private final Set<String> taken;

  /** Names that avoid the reserved words, the step k and the library. */
  public Names(Set<String> reserved) {
    taken = new HashSet<>(reserved);
    taken.addAll(List.of(Terms.K.name(), Moments.PAST.name(), Moments.OUTCOME.name()));
    taken.addAll(List.of(Moments.OUTCOMES.name(), Sort.CHOICES.name(), Sort.WEIGHTS.name()));
    for (Constant constant : Constant.values()) taken.add(constant.identifier());
    for (Lemma lemma : Lemma.values()) taken.add(lemma.identifier());
    for (Predicate predicate : Predicate.values()) taken.add(predicate.identifier());
  }

  private Names(Names other) {
    taken = new HashSet<>(other.taken);
  }

  /** Names for an inner scope, which later names of this one may repeat. */
  public Names copy() {
    return new Names(this);
  }

  public String fresh(String wish) {
    String stem = ascii(wish);
    String name = stem;
    for (int n = 1; !taken.add(name); n++) name = stem + "_" + n;
    return name;
  }

  /** The first free one of stem1, stem2 and so on. */
  public String numbered(String stem) {
    for (int n = 1; ; n++) {
      if (taken.add(stem + n)) return stem + n;
    }
  }

  /** An identifier for any text: α₀ becomes alpha0, and a letter with no ASCII name its code. */
  public static String ascii(String text) {
    StringBuilder name = new StringBuilder();
    for (int c : Normalizer.normalize(text, Normalizer.Form.NFKD).codePoints().toArray()) {
      String greek = greek(c);
      if (c < 128) name.append(Character.isLetterOrDigit(c) || c == '\'' ? (char) c : '_');
      else if (!greek.isEmpty()) name.append(greek);
      else if (Character.getType(c) != Character.NON_SPACING_MARK)
        name.append('u').append(Integer.toHexString(c));
    }
    return (name.isEmpty() || !Character.isLetter(name.charAt(0)) ? "v" : "") + name;
  }

  /** The name of a Greek letter, such as alpha or Phi; empty for any other character. */
  public static String greek(int c) {
    String official = Character.getName(c);
    if (official == null || !official.matches("GREEK (SMALL|CAPITAL) LETTER [A-Z]+")) return "";
    String word = official.substring(official.lastIndexOf(' ') + 1).replace("LAMDA", "LAMBDA");
    int kept = Character.isUpperCase(c) ? 1 : 0;
    return word.substring(0, kept) + word.substring(kept).toLowerCase(Locale.ROOT);
  }
}
