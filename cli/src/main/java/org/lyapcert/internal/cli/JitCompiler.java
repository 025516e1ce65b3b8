package org.lyapcert.internal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.lyapcert.internal.exact.Budget;
import org.lyapcert.internal.files.ProblemFile;
import org.lyapcert.internal.job.Search;
import org.lyapcert.internal.problem.Problem;

/**
 * Asks the launcher for the optimizing compiler, which it leaves out at first. Its profiling slows
 * small searches by up to a half, but the matrices of a long horizon need it.
 */
final class JitCompiler {
  private static final boolean LEFT_OUT = Boolean.getBoolean("lyapcert.quickCompiler");

  /** About where it starts to pay, for a method in a step and for one that is written out. */
  private static final int MANY_SAMPLES = 150;

  private static final int MANY_STATEMENTS = 450;

  /** The command is to be run again; it has written nothing yet. */
  static final class Wanted extends RuntimeException {
    private static final long serialVersionUID = 1;

    Wanted() {
      super(null, null, false, false);
    }
  }

  private JitCompiler() {}

  static boolean isLarge(Problem problem) {
    return !problem.goal().moves()
        && ((long) problem.horizon() * problem.oracles().size() >= MANY_SAMPLES
            || problem.statements().size() >= MANY_STATEMENTS);
  }

  /** Gives the problem back, unless it is large and the command must start again. */
  static Problem suiting(Problem problem, Path file) {
    if (LEFT_OUT && isLarge(problem)) want(List.of(file));
    // A shorter run needs it too if its proof turns out to take many facts.
    if (LEFT_OUT && !problem.goal().moves()) Budget.beforeLargeSolves(() -> want(List.of(file)));
    return problem;
  }

  /** The same for any finite horizon, as where a table or a grid may make it long. */
  static void suitMany(List<ProblemFile> problems, Search search, List<Path> inputs) {
    if (LEFT_OUT
        && problems.stream()
            .anyMatch(file -> !file.preview(search.settings(), Problem::goal).moves()))
      want(inputs);
  }

  /** A pipe could not be read twice. */
  private static void want(List<Path> inputs) {
    if (inputs.stream().allMatch(Files::isRegularFile)) throw new Wanted();
  }
}
