package org.lyapcert.internal.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An installed program, which is run with no shell and within a time limit. */
public final class Tool {
  /** A process that the program left behind may hold its output open for ever. */
  private static final long LAST_LINES_MILLIS = 2000;

  /** A proof assistant did not accept a proof, or not in time, or not from the standard axioms. */
  public static final class Failure extends Exception {
    private static final long serialVersionUID = 1;

    public Failure(String message) {
      super(message);
    }
  }

  /** How a run ended, and what it had printed on both streams by then. */
  public record Output(int exit, boolean timedOut, String text) {
    public boolean succeeded() {
      return exit == 0 && !timedOut;
    }
  }

  private final File program;
  private final Map<String, String> defaults;

  private Tool(File program, Map<String, String> defaults) {
    this.program = program;
    this.defaults = defaults;
  }

  public static Optional<Tool> onPath(String name) {
    return in(Objects.requireNonNullElse(System.getenv("PATH"), ""), name);
  }

  /** The first program of this name in some folders, which are listed as in PATH. */
  public static Optional<Tool> in(String folders, String name) {
    return Stream.of(folders.split(File.pathSeparator, -1))
        .filter(folder -> !folder.isEmpty())
        .flatMap(folder -> Stream.of(new File(folder, name), new File(folder, name + ".exe")))
        .filter(file -> file.isFile() && file.canExecute())
        .map(file -> new Tool(file.getAbsoluteFile(), Map.of()))
        .findFirst();
  }

  /** The same program, with values for environment variables that the user has not set. */
  public Tool withDefaults(Map<String, String> variables) {
    return new Tool(program, Map.copyOf(variables));
  }

  /**
   * Runs it in a folder, passing on each line that it prints. At the deadline, or if this thread is
   * interrupted, it is killed with all that it has started.
   */
  public Output run(Path folder, List<String> arguments, Instant deadline, Consumer<String> lines)
      throws IOException {
    ProcessBuilder command =
        new ProcessBuilder(Stream.concat(Stream.of(program.getPath()), arguments.stream()).toList())
            .directory(folder.toFile())
            .redirectErrorStream(true);
    defaults.forEach(command.environment()::putIfAbsent);
    Process process = command.start();
    Queue<String> printed = new ConcurrentLinkedQueue<>();
    Thread reader = new Thread(() -> read(process, lines.andThen(printed::add)), "tool output");
    reader.setDaemon(true);
    try {
      reader.start();
      process.getOutputStream().close();
      long left = TimeUnit.MILLISECONDS.convert(Duration.between(Instant.now(), deadline));
      boolean ended = process.waitFor(left, TimeUnit.MILLISECONDS);
      if (!ended) kill(process);
      reader.join(LAST_LINES_MILLIS);
      String text = printed.stream().map(line -> line + "\n").collect(Collectors.joining());
      return new Output(ended ? process.exitValue() : -1, !ended, text);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    } finally {
      if (process.isAlive()) kill(process);
    }
  }

  private static void read(Process process, Consumer<String> lines) {
    try (BufferedReader in = process.inputReader(UTF_8)) {
      for (String line = in.readLine(); line != null; line = in.readLine()) lines.accept(line);
    } catch (IOException e) {
      lines.accept("(the rest of the output is lost: " + e.getMessage() + ")");
    }
  }

  /** The parent goes first, so that it starts nothing in place of its children. */
  private static void kill(Process process) {
    List<ProcessHandle> started = process.descendants().toList();
    process.toHandle().destroyForcibly();
    started.forEach(ProcessHandle::destroyForcibly);
  }
}
