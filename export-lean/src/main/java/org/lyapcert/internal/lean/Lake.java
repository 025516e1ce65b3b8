package org.lyapcert.internal.lean;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Runs Lean's build tool on an exported project. */
public final class Lake {
  /** What all of Mathlib rests on. */
  private static final Set<String> STANDARD = Set.of("propext", "Classical.choice", "Quot.sound");

  /** Lean did not accept the project, or a theorem rests on more than the standard axioms. */
  public static final class Failure extends Exception {
    private static final long serialVersionUID = 1;

    Failure(String message) {
      super(message);
    }
  }

  private record Output(int exit, String text) {}

  private final File program;

  private Lake(File program) {
    this.program = program;
  }

  /** The first lake in some folders, which are listed as in PATH. */
  public static Optional<Lake> in(String folders) {
    for (String folder : folders.split(File.pathSeparator, -1)) {
      for (String name : List.of("lake", "lake.exe")) {
        File file = new File(folder, name).getAbsoluteFile();
        if (!folder.isEmpty() && file.isFile() && file.canExecute())
          return Optional.of(new Lake(file));
      }
    }
    return Optional.empty();
  }

  /** Builds a project, passing on what Lake prints, and gives the axioms of its theorems. */
  public List<String> build(Path project, List<String> theorems, Consumer<String> progress)
      throws IOException, Failure {
    // Without Mathlib's compiled files the build still works, though it takes hours.
    run(project, progress, "exe", "cache", "get");
    Output build = run(project, progress, "build");
    if (build.exit != 0) throw new Failure("`lake build` failed with exit code " + build.exit);
    Set<String> axioms = new TreeSet<>();
    for (String theorem : theorems) {
      Matcher listed =
          Pattern.compile(Pattern.quote("'" + theorem + "'") + " depends on axioms: \\[([^\\]]*)]")
              .matcher(build.text);
      if (!listed.find()) throw new Failure("Lean did not print the axioms of " + theorem);
      for (String axiom : listed.group(1).split(",\\s*", -1)) {
        if (!STANDARD.contains(axiom))
          throw new Failure(theorem + " rests on " + axiom + ", which is not a standard axiom");
        axioms.add(axiom);
      }
    }
    return List.copyOf(axioms);
  }

  private Output run(Path project, Consumer<String> progress, String... arguments)
      throws IOException {
    List<String> command = new ArrayList<>(List.of(arguments));
    command.add(0, program.getPath());
    Process lake =
        new ProcessBuilder(command).directory(project.toFile()).redirectErrorStream(true).start();
    StringBuilder text = new StringBuilder();
    try (BufferedReader lines = lake.inputReader(UTF_8)) {
      lake.getOutputStream().close();
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        progress.accept(line);
        text.append(line).append('\n');
      }
      return new Output(lake.onExit().join().exitValue(), text.toString());
    } finally {
      lake.destroy();
    }
  }
}
