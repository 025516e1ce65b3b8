package org.lyapcert.internal.cli;

import java.util.concurrent.Callable;
import org.lyapcert.internal.files.UserError;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code lyapcert completion}. */
@Command(
    name = "completion",
    description = "Print a script that completes commands, flags and files in bash and zsh.",
    footer = {
      "%nExamples:",
      "  source <(lyapcert completion)",
      "  lyapcert completion > ~/.local/share/bash-completion/completions/lyapcert"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class CompletionCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "SHELL",
      arity = "0..1",
      description = "bash or zsh; one script serves both.")
  private String shell = "bash";

  @Override
  public Integer call() {
    if (!shell.equals("bash") && !shell.equals("zsh"))
      throw new UserError("there is completion for bash and zsh, not for " + shell);
    spec.commandLine().getOut().print(AutoComplete.bash("lyapcert", spec.root().commandLine()));
    return Exit.PROVED;
  }
}
