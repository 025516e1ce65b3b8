package org.lyapcert.internal.coq;

import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.lyapcert.internal.process.Tool;
import org.lyapcert.internal.search.Options;
import org.lyapcert.internal.search.Prover;
import org.lyapcert.internal.syntax.Parser;
import org.lyapcert.internal.verifier.Verified;

/** Proves problems and compiles their exports, against a library that is compiled once. */
final class Workshop {
  private static final Map<Path, Verified> PROVED = new ConcurrentHashMap<>();
  private static Path library;
  static final Duration PATIENCE = Duration.ofMinutes(10);

  private Workshop() {}

  /** Coq, without which a test is skipped on a developer's machine and fails in CI. */
  static Coqc coqc() {
    Optional<Coqc> found = Coqc.find();
    if ("true".equals(System.getenv("CI"))) assertTrue(found.isPresent(), "CI needs coqc");
    assumeTrue(found.isPresent(), "coqc is not installed");
    return found.orElseThrow();
  }

  /** The gallery, the theorems, and problems for what those leave out. */
  static List<Path> problems() throws IOException {
    try (Stream<Path> examples = Files.walk(Path.of("../examples"));
        Stream<Path> own = Files.list(Path.of("src/test/resources/problems"))) {
      return Stream.concat(examples, own)
          .filter(file -> file.toString().endsWith(".lyap"))
          .sorted()
          .toList();
    }
  }

  static Verified decide(Path problem) throws IOException {
    Verified verified = PROVED.get(problem);
    if (verified == null) {
      verified =
          Prover.prove(Parser.parse(Files.readString(problem), Map.of()), Options.defaults())
              .verified();
      assertNotNull(verified, problem + " is undecided");
      PROVED.put(problem, verified);
    }
    return verified;
  }

  /** Writes an export, with the compiled library beside it. */
  static void write(Map<String, String> files, Path folder) throws IOException, Tool.Failure {
    for (Map.Entry<String, String> file : files.entrySet())
      Files.writeString(folder.resolve(file.getKey()), file.getValue());
    for (String file : CoqProject.LIBRARY)
      Files.copy(library().resolve(file + "o"), folder.resolve(file + "o"));
  }

  /** The axioms of an exported theorem, which must compile. */
  static List<String> check(Map<String, String> files, Path folder)
      throws IOException, Tool.Failure {
    write(files, folder);
    return Coqc.axioms(coqc().compile(folder, CoqProject.THEOREM, PATIENCE));
  }

  private static synchronized Path library() throws IOException, Tool.Failure {
    if (library == null) {
      Path folder = Files.createDirectories(Path.of("target/library"));
      for (String file : CoqProject.LIBRARY)
        Files.writeString(folder.resolve(file), CoqProject.resource(file));
      coqc().compile(folder, CoqProject.LIBRARY, PATIENCE);
      library = folder;
    }
    return library;
  }
}
