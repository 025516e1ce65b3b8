package org.lyapcert.internal.explain;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.lyapcert.internal.verifier.Verified;

/** A theorem and its proof as Markdown with formulas, which notebooks typeset. */
public final class MarkdownExplanation {
  /** In LaTeX prose: formulas side by side, an escaped sign, or a sign that Markdown would read. */
  private static final Pattern PIECE =
      Pattern.compile("((?:\\$[^$]++\\$)++)|\\\\text(\\w+)\\{}|\\\\(.)|\\{(\\[)}|([*\\]])");

  private static final Pattern BREAK = Pattern.compile("\\\\(?:penalty\\d+|allowbreak) ?");
  private static final Map<String, String> NAMED =
      Map.of("backslash", "\\", "asciicircum", "^", "asciitilde", "~");

  private MarkdownExplanation() {}

  /** The text; {@code full} keeps every square, and the whole of an instance. */
  public static String of(Verified verified, boolean full) {
    Markdown page = new Markdown();
    new Explanation(verified, full, page).write();
    return page.text.toString().strip() + "\n";
  }

  static String markdown(Prose words) {
    return PIECE
        .matcher(words.latex())
        .replaceAll(
            piece -> {
              if (piece.group(1) != null)
                return Matcher.quoteReplacement(math(piece.group(1).replace('$', ' ')));
              String name = piece.group(2);
              String sign =
                  name != null
                      ? NAMED.getOrDefault(name, " ")
                      : piece.group().replaceAll("^\\\\|^\\{|(?<=\\[)}", "");
              // Formulas are looked for after entities are read, but not across elements.
              return sign.equals("$") ? "<span>&#36;</span>" : "&#" + (int) sign.charAt(0) + ";";
            });
  }

  /** Some front ends take no formula that starts or ends with a space. */
  private static String math(String tex) {
    return "$" + BREAK.matcher(tex).replaceAll(" ").strip() + "$";
  }

  private static final class Markdown implements Page {
    private static final String INDENT = "&emsp;&emsp;";
    private static final String FENCE = "````";
    private static final int LINE = 100;

    final StringBuilder text = new StringBuilder();
    private String heading = "";
    private boolean listing;
    private int quoteEnd = -1;

    private void block(String source) {
      text.append("\n\n").append(heading).append(source);
      heading = "";
      listing = false;
    }

    @Override
    public void state(boolean theorem) {
      heading = theorem ? "**Theorem.** " : "**Counterexample.** ";
    }

    @Override
    public void prove() {
      heading = "*Proof.* ";
    }

    @Override
    public void close() {
      listing = false;
    }

    @Override
    public void paragraph(Prose words) {
      block(markdown(words));
    }

    @Override
    public void line(Prose words) {
      block(markdown(words));
    }

    @Override
    public void item(Prose words) {
      text.append(listing ? "\n- " : "\n\n- ").append(markdown(words));
      listing = true;
    }

    /** A long sum has a line for each term, since few front ends break a formula. */
    @Override
    public void display(Formula left, List<Formula> terms, String mark) {
      int length = terms.stream().mapToInt(term -> term.text().length()).sum();
      String between = length > LINE ? "  \n" + INDENT + INDENT : " ";
      String right =
          Formula.signed(terms.isEmpty() ? List.of(Formula.ZERO) : terms, Formula::tex).stream()
              .map(term -> math(term.startsWith("+") || term.startsWith("-") ? "{}" + term : term))
              .collect(Collectors.joining(between));
      indented(math(left.tex() + " =") + " " + right + markdown(Prose.of(mark)));
    }

    @Override
    public void display(Prose words) {
      indented(markdown(words));
    }

    private void indented(String source) {
      if (listing) text.append("  \n  ").append(INDENT).append(source);
      else block(INDENT + source);
    }

    @Override
    public void matrix(List<List<Formula>> rows) {
      String entries =
          rows.stream()
              .map(row -> row.stream().map(Formula::tex).collect(Collectors.joining(" & ")))
              .collect(Collectors.joining(" \\\\ "));
      block("$" + math("\\begin{pmatrix} " + entries + " \\end{pmatrix}") + "$");
    }

    @Override
    public void quote(String line) {
      if (text.length() == quoteEnd) text.setLength(quoteEnd - FENCE.length());
      else block(FENCE + "text\n");
      quoteEnd = text.append(line).append('\n').append(FENCE).length();
    }
  }
}
