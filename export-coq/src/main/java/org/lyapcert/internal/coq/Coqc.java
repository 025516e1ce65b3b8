package org.lyapcert.internal.coq;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Runs Coq's compiler on an exported folder. */
public final class Coqc {
  /** What the standard library's real numbers and its mean value theorem rest on. */
  private static final Set<String> STANDARD =
      Set.of(
          "ClassicalDedekindReals.sig_forall_dec",
          "ClassicalDedekindReals.sig_not_dec",
          "FunctionalExtensionality.functional_extensionality_dep",
          "Classical_Prop.classic");

  private final Path program;

  private Coqc(Path program) {
    this.program = program;
  }

  /** The coqc on the PATH, if there is one. */
  public static Optional<Coqc> find() {
    String folders = Objects.requireNonNullElse(System.getenv("PATH"), "");
    return Stream.of(folders.split(File.pathSeparator, -1))
        .filter(folder -> !folder.isEmpty())
        .flatMap(folder -> Stream.of(new File(folder, "coqc"), new File(folder, "coqc.exe")))
        .filter(file -> file.isFile() && file.canExecute())
        .map(file -> new Coqc(file.toPath().toAbsolutePath()))
        .findFirst();
  }

  /** Coq did not accept a file, or the theorem rests on more than the standard axioms. */
  public static final class Failure extends Exception {
    private static final long serialVersionUID = 1;

    Failure(String message) {
      super(message);
    }
  }

  /** Compiles every file, and gives the axioms on which the theorem rests. */
  public List<String> check(Path folder) throws IOException, Failure {
    compile(folder, CoqProject.LIBRARY);
    return axioms(compile(folder, CoqProject.THEOREM));
  }

  /** Compiles some files in turn, and gives what the last one prints. */
  String compile(Path folder, List<String> files) throws IOException, Failure {
    String output = "";
    for (String file : files) {
      Process process =
          new ProcessBuilder(
                  program.toString(), "-q", "-noglob", "-Q", ".", CoqProject.NAMESPACE, file)
              .directory(folder.toFile())
              .redirectErrorStream(true)
              .start();
      try (InputStream in = process.getInputStream()) {
        process.getOutputStream().close();
        output = new String(in.readAllBytes(), StandardCharsets.UTF_8);
        if (process.onExit().join().exitValue() != 0)
          throw new Failure("Coq did not accept " + file + ":\n" + shortened(output));
      } finally {
        process.destroyForcibly();
      }
    }
    return output;
  }

  /** An error's place comes first and its cause last, with every hypothesis in between. */
  private static String shortened(String output) {
    List<String> lines = output.strip().lines().toList();
    if (lines.size() <= 20) return output.strip();
    return String.join("\n", lines.subList(0, 3))
        + "\n...\n"
        + String.join("\n", lines.subList(lines.size() - 12, lines.size()));
  }

  /** The names that Print Assumptions lists, all of which must be standard. */
  static List<String> axioms(String output) throws Failure {
    if (output.contains("Closed under the global context")) return List.of();
    int start = output.indexOf("Axioms:");
    if (start < 0) throw new Failure("Coq did not print the theorem's assumptions");
    List<String> axioms =
        output
            .substring(start)
            .lines()
            .skip(1)
            .filter(line -> !line.isEmpty() && !Character.isWhitespace(line.charAt(0)))
            .map(line -> line.split(" ", 2)[0])
            .sorted()
            .toList();
    for (String axiom : axioms) {
      if (!STANDARD.contains(axiom))
        throw new Failure("the theorem rests on " + axiom + ", which is not a standard axiom");
    }
    return axioms;
  }
}
