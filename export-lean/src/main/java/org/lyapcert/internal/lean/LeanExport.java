package org.lyapcert.internal.lean;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lyapcert.internal.outline.NotExportable;
import org.lyapcert.internal.outline.Outline;
import org.lyapcert.internal.symbolic.LimitException;
import org.lyapcert.internal.verifier.Verified;

/**
 * A Lake project that states and proves a verified theorem.
 *
 * @param files the text of each file, by its path in the project
 * @param theorems the full names of its theorems
 * @param remarks a sentence on each theorem that links it to optlib
 */
public record LeanExport(Map<String, String> files, List<String> theorems, List<String> remarks) {
  /** The namespace of the exported theorems. */
  static final String NAMESPACE = "Lyapcert.Result";

  private static final Pattern IMPORT = Pattern.compile("(?m)^import (Lyapcert\\S*)$");

  /** The project for a certificate; throws {@link NotExportable} if it holds no proof. */
  public static LeanExport of(Verified verified) {
    try {
      return write(verified);
    } catch (LimitException e) {
      throw new NotExportable("an identity is too large to write out for Lean: " + e.getMessage());
    }
  }

  private static LeanExport write(Verified verified) {
    Set<String> reserved = Source.words(Resources.text("reserved.txt").replaceAll("#.*", ""));
    Outline outline = Outline.of(verified, reserved);
    Map<String, String> files = new LinkedHashMap<>();
    for (String file : List.of("lakefile.lean", "lean-toolchain"))
      files.put(file, Resources.text("project/" + file));
    add(files, "Result.Statement", statement(verified, outline));
    add(files, "Result.Proof", proof(outline));
    Source root = new Source();
    List<String> theorems = new ArrayList<>(List.of("proved"));
    List<String> remarks = List.of();
    Recognizer.Match match = Recognizer.match(outline, reserved);
    if (match != null) {
      LinkPrinter link = new LinkPrinter(outline, match);
      Source text = open(match.method().module, "Result.Proof").verbatim(link.text());
      add(files, "Result.Link", close(text));
      theorems.addAll(link.theorems());
      remarks = List.copyOf(link.remarks());
    }
    root.line(0, "import Result." + (match == null ? "Proof" : "Link")).verbatim("\n");
    theorems.replaceAll(name -> NAMESPACE + "." + name);
    theorems.forEach(name -> root.line(0, "#print axioms " + name));
    add(files, "Result", root.toString());
    return new LeanExport(files, List.copyOf(theorems), remarks);
  }

  /** Adds a module, and the modules of the library that it imports. */
  private static void add(Map<String, String> files, String module, String text) {
    if (files.putIfAbsent(path(module), text) != null) return;
    IMPORT
        .matcher(text)
        .results()
        .map(found -> found.group(1))
        .forEach(name -> add(files, name, Resources.text("project/" + path(name))));
  }

  private static String path(String module) {
    return module.replace('.', '/') + ".lean";
  }

  private static Source open(String... imports) {
    Source out = new Source();
    for (String module : imports) out.line(0, "import " + module);
    return out.verbatim(
        """

        set_option linter.unusedVariables false
        set_option maxHeartbeats 0
        set_option maxRecDepth 100000

        namespace %s
        """
            .formatted(NAMESPACE));
  }

  private static String close(Source out) {
    return out.verbatim("\nend " + NAMESPACE + "\n").toString();
  }

  /** The instances that make a type a real inner-product space. */
  static String structure(String space) {
    return "[NormedAddCommGroup " + space + "] [InnerProductSpace ℝ " + space + "]";
  }

  private static List<String> universes(Outline outline) {
    return IntStream.rangeClosed(1, outline.spaces().size()).mapToObj(i -> "u_" + i).toList();
  }

  private static String statement(Verified verified, Outline outline) {
    TermPrinter terms = new TermPrinter(Map.of());
    Source out = open("Lyapcert.Definitions").verbatim("\n");
    out.comment(0, "The problem, as it was written:\n");
    out.comment(0, verified.problem().source().stripTrailing().indent(2).stripTrailing());
    verified
        .problem()
        .settings()
        .forEach((name, value) -> out.comment(0, "with " + name + " set to " + value));
    List<String> universes = universes(outline);
    out.verbatim("\n").line(0, "universe " + String.join(" ", universes)).verbatim("\n");
    out.line(0, "def Statement : Prop := ∀");
    for (int i = 0; i < universes.size(); i++) {
      String space = outline.spaces().get(i);
      out.line(4, "(" + space + " : Type " + universes.get(i) + ") " + structure(space));
    }
    out.line(
        4,
        outline.variables().stream()
            .map(variable -> "(" + terms.binder(variable.term()) + ")")
            .collect(Collectors.joining(" ")));
    for (Outline.Hypothesis hypothesis : outline.hypotheses())
      out.line(4, "(" + hypothesis.name() + " : " + terms.text(hypothesis.claim()) + ")");
    return close(out.append(",").line(2, terms.text(outline.conclusion())));
  }

  private static String proof(Outline outline) {
    Source out = open("Lyapcert", "Result.Statement").verbatim("\n");
    List<String> universes = universes(outline);
    out.line(0, "universe " + String.join(" ", universes)).verbatim("\n");
    out.line(0, "theorem proved : Statement.{" + String.join(", ", universes) + "} := by");
    List<String> names = new ArrayList<>();
    outline.spaces().forEach(space -> names.add(space + " _ _"));
    outline.variables().forEach(variable -> names.add(variable.term().name()));
    outline.hypotheses().forEach(hypothesis -> names.add(hypothesis.name()));
    out.line(2, "intro " + String.join(" ", names));
    ProofPrinter printer = new ProofPrinter(new TermPrinter(Map.of()), Set.of(), out);
    outline.parts().forEach(part -> printer.step(2, part));
    printer.prove(2, outline.conclusion(), outline.proof());
    return close(out);
  }
}
