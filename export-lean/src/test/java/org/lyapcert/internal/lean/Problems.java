package org.lyapcert.internal.lean;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.lyapcert.internal.search.Options;
import org.lyapcert.internal.search.Outcome;
import org.lyapcert.internal.search.Prover;
import org.lyapcert.internal.syntax.Parser;
import org.lyapcert.internal.verifier.Verified;

/** Proves and exports problems, each once for all the tests. */
final class Problems {
  static final Path EXAMPLES = Path.of("../examples");

  /** A folder that no test makes. */
  private static final Path NEW = Path.of("target", "no project");

  private static final Map<String, Verified> PROOFS = new HashMap<>();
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

  /** The whole library for one Mathlib, with the links where it has them. */
  static Library library(Mathlib mathlib) {
    List<String> modules = new ArrayList<>(List.of(Library.CORE));
    for (String method : mathlib == Mathlib.OPTLIB ? Method.ALL : List.<String>of()) {
      Method.entries(method).stream()
          .filter(entry -> entry.startsWith("import "))
          .forEach(entry -> modules.add(entry.substring("import ".length())));
    }
    return new Library(mathlib, modules.toArray(String[]::new));
  }

  static LeanExport export(String source) {
    return EXPORTS.computeIfAbsent(source, text -> export(text, Mathlib.OPTLIB));
  }

  static LeanExport export(String source, Mathlib mathlib) {
    return LeanExport.of(proof(source), null, mathlib, NEW);
  }

  static LeanExport export(String source, Map<String, String> settings) {
    return LeanExport.of(proof(source, settings), null, Mathlib.OPTLIB, NEW);
  }

  static Verified proof(String source) {
    return PROOFS.computeIfAbsent(source, text -> proof(text, Map.of()));
  }

  private static Verified proof(String source, Map<String, String> settings) {
    Outcome outcome = Prover.prove(Parser.parse(source, settings), Options.defaults());
    assertEquals(Outcome.Status.PROVED, outcome.status(), outcome.note());
    return outcome.verified();
  }

  /** Writes an export as the command does. */
  static LeanExport write(String example, String name, Mathlib mathlib, Path folder)
      throws IOException {
    LeanExport export = LeanExport.of(proof(example(example)), name, mathlib, folder);
    for (String path : export.stale()) Files.deleteIfExists(folder.resolve(path));
    for (Map.Entry<String, String> file : export.files().entrySet()) {
      Files.createDirectories(folder.resolve(file.getKey()).getParent());
      Files.writeString(folder.resolve(file.getKey()), file.getValue());
    }
    return export;
  }
}
