package org.lyapcert.internal.explain;

import java.util.List;
import java.util.stream.Collectors;
import org.lyapcert.internal.verifier.Verified;

/** A theorem and its proof as a LaTeX document, whose body can go into a paper. */
public final class LatexExplanation {
  private static final String PREAMBLE =
      """
      \\documentclass{article}
      \\usepackage[margin=25mm]{geometry}
      \\usepackage{amsmath,amsthm}
      \\newtheorem{theorem}{Theorem}
      \\newtheorem{counterexample}[theorem]{Counterexample}
      \\begin{document}

      """;

  /** Formulas run over several lines, and their fractions must not touch. */
  private static final String LAYOUT =
      "\\raggedright\\lineskiplimit=3pt\\lineskip=3pt\\medmuskip=4mu\\thickmuskip=5mu";

  /** The most characters, and columns, in a row of a matrix that fits the page. */
  private static final int ROW = 76;

  private static final int COLUMNS = 10;

  private LatexExplanation() {}

  public static String of(Verified verified) {
    return of(verified, false);
  }

  /** The document; {@code full} keeps every square, and the whole of an instance. */
  public static String of(Verified verified, boolean full) {
    Latex page = new Latex();
    new Explanation(verified, full, page).write();
    return PREAMBLE + page.text + "\n\\end{document}\n";
  }

  /** No bracket grows, so a long formula can break at any sign. */
  private static final class Latex implements Page {
    final StringBuilder text = new StringBuilder();
    private String environment = "";
    private boolean begun;
    private boolean listing;

    private void write(String source) {
      text.append(Lines.fold(source, 0, 2));
    }

    private void begin(String name) {
      close();
      environment = name;
      begun = true;
      write("\\begin{" + name + "}" + LAYOUT);
    }

    private void endList() {
      if (listing) write("\\end{itemize}");
      listing = false;
    }

    @Override
    public void state(boolean theorem) {
      begin(theorem ? "theorem" : "counterexample");
    }

    @Override
    public void prove() {
      begin("proof");
    }

    @Override
    public void close() {
      endList();
      if (!environment.isEmpty()) text.append("\\end{").append(environment).append("}\n\n");
      environment = "";
    }

    @Override
    public void paragraph(Prose words) {
      endList();
      if (!begun) write("\\par\\medskip\\noindent");
      line(words);
    }

    @Override
    public void line(Prose words) {
      endList();
      begun = false;
      write(environment.isEmpty() ? "{\\raggedright " + words.latex() + "\\par}" : words.latex());
    }

    @Override
    public void item(Prose words) {
      if (!listing) write("\\begin{itemize}\\itemsep=0pt\\raggedright");
      listing = true;
      write("\\item[$\\bullet$] " + words.latex());
    }

    @Override
    public void display(Formula left, List<Formula> terms, String mark) {
      endList();
      List<String> right =
          Formula.signed(terms.isEmpty() ? List.of(Formula.ZERO) : terms, Formula::tex);
      indented(
          "\\binoppenalty=900 $"
              + left.tex()
              + " = "
              + String.join(" \\allowbreak ", right)
              + "$"
              + mark);
    }

    @Override
    public void display(Prose words) {
      indented(words.latex());
    }

    private void indented(String source) {
      write("\\begin{list}{}{\\leftmargin=4em\\itemindent=-2em\\topsep=3pt}\\raggedright");
      write("\\item\\relax " + source);
      write("\\end{list}");
    }

    @Override
    public void matrix(List<List<Formula>> rows) {
      int width =
          rows.stream().flatMap(List::stream).mapToInt(e -> e.text().length()).max().orElse(0);
      if (rows.size() > COLUMNS || (width + 2) * rows.size() > ROW) {
        for (int i = 0; i < rows.size(); i++)
          display(Prose.of("row ", i + 1, ": ", Formula.list(rows.get(i))));
        return;
      }
      write("\\[ \\left( \\begin{array}{" + "r".repeat(rows.size()) + "}");
      for (List<Formula> row : rows)
        write(row.stream().map(Formula::tex).collect(Collectors.joining(" & ", "", " \\\\")));
      write("\\end{array} \\right) \\]");
    }

    @Override
    public void quote(String line) {
      if (line.startsWith(" "))
        indented(
            "\\upshape "
                + Prose.of(line.strip())
                    .latex()
                    .replaceAll("([0-9]{10})(?=[0-9])", "$1\\\\allowbreak "));
      else paragraph(Prose.of(line));
    }
  }
}
