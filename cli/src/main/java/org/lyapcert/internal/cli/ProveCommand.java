package org.lyapcert.internal.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.search.Options;
import org.lyapcert.internal.search.Outcome;
import org.lyapcert.internal.search.Prover;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code lyapcert prove}. */
@Command(
    name = "prove",
    description = "Search for a theorem or a counterexample, verify it, and write its certificate.",
    footer = {
      "%nExamples:",
      "  lyapcert prove examples/gradient-descent.lyap",
      "  lyapcert prove examples/triple-momentum.lyap --set L=100 --tight --json"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class ProveCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "The problem.")
  private Path file;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "CERT",
      description = "Where to write the certificate (default: NAME.cert.json, here).")
  private @Nullable Path output;

  @Mixin private SearchOptions search;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Override
  public Integer call() {
    ProblemFile problem = ProblemFile.read(file);
    Path target = output == null ? Path.of(problem.stem() + ".cert.json") : output;
    TextFiles.checkOutput(target, file);
    Options options = Interrupts.watching(search.options(spec.commandLine().getErr()::println));
    Outcome outcome = problem.with(search.settings(), parsed -> Prover.prove(parsed, options));
    Path written = Report.save(outcome, target);
    PrintWriter out = spec.commandLine().getOut();
    if (json) out.println(Json.text(Json.outcome(outcome, written, search.digits())));
    else out.print(Report.text(outcome, written));
    if (outcome.status() == Outcome.Status.UNDECIDED && json)
      spec.commandLine().getErr().println("undecided: " + outcome.note());
    return Exit.of(outcome.status());
  }
}
