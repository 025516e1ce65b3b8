package org.lyapcert.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.files.CertificateFolder;
import org.lyapcert.internal.job.Search;
import org.lyapcert.internal.job.Workers;
import org.lyapcert.internal.report.Tally;
import org.lyapcert.internal.report.Verdict;
import org.lyapcert.internal.sweep.Grid;
import org.lyapcert.internal.sweep.Sweep;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lyapcert sweep}. */
@Command(
    name = "sweep",
    description = "Prove problems over a grid of one or two parameters, into a table and a plot.",
    footer = {
      "%nExamples:",
      "  lyapcert sweep examples/triple-momentum.lyap --over L=2:100:12:log -o tm.csv --plot tm.svg",
      "  lyapcert sweep examples/heavy-ball.lyap --over alpha=0.01:0.3:30 --over beta=0:0.9:10 -o hb.csv",
      "%nRun the same command again to resume it."
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class SweepCommand implements Callable<Integer> {

  private final Session session;

  @Parameters(paramLabel = "FILE", arity = "1..*", description = "The problems.")
  private List<Path> files;

  @Option(
      names = "--over",
      required = true,
      paramLabel = "NAME=FROM:TO:COUNT[:log]",
      description = "A constant or parameter to sweep, once or twice. Also NAME=A,B,C.")
  private List<String> ranges;

  @Option(
      names = "--lifts",
      split = ",",
      paramLabel = "N",
      description = "Compare these lifts: every point is proved at each.")
  private List<Integer> lifts = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "CSV",
      description = "The table, written as the sweep goes. If it exists, the sweep resumes.")
  private Path output;

  @Option(names = "--restart", description = "Replace the table instead of resuming.")
  private boolean restart;

  @Option(
      names = "--plot",
      paramLabel = "SVG|PNG",
      description = "Draw curves for one parameter, or heat maps for two.")
  private @Nullable Path plot;

  @Option(
      names = "--certificates",
      paramLabel = "DIR",
      description = "Keep the certificate of each point in this folder.")
  private @Nullable Path certificates;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Do only every Nth point, starting with the Ith; I is from 1 to N.")
  private String shard = "1/1";

  @Mixin private SearchOptions options;
  @Mixin private JobsOption jobs;

  SweepCommand(Session session) {
    this.session = session;
  }

  @Override
  public Integer call() {
    Workers workers = jobs.workers();
    Search search = options.search(session);
    Grid grid = Grid.of(files.stream().map(session.files::problem).toList(), lifts, ranges, search);
    JitCompiler.suitMany(grid.files(), search, files);
    CertificateFolder kept =
        certificates == null ? null : new CertificateFolder(session.files, certificates, restart);
    Tally tally =
        new Sweep(session.files, grid, search, workers, kept)
            .run(
                grid.share(shard),
                output,
                restart,
                plot,
                new ProgressBar(session.err, session.onTerminal.getAsBoolean()));
    session.out.println(tally.text("point") + "\ntable: " + output);
    if (plot != null) session.out.println("plot: " + plot);
    return tally.total() > 0 && tally.count(Verdict.ERROR) == tally.total()
        ? Exit.BAD_INPUT
        : Exit.PROVED;
  }
}
