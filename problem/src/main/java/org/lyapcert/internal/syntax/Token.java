package org.lyapcert.internal.syntax;

import org.lyapcert.internal.problem.Position;

/** A word, number or symbol in its one standard spelling. */
record Token(Kind kind, String text, Position position) {
  enum Kind {
    NAME,
    NUMBER,
    SYMBOL,
    LINE_END,
    FILE_END
  }

  Token spelt(String other) {
    return new Token(kind, other, position);
  }

  boolean is(String spelling) {
    return text.equals(spelling);
  }

  @Override
  public String toString() {
    return kind == Kind.LINE_END
        ? "the end of the line"
        : kind == Kind.FILE_END ? "the end of the text" : "`" + text + "`";
  }
}
