package org.lyapcert.internal.coq;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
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
import org.lyapcert.internal.process.Tool;

/** Runs Coq's compiler on an exported folder. */
public final class Coqc {
  /** What the standard library's real numbers and its mean value theorem rest on. */
  private static final Set<String> STANDARD =
      Set.of(
          "ClassicalDedekindReals.sig_forall_dec",
          "ClassicalDedekindReals.sig_not_dec",
          "FunctionalExtensionality.functional_extensionality_dep",
          "Classical_Prop.classic");

  /** Coq's own minor heap of 256 MB takes longer to page in than it saves on files of this size. */
  private static final Map<String, String> SMALL_HEAP =
      Map.of("OCAMLRUNPARAM", "s=4M,o=200,a=2,i=16M");

  private final Tool program;
  private final List<String> command;

  private Coqc(Tool program, List<String> command) {
    this.program = program.withDefaults(SMALL_HEAP);
    this.command = command;
  }

  /** The compiler on the PATH, if there is one. */
  public static Optional<Coqc> find() {
    return in(Objects.requireNonNullElse(System.getenv("PATH"), ""));
  }

  /** Rocq 9 compiles with {@code rocq compile}, and has a coqc only from a package of its own. */
  static Optional<Coqc> in(String folders) {
    return Tool.in(folders, "coqc")
        .map(tool -> new Coqc(tool, List.of()))
        .or(() -> Tool.in(folders, "rocq").map(tool -> new Coqc(tool, List.of("compile"))));
  }

  /** Compiles every file, and gives the axioms on which the theorem rests. */
  public List<String> check(Path folder, Duration limit) throws IOException, Tool.Failure {
    List<String> files =
        Stream.concat(CoqProject.LIBRARY.stream(), CoqProject.THEOREM.stream()).toList();
    return axioms(compile(folder, files, limit));
  }

  /**
   * Compiles each file once the earlier ones that it requires are, and gives what the last prints.
   */
  String compile(Path folder, List<String> files, Duration limit) throws IOException, Tool.Failure {
    Instant deadline = Instant.now().plus(limit);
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
                  return compileOne(folder, file, deadline);
                }));
      }
      String output = "";
      for (Future<String> job : jobs.values()) output = job.get();
      return output;
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Tool.Failure failure) throw failure;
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

  private String compileOne(Path folder, String file, Instant deadline)
      throws IOException, Tool.Failure {
    List<String> arguments = new ArrayList<>(command);
    arguments.addAll(List.of("-q", "-noglob", "-Q", ".", CoqProject.NAMESPACE, file));
    Tool.Output output = program.run(folder, arguments, deadline, line -> {});
    if (output.timedOut())
      throw new Tool.Failure("Coq did not finish " + file + " within the time limit");
    if (!output.succeeded())
      throw new Tool.Failure("Coq did not accept " + file + ":\n" + shortened(output.text()));
    return output.text();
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
  static List<String> axioms(String output) throws Tool.Failure {
    if (output.contains("Closed under the global context")) return List.of();
    int start = output.indexOf("Axioms:");
    if (start < 0) throw new Tool.Failure("Coq did not print the theorem's assumptions");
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
        throw new Tool.Failure("the theorem rests on " + axiom + ", which is not a standard axiom");
    }
    return axioms;
  }
}
