package org.lyapcert.internal.explain;

import java.util.List;
import java.util.stream.Collectors;
import org.lyapcert.internal.statement.Theorem;
import org.lyapcert.internal.verifier.Verified;

/** A theorem and its proof in plain text, with x[k] for x at step k. */
public final class TextExplanation {
  private static final int INDENT = 4;

  /** A longer term is folded like any words. */
  private static final int UNBROKEN = 70;

  private TextExplanation() {}

  public static String of(Verified verified) {
    return of(verified, false);
  }

  /**
   * The text, whose last line is the verdict.
   *
   * @param full whether to keep every square, and the whole of an instance
   */
  public static String of(Verified verified, boolean full) {
    Text page = new Text();
    if (verified.proof() == null) page.text.append(Theorem.text(verified));
    else new Explanation(verified, full, page).write();
    return page.text + Lines.fold(verdict(verified), 0, INDENT);
  }

  private static String verdict(Verified verified) {
    return switch (verified.verdict()) {
      case PROVED ->
          verified.conditions().isEmpty()
              ? "proved"
              : "proved, if " + String.join(", and ", verified.conditions());
      case REFUTED -> "refuted";
      case ATTAINED -> "undecided";
    };
  }

  private static final class Text implements Page {
    final StringBuilder text = new StringBuilder();
    private String heading = "";

    @Override
    public void state(boolean theorem) {
      heading = "Theorem. ";
    }

    @Override
    public void prove() {
      heading = "Proof. ";
    }

    @Override
    public void close() {
      text.append('\n');
    }

    @Override
    public void paragraph(Prose words) {
      if (!text.isEmpty()) text.append('\n');
      line(words);
    }

    @Override
    public void line(Prose words) {
      text.append(Lines.fold(heading + words.plain(), 0, 0));
      heading = "";
    }

    @Override
    public void item(Prose words) {
      text.append(Lines.fold("- " + words.plain(), 2, INDENT + 2));
    }

    @Override
    public void display(Formula left, List<Formula> terms, String mark) {
      String right =
          Formula.signed(terms.isEmpty() ? List.of(Formula.ZERO) : terms, Formula::text).stream()
              .map(term -> term.length() <= UNBROKEN ? term.replace(' ', Lines.TIE) : term)
              .collect(Collectors.joining(" "));
      text.append(Lines.fold(left.text() + " = " + right + mark, INDENT, 2 * INDENT));
    }

    @Override
    public void display(Prose words) {
      text.append(Lines.fold(words.plain(), INDENT + 2, 2 * INDENT + 2));
    }

    @Override
    public void matrix(List<List<Formula>> rows) {
      int width =
          rows.stream().flatMap(List::stream).mapToInt(e -> e.text().length()).max().orElse(0);
      for (List<Formula> row : rows) {
        String line =
            row.stream()
                .map(
                    e -> String.valueOf(Lines.TIE).repeat(1 + width - e.text().length()) + e.text())
                .collect(Collectors.joining(" "));
        text.append(Lines.fold(line, INDENT - 1, 2 * INDENT));
      }
    }

    @Override
    public void quote(String line) {
      text.append(line).append('\n');
    }
  }
}
