package org.lyapcert.internal.lean;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.lyapcert.internal.search.Options;
import org.lyapcert.internal.search.Outcome;
import org.lyapcert.internal.search.Prover;
import org.lyapcert.internal.syntax.Parser;

/** Proves and exports problems, each once for all the tests. */
final class Problems {
  static final Path EXAMPLES = Path.of("../examples");

  private static final Path PROJECT =
      Path.of("src/main/resources/org/lyapcert/internal/lean/project");
  private static final Map<String, LeanExport> EXPORTS = new HashMap<>();

  private Problems() {}

  static String text(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String example(String name) {
    return text(EXAMPLES.resolve(name + ".lyap"));
  }

  static List<Path> under(Path folder) {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(Files::isRegularFile).sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Every file that a project may be given, by its path there. */
  static Map<String, String> library() {
    Map<String, String> files = new TreeMap<>();
    under(PROJECT).forEach(file -> files.put(PROJECT.relativize(file).toString(), text(file)));
    return files;
  }

  static LeanExport export(String source) {
    return EXPORTS.computeIfAbsent(source, text -> export(text, Map.of()));
  }

  static LeanExport export(String source, Map<String, String> settings) {
    Outcome outcome = Prover.prove(Parser.parse(source, settings), Options.defaults());
    assertEquals(Outcome.Status.PROVED, outcome.status(), outcome.note());
    return LeanExport.of(outcome.verified());
  }
}
