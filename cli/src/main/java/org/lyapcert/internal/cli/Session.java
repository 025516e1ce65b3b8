package org.lyapcert.internal.cli;

import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.files.Certificates;
import org.lyapcert.internal.files.UserError;
import org.lyapcert.internal.files.Workspace;
import org.lyapcert.internal.symbolic.LimitException;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** What one command works with: its files and its two streams. */
final class Session {
  final Workspace files;
  final PrintWriter out;
  final PrintWriter err;

  /** Whether the streams go to a person's screen. */
  final BooleanSupplier onTerminal;

  /** Why the command failed, if it did. */
  UserError.@Nullable Detail failure;

  /** Whether it left Java in a state that a new process would be better than. */
  boolean wornOut;

  Session(Workspace files, PrintWriter out, PrintWriter err, BooleanSupplier onTerminal) {
    this.files = files;
    this.out = out;
    this.err = err;
    this.onTerminal = onTerminal;
  }

  /** Runs one command, and gives its exit code. */
  int run(String... args) {
    int code;
    try {
      code = execute(args);
    } catch (RuntimeException | Error e) {
      code = fail(e);
    }
    if (out.checkError())
      code =
          refuse(new UserError("lyapcert: cannot write to standard output, so the result is lost"));
    err.flush();
    return code;
  }

  private int execute(String[] args) {
    CommandLine line = Main.commands(this, args.length == 0 ? "" : args[0]);
    line.setOut(out).setErr(err).setExpandAtFiles(false).setOverwrittenOptionsAllowed(true);
    line.setParameterExceptionHandler((e, given) -> misused(e));
    line.setExecutionExceptionHandler((e, command, parsed) -> fail(e));
    return line.execute(args);
  }

  /** A whole page of help would push the mistake off the screen. */
  private int misused(ParameterException e) {
    String command = e.getCommandLine().getCommandSpec().qualifiedName();
    UserError mistake =
        new UserError(
            command + ": " + e.getMessage(), "`" + command + " --help` has the flags and examples");
    failure = mistake.detail();
    err.println(failure.reason());
    UnmatchedArgumentException.printSuggestions(e, err);
    err.println("  hint: " + failure.hint());
    return Exit.BAD_INPUT;
  }

  /** No failure may look like a verdict. */
  private int fail(Throwable e) {
    if (e instanceof JitCompiler.Wanted) return Exit.RUN_AGAIN;
    if (e instanceof Certificates.Invalid invalid) {
      failure = invalid.detail();
      err.println(e.getMessage());
      return Exit.REFUTED;
    }
    if (e instanceof CancellationException || Thread.currentThread().isInterrupted())
      return report(new UserError("lyapcert: interrupted"), Exit.INTERRUPTED);
    if (e instanceof UserError mistake) return refuse(mistake);
    if (e instanceof LimitException || e instanceof InvalidPathException)
      return refuse(new UserError("lyapcert: " + e.getMessage()));
    if (e instanceof StackOverflowError)
      return refuse(new UserError("lyapcert: the input passes the limit of the stack"));
    wornOut = e instanceof Error;
    if (e instanceof OutOfMemoryError)
      return refuse(
          new UserError(
              "lyapcert: the input passes the limit of the memory; raise it with LYAPCERT_OPTS=-Xmx4g"));
    if (System.getenv("LYAPCERT_DEBUG") != null) e.printStackTrace(err);
    return report(
        new UserError(
            "lyapcert: internal error, so nothing is decided: " + e,
            "set LYAPCERT_DEBUG=1 to see where"),
        Exit.UNDECIDED);
  }

  int refuse(UserError mistake) {
    return report(mistake, Exit.BAD_INPUT);
  }

  private int report(UserError mistake, int code) {
    failure = mistake.detail();
    err.println(mistake.getMessage());
    return code;
  }
}
