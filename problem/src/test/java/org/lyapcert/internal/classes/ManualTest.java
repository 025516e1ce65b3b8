package org.lyapcert.internal.classes;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.lyapcert.internal.classes.OracleClass.Trait;

/** The tables of docs/classes.md are what the definitions print. */
class ManualTest {
  private static final List<String> SOURCES =
      OracleClass.all().stream()
          .map(OracleClass::source)
          .filter(source -> !source.isEmpty())
          .distinct()
          .toList();

  @Test
  void thePageHoldsWhatTheDefinitionsPrint() throws IOException {
    String page = Files.readString(Path.of("../docs/classes.md")).replace("\r", "");
    List<String> blocks = new ArrayList<>(List.of(abbreviations(), sources()));
    for (OracleKind kind : OracleKind.values()) {
      List<OracleClass> classes = OracleClass.all().stream().filter(c -> c.kind() == kind).toList();
      blocks.addAll(List.of(members(classes), rules(classes)));
    }
    blocks.removeIf(block -> (page + "\n").contains("\n\n" + block + "\n"));
    assertTrue(blocks.isEmpty(), "docs/classes.md should have\n\n" + String.join("\n", blocks));
  }

  private static String abbreviations() {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < Law.ABBREVIATIONS.size(); i += 2)
      text.append("    " + Law.ABBREVIATIONS.get(i) + " = " + Law.ABBREVIATIONS.get(i + 1) + "\n");
    return text.toString();
  }

  private static String sources() {
    return IntStream.range(0, SOURCES.size())
        .mapToObj(i -> (i + 1) + ". " + SOURCES.get(i) + ".\n")
        .collect(Collectors.joining());
  }

  private static String members(List<OracleClass> classes) {
    StringBuilder table =
        new StringBuilder(head("Class", "Constants", "Meaning", "Traits", "Source"));
    for (OracleClass of : classes) {
      table.append(
          row(
              "`" + of.signature() + "`",
              conditions(of),
              of.definition().replace("*", "·").replace("<", "\\<"),
              of.traits().stream()
                  .sorted()
                  .map(trait -> word(trait, of.kind() == OracleKind.FUNCTION))
                  .collect(Collectors.joining(", ")),
              of.source().isEmpty() ? "" : String.valueOf(SOURCES.indexOf(of.source()) + 1)));
    }
    return table.toString();
  }

  private static String conditions(OracleClass of) {
    List<String> c = of.constants();
    return switch (of.domain()) {
      case ANY -> "";
      case NONNEGATIVE -> c.get(0) + " ≥ 0";
      case POSITIVE -> c.get(0) + " > 0";
      case ORDERED -> c.get(0) + " ≤ " + c.get(1);
      case INTERVAL -> "0 ≤ " + c.get(0) + " ≤ " + c.get(1) + ", " + c.get(1) + " > 0";
    };
  }

  private static String word(Trait trait, boolean function) {
    if (trait == Trait.SINGLE_VALUED) return function ? "differentiable" : "single-valued";
    if (trait == Trait.CONVEX && !function) return "monotone";
    return trait.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  private static String rules(List<OracleClass> classes) {
    StringBuilder table = new StringBuilder(head("Rule", "On", "Fact"));
    for (OracleClass of : classes) {
      for (Law law : of.laws()) {
        String only = law.isDegenerate() ? ", if " + String.join(" = ", of.constants()) : "";
        table.append(row("`" + law.name() + "`", on(law.scope()) + only, "`" + law.text() + "`"));
      }
    }
    return table.toString();
  }

  private static String on(Rule.Scope scope) {
    return switch (scope) {
      case EACH -> "i";
      case PAIRS, ORDERED_PAIRS -> "i, j";
      case MINIMIZER -> "i, and the minimizer as j";
      case ALL -> "a list of samples";
      case FORWARD -> "a list of vectors u";
      case BACKWARD -> "a list of vectors v";
      case ACROSS -> "u, v";
    };
  }

  private static String head(String... cells) {
    return row(cells) + "|---".repeat(cells.length) + "|\n";
  }

  private static String row(String... cells) {
    return Stream.of(cells)
        .map(cell -> cell.isEmpty() ? " " : " " + cell.replace("|", "\\|") + " ")
        .collect(Collectors.joining("|", "|", "|\n"));
  }
}
