package org.lyapcert.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.search.Options;
import org.lyapcert.internal.search.Outcome;
import org.lyapcert.internal.search.Prover;
import org.lyapcert.internal.symbolic.Decimals;
import org.lyapcert.internal.symbolic.Limits;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.syntax.Spelling;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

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
  private static final int SHOWN_MISTAKES = 5;

  private record Result(SweepFile.Row row, @Nullable String mistake) {}

  @Spec private CommandSpec spec;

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

  @Mixin private SearchOptions search;
  @Mixin private Workers workers;

  private int mistakes;

  @Override
  public Integer call() {
    Grid grid = grid();
    BitSet wanted = share(grid.size());
    SweepStamp stamp = new SweepStamp(output, grid, search.settings(), search.options(m -> {}));
    checkOutputs();
    SweepFigure figure = plot == null ? null : new SweepFigure(plot, grid, search.settings());
    PrintWriter err = spec.commandLine().getErr();
    Map<String, Integer> counts = new HashMap<>();
    try (SweepFile table = new SweepFile(output, grid)) {
      if (restart) table.clear();
      BitSet done = new BitSet();
      table.read(row -> done.set(row.index(), !lacksCertificate(grid, row)));
      if (done.cardinality() > 0) stamp.check(err::println);
      stamp.write();
      table.resume();
      prove(grid, wanted, done, table);
      table.finish(
          row -> {
            counts.merge(row.status(), 1, Integer::sum);
            if (figure != null) figure.add(row);
          });
    } catch (IOException e) {
      throw UserError.of(output, "write", e);
    }
    int total = counts.values().stream().mapToInt(n -> n).sum();
    PrintWriter out = spec.commandLine().getOut();
    out.println(
        total
            + (total == 1 ? " point: " : " points: ")
            + SweepFile.STATUSES.stream()
                .map(s -> counts.getOrDefault(s, 0) + " " + (s.equals(SweepFile.BAD) ? "bad" : s))
                .collect(Collectors.joining(", "))
            + "\ntable: "
            + output);
    if (figure != null) {
      figure.write();
      out.println("plot: " + plot);
    }
    return counts.keySet().equals(Set.of(SweepFile.BAD)) ? Exit.BAD_INPUT : Exit.PROVED;
  }

  private Grid grid() {
    workers.count(); // checks --jobs before anything is written
    if (ranges.size() > 2) throw new UserError("a sweep is over one or two parameters");
    if (!lifts.isEmpty() && search.options(m -> {}).lift() != null)
      throw new UserError("give --lift or --lifts, not both");
    if (lifts.stream().distinct().filter(n -> n >= 0 && n <= Limits.LIFT).count() < lifts.size())
      throw new UserError("--lifts: give different lifts from 0 to the limit of " + Limits.LIFT);
    List<Axis> axes = ranges.stream().map(Axis::parse).toList();
    Set<String> given = new HashSet<>(search.settings().keySet());
    for (Axis axis : axes) {
      if (!given.add(axis.name())) throw new UserError("`" + axis.name() + "` is set twice");
    }
    List<ProblemFile> problems = files.stream().map(ProblemFile::read).toList();
    for (ProblemFile problem : problems) {
      List<String> names = problem.settable(search.settings());
      for (Axis axis : axes) {
        if (names.contains(axis.name())) continue;
        String hint =
            axis.name().equals("lift")
                ? "compare lifts with --lifts 0,1,2"
                : Spelling.suggest(axis.name(), names);
        throw new UserError(
            problem.path()
                + ":1:1: there is no `let` or `param` named `"
                + axis.name()
                + "` to sweep"
                + (hint.isEmpty() ? "" : "\n  hint: " + hint));
      }
    }
    return new Grid(problems, lifts, axes);
  }

  /** Shards take turns, so that each gets its share of the hard corner of a grid. */
  private BitSet share(int size) {
    Matcher parts = Pattern.compile("([1-9]\\d{0,8})/([1-9]\\d{0,8})").matcher(shard);
    if (!parts.matches() || Integer.parseInt(parts.group(1)) > Integer.parseInt(parts.group(2)))
      throw new UserError("--shard " + shard + ": write I/N, with I from 1 to N");
    BitSet share = new BitSet();
    int stride = Integer.parseInt(parts.group(2));
    for (int i = Integer.parseInt(parts.group(1)) - 1; i < size; i += stride) share.set(i);
    return share;
  }

  private void checkOutputs() {
    for (Path file : files) {
      TextFiles.checkOutput(output, file);
      if (plot != null) TextFiles.checkOutput(plot, file);
    }
    if (output
        .toAbsolutePath()
        .normalize()
        .equals(plot == null ? null : plot.toAbsolutePath().normalize()))
      throw new UserError("-o and --plot name the same file");
    if (certificates != null) TextFiles.makeFolder(certificates);
  }

  private boolean lacksCertificate(Grid grid, SweepFile.Row row) {
    return certificates != null
        && List.of("proved", "refuted").contains(row.status())
        && !Files.exists(certificates.resolve(grid.certificateName(grid.point(row.index()))));
  }

  private void prove(Grid grid, BitSet wanted, BitSet done, SweepFile table) {
    BitSet left = (BitSet) wanted.clone();
    left.andNot(done);
    int resumed = wanted.cardinality() - left.cardinality();
    PrintWriter err = spec.commandLine().getErr();
    if (resumed > 0) err.println("resuming: " + resumed + " of " + wanted.cardinality() + " done");
    ProgressBar bar = new ProgressBar(err, ProgressBar.onTerminal(), resumed, wanted.cardinality());
    workers.run(
        left.stream().iterator(),
        index -> result(grid, index),
        (index, result) -> {
          table.append(result.row);
          if (result.mistake != null && mistakes++ < SHOWN_MISTAKES) bar.message(result.mistake);
          bar.step();
        });
    if (mistakes > SHOWN_MISTAKES)
      err.println("and " + (mistakes - SHOWN_MISTAKES) + " more points with a mistake");
  }

  private Result result(Grid grid, int index) {
    Grid.Point point = grid.point(index);
    Map<String, String> settings = search.settings();
    settings.putAll(grid.values(point));
    Options common = search.options(message -> {}).withBrief(true);
    Options options = point.lift() == null ? common : common.withLift(point.lift());
    Outcome outcome;
    try {
      outcome = point.file().with(settings, problem -> Prover.prove(problem, options));
    } catch (UserError e) {
      String reason = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      return new Result(
          new SweepFile.Row(index, SweepFile.BAD, "", ""), reason + ", at " + grid.values(point));
    }
    if (certificates != null)
      Report.save(outcome, certificates.resolve(grid.certificateName(point)));
    return new Result(
        new SweepFile.Row(
            index,
            Json.word(outcome.status()),
            decimal(outcome.upper(), RoundingMode.CEILING),
            decimal(outcome.lower(), RoundingMode.FLOOR)),
        null);
  }

  private String decimal(@Nullable Scalar value, RoundingMode outward) {
    return value == null ? "" : Decimals.text(value, search.digits(), outward);
  }
}
