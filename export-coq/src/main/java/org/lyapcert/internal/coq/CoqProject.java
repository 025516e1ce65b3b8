package org.lyapcert.internal.coq;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.lyapcert.internal.outline.Outline;
import org.lyapcert.internal.outline.Proof;
import org.lyapcert.internal.outline.Sort;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.verifier.Verified;

/** A proved theorem as a folder that Coq checks with its standard library alone. */
public final class CoqProject {
  /** The files that are the same in every export, each after those that it needs. */
  static final List<String> LIBRARY =
      List.of(
          "Space.v",
          "Classes.v",
          "Normal.v",
          "Algebra.v",
          "Basics.v",
          "Operators.v",
          "Functions.v",
          "Chance.v");

  static final List<String> THEOREM = List.of("Statement.v", "Proof.v");

  static final String NAMESPACE = "Lyapcert";

  /** Coq's keywords, and the names that {@link Gallina} and {@link Script} write. */
  private static final Set<String> RESERVED =
      Set.of(
          """
          as at by cofix else end exists exists2 fix for forall fun if IF in is lazymatch let match
          mod multimatch of return then using where with Axiom CoFixpoint Definition Eval Fixpoint
          Hypothesis Parameter Prop Set SProp Theorem Type Variable
          R nat O S INR Rabs Rmax Rmin Ropp sqrt sum vsum Space Product Everywhere Graph zero tuple
          first second name cancel either_sign zero_nonneg whole_pos whole_nonneg ratio_pos ratio_nonneg
          Setting statement conclusion theorem"""
              .split("\\s+", -1));

  private CoqProject() {}

  /** The text of each file, by name; throws {@link NotExportable} if there is no proof to write. */
  public static Map<String, String> files(Verified verified) {
    Outline outline = Outline.of(verified, RESERVED);
    Map<String, String> files = new LinkedHashMap<>();
    LIBRARY.forEach(name -> files.put(name, resource(name)));
    files.put("Statement.v", statement(verified.problem(), outline));
    files.put("Proof.v", proof(outline));
    files.put("_CoqProject", "-Q . " + NAMESPACE + "\n" + String.join("\n", files.keySet()) + "\n");
    return files;
  }

  static String resource(String name) {
    try (InputStream in = requireNonNull(CoqProject.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String statement(Problem problem, Outline outline) {
    StringBuilder source = new StringBuilder("The theorem for this problem:\n\n");
    source.append(problem.source().strip());
    problem.settings().forEach((name, value) -> source.append("\n\nwith " + name + " = " + value));
    Script script = new Script().raw(Gallina.comment(source.toString()).replaceAll("(?m) +$", ""));
    script.raw(
        "\nFrom Lyapcert Require Import Classes.\n\nDefinition statement : Prop :=\n  forall");
    binders(outline, script, ",");
    return script.line(1, Gallina.term(outline.conclusion()) + ".").toString();
  }

  private static String proof(Outline outline) {
    Script script =
        new Script()
            .raw(
                "From Lyapcert Require Import Classes Algebra Basics Operators Functions Chance Statement.")
            .raw("\nSet Default Proof Using \"All\".\n\nSection Setting.\nContext");
    binders(outline, script, ".\n");
    outline.parts().forEach(script::lemma);
    return script
        .lemma(new Proof.Have("conclusion", outline.conclusion(), outline.proof(), ""))
        .raw("End Setting.\n\nTheorem theorem : statement.\nProof. exact conclusion. Qed.\n")
        .raw("Print Assumptions theorem.")
        .toString();
  }

  /**
   * The spaces, the variables, of which neighbours of one sort share a line, and the hypotheses.
   */
  private static void binders(Outline outline, Script script, String end) {
    List<String> lines = new ArrayList<>();
    lines.add("(" + String.join(" ", outline.spaces()) + " : Space)");
    List<Outline.Variable> variables = outline.variables();
    StringBuilder names = new StringBuilder();
    for (int i = 0; i < variables.size(); i++) {
      Sort sort = variables.get(i).term().sort();
      names.append(variables.get(i).term().name()).append(' ');
      if (i + 1 < variables.size() && variables.get(i + 1).term().sort().equals(sort)) continue;
      lines.add("(" + names + ": " + Gallina.sort(sort) + ")");
      names.setLength(0);
    }
    for (Outline.Hypothesis hypothesis : outline.hypotheses())
      lines.add("(" + hypothesis.name() + " : " + Gallina.term(hypothesis.claim()) + ")");
    for (int i = 0; i < lines.size(); i++)
      script.line(2, lines.get(i) + (i + 1 < lines.size() ? "" : end));
  }
}
