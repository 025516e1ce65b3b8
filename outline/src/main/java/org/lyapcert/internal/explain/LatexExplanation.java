package org.lyapcert.internal.explain;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.lyapcert.internal.outline.Derivation;
import org.lyapcert.internal.outline.Outline;
import org.lyapcert.internal.outline.Outline.Hypothesis;
import org.lyapcert.internal.outline.Outline.Variable;
import org.lyapcert.internal.outline.Sort;
import org.lyapcert.internal.outline.Term;
import org.lyapcert.internal.outline.Terms;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.verifier.Verified;

/** A theorem and its proof as a LaTeX document, whose body can go into a paper. */
public final class LatexExplanation {
  /** Formulas run over several lines, and their fractions must not touch. */
  private static final String LAYOUT = "\\raggedright\\lineskiplimit=3pt\\lineskip=3pt";

  private final Style style = new LatexStyle();
  private final Problem problem;
  private final Outline outline;
  private final Sentences sentences;
  private final StringBuilder text = new StringBuilder();

  private LatexExplanation(Verified verified) {
    problem = verified.problem();
    outline = Outline.of(verified, Set.of());
    sentences = new Sentences(style, problem, outline);
  }

  /** The document; throws {@link NotExportable} if the certificate has no proof. */
  public static String of(Verified verified) {
    LatexExplanation document = new LatexExplanation(verified);
    document.text.append(
        """
        \\documentclass{article}
        \\usepackage[margin=25mm]{geometry}
        \\usepackage{amsmath,amsthm}
        \\newtheorem{theorem}{Theorem}
        \\begin{document}

        """);
    document.theorem();
    document.proof();
    return document.text.append("\n\\end{document}\n").toString();
  }

  private void paragraph(String words) {
    text.append(Lines.fold(words, 0, 2));
  }

  private void theorem() {
    paragraph("\\begin{theorem}" + LAYOUT);
    paragraph(
        "Let "
            + outline.spaces().stream().map(this::space).collect(Collectors.joining(", "))
            + (outline.spaces().size() == 1
                ? " be a real inner-product space"
                : " be real inner-product spaces")
            + ", with "
            + declarations()
            + ". Assume that");
    paragraph("\\begin{itemize}\\raggedright");
    for (Hypothesis hypothesis : outline.hypotheses())
      paragraph("\\item[$\\bullet$] " + sentences.proposition(hypothesis.claim()) + ";");
    paragraph("\\end{itemize}");
    paragraph("Then " + sentences.proposition(outline.conclusion()) + ".");
    paragraph("\\end{theorem}");
  }

  private String space(String name) {
    return style.inline(style.name(name));
  }

  /** What each name is, grouped by sort. */
  private String declarations() {
    Map<String, List<String>> groups = new LinkedHashMap<>();
    for (Variable variable : outline.variables()) {
      if (variable.role() != Variable.Role.DECLARED && variable.role() != Variable.Role.ORACLE)
        continue;
      groups
          .computeIfAbsent(noun(variable), noun -> new ArrayList<>())
          .add(sentences.formula(variable.term()));
    }
    return groups.entrySet().stream()
        .map(
            group ->
                "the "
                    + group
                        .getKey()
                        .replace(
                            "#",
                            (group.getValue().size() > 1 ? "s " : " ")
                                + String.join(", ", group.getValue())))
        .collect(Collectors.joining("; "));
  }

  /** What a variable is, with # for the place of its name. */
  private String noun(Variable variable) {
    Sort sort = variable.term().sort();
    if (variable.role() == Variable.Role.ORACLE) {
      return switch (problem.oracle(variable.source()).kind()) {
        case FUNCTION -> "function# on " + place(sort.part(0));
        case OPERATOR -> "operator# on " + place(sort.part(0));
        case LINEAR -> "map# from " + place(sort.part(0)) + " to " + place(sort.part(1));
      };
    }
    boolean sequence = sort.kind() == Sort.Kind.FUNCTION;
    Sort value = sequence ? sort.part(1) : sort;
    if (!value.isVector()) return sequence ? "real sequence#" : "real number#";
    return (sequence ? "sequence# in " : "point# in ") + place(value);
  }

  private String place(Sort sort) {
    return sort.kind() == Sort.Kind.SPACE
        ? space(sort.name())
        : place(sort.part(0)) + " $\\times$ " + place(sort.part(1));
  }

  private void proof() {
    text.append('\n');
    paragraph("\\begin{proof}" + LAYOUT);
    for (Derivation derivation : outline.derivations()) {
      sentences.heading(derivation).ifPresent(heading -> paragraph("\\par " + heading));
      Term invariant = derivation.invariant();
      if (invariant != null) {
        Term holds = Terms.atMost(invariant.arg(0), Terms.ZERO);
        paragraph(
            "The invariant is "
                + sentences.formula(holds)
                + ", with "
                + sentences.formula(invariant)
                + ".");
      }
      paragraph("We expand each of the following by the definitions and the update rule.");
      paragraph("\\begin{enumerate}\\raggedright");
      derivation.identities().forEach(this::identity);
      paragraph("\\end{enumerate}");
      paragraph(sentences.closing(problem.goal(), derivation));
    }
    paragraph("\\end{proof}");
  }

  private void identity(Derivation.Identity identity) {
    paragraph("\\item\\relax " + sentences.claim(identity));
    if (identity.summands().isEmpty()) return;
    paragraph("\\begin{itemize}");
    for (Derivation.Summand summand : identity.summands()) {
      String reason = sentences.reason(summand).map(words -> ", " + words).orElse("");
      paragraph("\\item[$+$] " + sentences.summand(summand) + reason);
    }
    paragraph("\\end{itemize}");
  }
}
