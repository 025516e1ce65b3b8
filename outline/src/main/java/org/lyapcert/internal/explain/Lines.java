package org.lyapcert.internal.explain;

/** Folds paragraphs. */
final class Lines {
  private static final int WIDTH = 100;

  /** Stands for a space at which no line is folded. */
  static final char TIE = '\u00a0';

  private Lines() {}

  /** A paragraph folded at spaces, with one indent for its first line and one for the rest. */
  static String fold(String paragraph, int first, int rest) {
    StringBuilder text = new StringBuilder(" ".repeat(first));
    int start = 0;
    boolean empty = true;
    for (String word : paragraph.split(" +", -1)) {
      if (!empty && text.length() - start + 1 + word.length() > WIDTH) {
        start = text.append('\n').length();
        text.append(" ".repeat(rest));
      } else if (!empty) {
        text.append(' ');
      }
      text.append(word);
      empty = false;
    }
    return text.append('\n').toString().replace(TIE, ' ');
  }
}
