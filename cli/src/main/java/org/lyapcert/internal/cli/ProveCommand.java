package org.lyapcert.internal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.files.ProblemFile;
import org.lyapcert.internal.job.Search;
import org.lyapcert.internal.search.Outcome;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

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
  private final Session session;

  @Parameters(paramLabel = "FILE", description = "The problem.")
  private Path file;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "CERT",
      description = "Where to write the certificate (default: NAME.cert.json, here).")
  private @Nullable Path output;

  @Option(
      names = "--plot",
      paramLabel = "SVG|PNG",
      description = "Draw the worst run that is found, and its measure against the bound.")
  private @Nullable Path plot;

  @Mixin private SearchOptions options;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  ProveCommand(Session session) {
    this.session = session;
  }

  @Override
  public Integer call() {
    ProblemFile problem = session.files.problem(file);
    Path target = output == null ? Path.of(problem.stem() + ".cert.json") : output;
    Delivery delivery = new Delivery(session, List.of(file), target, plot, json);
    Search search = options.search(session);
    Outcome outcome =
        problem.with(search.settings(), parsed -> search.prove(JitCompiler.suiting(parsed, file)));

    if (outcome.status() == Outcome.Status.UNDECIDED && json)
      session.err.println("undecided: " + outcome.note());
    return delivery.deliver(outcome, problem, search);
  }
}
