package org.lyapcert.internal.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.lyapcert.internal.files.Workspace;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The {@code lyapcert} command. */
@Command(
    name = "lyapcert",
    version = "lyapcert " + Main.VERSION,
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
  static final String VERSION = "0.1.0";

  private static final Map<String, Function<Session, Object>> COMMANDS = new LinkedHashMap<>();

  static {
    COMMANDS.put("prove", ProveCommand::new);
    COMMANDS.put("verify", VerifyCommand::new);
    COMMANDS.put("explain", ExplainCommand::new);
    COMMANDS.put("export", ExportCommand::new);
    COMMANDS.put("audit", AuditCommand::new);
    COMMANDS.put("sdp", SdpCommand::new);
    COMMANDS.put("sweep", SweepCommand::new);
    COMMANDS.put("completion", session -> new CompletionCommand());
  }

  private Main() {}

  public static void main(String[] args) {
    Lifetime.begin();
    PrintWriter out = utf8(FileDescriptor.out);
    // What a library prints must not be taken for a result.
    System.setOut(System.err);
    String command = args.length == 0 ? "" : args[0];
    if (command.equals("prove") || command.equals("serve")) Warmup.start();
    Lifetime.end(
        command.equals("serve") && args.length == 1
            ? new Server(out).serve(new InputStreamReader(System.in, StandardCharsets.UTF_8))
            : new Session(Workspace.disk(), out, utf8(FileDescriptor.err), ProgressBar::onTerminal)
                .run(args));
  }

  private static PrintWriter utf8(FileDescriptor stream) {
    return new PrintWriter(
        new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8), true);
  }

  /** Reading a command's annotations takes time, so only the one that is named is set up. */
  static CommandLine commands(Session session, String first) {
    CommandLine line = new CommandLine(new Main());
    boolean named = COMMANDS.containsKey(first) && !first.equals("completion");
    COMMANDS.forEach(
        (name, command) -> {
          if (!named || name.equals(first)) line.addSubcommand(name, command.apply(session));
        });
    return line;
  }
}
