package org.lyapcert.internal.coq;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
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
    return axioms(
        compile(
            folder,
            Stream.concat(CoqProject.LIBRARY.stream(), CoqProject.THEOREM.stream()).toList()));
  }

  /**
   * Compiles each file once the earlier ones that it requires are, and gives what the last prints.
   */
  String compile(Path folder, List<String> files) throws IOException, Failure {
    Map<String, Future<String>> jobs = new LinkedHashMap<>();
    ExecutorService pool = Executors.newCachedThreadPool();
    try {
      for (String file : files) {
        List<Future<String>> needed =
            required(folder.resolve(file)).map(jobs::get).filter(Objects::nonNull).toList();
        jobs.put(
            file,
            pool.submit(
                () -> {
                  for (Future<String> job : needed) job.get();
                  return compileOne(folder, file);
                }));
      }
      String output = "";
      for (Future<String> job : jobs.values()) output = job.get();
      return output;
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Failure failure) throw failure;
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    } finally {
      pool.shutdownNow();
    }
  }

  private static Stream<String> required(Path file) throws IOException {
    return Files.readString(file)
        .lines()
        .filter(line -> line.startsWith("From " + CoqProject.NAMESPACE + " Require "))
        .flatMap(line -> Stream.of(line.split("[ .]", -1)))
        .map(word -> word + ".v");
  }

  private String compileOne(Path folder, String file) throws IOException, Failure {
    ProcessBuilder command =
        new ProcessBuilder(
                program.toString(), "-q", "-noglob", "-Q", ".", CoqProject.NAMESPACE, file)
            .directory(folder.toFile())
            .redirectErrorStream(true);
    // Coq's own minor heap of 256 MB takes longer to page in than it saves on files of this size.
    command.environment().putIfAbsent("OCAMLRUNPARAM", "s=4M,o=200,a=2,i=16M");
    Process process = command.start();
    try (InputStream in = process.getInputStream()) {
      process.getOutputStream().close();
      String output = new String(in.readAllBytes(), StandardCharsets.UTF_8);
      if (process.onExit().join().exitValue() != 0)
        throw new Failure("Coq did not accept " + file + ":\n" + shortened(output));
      return output;
    } finally {
      process.destroyForcibly();
    }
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
