package org.lyapcert.internal.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.lyapcert.internal.symbolic.LimitException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code lyapcert} command. */
@Command(
    name = "lyapcert",
    version = "lyapcert 0.1.0",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    usageHelpWidth = 100,
    description = "Exact, verified convergence theorems for optimization methods.",
    footer = {
      "%nExamples:",
      "  lyapcert prove examples/gradient-descent.lyap",
      "  lyapcert verify gradient-descent.cert.json",
      "  lyapcert audit examples/gradient-descent.lyap --value 0.81768",
      "%nExit codes: 0 proved, 1 refuted or invalid, 2 bad input, 3 undecided."
    })
public final class Main {
  private static final Map<String, Supplier<Object>> COMMANDS = new LinkedHashMap<>();

  static {
    COMMANDS.put("prove", ProveCommand::new);
    COMMANDS.put("verify", VerifyCommand::new);
    COMMANDS.put("explain", ExplainCommand::new);
    COMMANDS.put("export", ExportCommand::new);
    COMMANDS.put("audit", AuditCommand::new);
    COMMANDS.put("sdp", SdpCommand::new);
    COMMANDS.put("sweep", SweepCommand::new);
    COMMANDS.put("completion", CompletionCommand::new);
  }

  private Main() {}

  public static void main(String[] args) {
    Interrupts.install();
    if (args.length > 0 && args[0].equals("prove")) Warmup.start();
    Interrupts.exit(run(args, utf8(FileDescriptor.out), utf8(FileDescriptor.err)));
  }

  private static PrintWriter utf8(FileDescriptor stream) {
    return new PrintWriter(
        new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8), true);
  }

  /** Runs one command, and gives its exit code. */
  static int run(String[] args, PrintWriter out, PrintWriter err) {
    CommandLine line = new CommandLine(new Main());
    // Reading a command's annotations takes time, so only the one that is named is set up.
    boolean named =
        args.length > 0 && COMMANDS.containsKey(args[0]) && !args[0].equals("completion");
    COMMANDS.forEach(
        (name, command) -> {
          if (!named || name.equals(args[0])) line.addSubcommand(name, command.get());
        });
    line.setOut(out).setErr(err).setExpandAtFiles(false).setOverwrittenOptionsAllowed(true);
    line.setParameterExceptionHandler((e, given) -> misused(e, err));
    line.setExecutionExceptionHandler((e, command, parsed) -> fail(e, err));
    try {
      return line.execute(args);
    } catch (OutOfMemoryError | StackOverflowError e) {
      err.println(
          "lyapcert: the input passes the limit of the "
              + (e instanceof OutOfMemoryError
                  ? "memory; raise it with LYAPCERT_OPTS=-Xmx4g"
                  : "stack"));
      return Exit.BAD_INPUT;
    } catch (LinkageError | AssertionError e) {
      return fail(e, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** A whole page of help would push the mistake off the screen. */
  private static int misused(ParameterException e, PrintWriter err) {
    String command = e.getCommandLine().getCommandSpec().qualifiedName();
    err.println(command + ": " + e.getMessage());
    UnmatchedArgumentException.printSuggestions(e, err);
    err.println("  hint: `" + command + " --help` has the flags and examples");
    return Exit.BAD_INPUT;
  }

  /** No failure may look like a verdict. */
  private static int fail(Throwable e, PrintWriter err) {
    if (e instanceof UserError || e instanceof Certificates.Invalid) {
      err.println(e.getMessage());
      return e instanceof UserError ? Exit.BAD_INPUT : Exit.REFUTED;
    }
    if (e instanceof LimitException) {
      err.println("lyapcert: " + e.getMessage());
      return Exit.BAD_INPUT;
    }
    err.println(
        "lyapcert: internal error, so nothing is decided: "
            + e
            + "\n  hint: set LYAPCERT_DEBUG=1 to see where");
    if (System.getenv("LYAPCERT_DEBUG") != null) e.printStackTrace(err);
    return Exit.UNDECIDED;
  }
}
