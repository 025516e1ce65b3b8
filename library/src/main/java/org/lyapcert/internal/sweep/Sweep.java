package org.lyapcert.internal.sweep;

import java.io.IOException;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.files.CertificateFolder;
import org.lyapcert.internal.files.ProblemFile;
import org.lyapcert.internal.files.UserError;
import org.lyapcert.internal.files.Workspace;
import org.lyapcert.internal.job.Search;
import org.lyapcert.internal.job.Workers;
import org.lyapcert.internal.report.Report;
import org.lyapcert.internal.report.Tally;
import org.lyapcert.internal.report.Verdict;
import org.lyapcert.internal.search.Outcome;
import org.lyapcert.internal.symbolic.Decimals;
import org.lyapcert.internal.symbolic.Scalar;

/** Proves the points of a grid into a table, leaving out those that the table has. */
public record Sweep(
    Workspace files,
    Grid grid,
    Search search,
    Workers workers,
    @Nullable CertificateFolder certificates) {
  /** Hears how a sweep goes, on the thread that runs it. */
  public interface Listener {
    void warn(String message);

    void start(int resumed, int total);

    /** A point is done; the mistake is what made it invalid. */
    void step(@Nullable String mistake);
  }

  private record Result(SweepFile.Row row, @Nullable String mistake) {}

  /** Does the wanted points, and counts and draws all that the table then has. */
  public Tally run(
      BitSet wanted, Path output, boolean restart, @Nullable Path plot, Listener listener) {
    for (ProblemFile file : grid.files()) {
      files.checkOutput(output, file.path());
      files.checkOutput(plot, file.path());
    }
    files.checkApart(output, plot);
    SweepFigure figure = plot == null ? null : new SweepFigure(plot, grid, search.settings());
    if (certificates != null) files.makeFolder(certificates.folder());
    SweepStamp stamp = new SweepStamp(files, output, grid, search);
    Tally tally = new Tally();
    try (SweepFile table = new SweepFile(files, output, grid)) {
      if (restart) table.clear();
      BitSet done = new BitSet();
      if (table.read(row -> done.set(row.index(), !lacksCertificate(row))) > 0)
        stamp.check(listener::warn);
      stamp.write();
      table.resume();
      BitSet left = (BitSet) wanted.clone();
      left.andNot(done);
      listener.start(wanted.cardinality() - left.cardinality(), wanted.cardinality());
      workers.run(
          left.stream().iterator(),
          this::result,
          (index, result) -> {
            table.append(result.row);
            listener.step(result.mistake);
          });
      table.finish(
          row -> {
            tally.add(row.verdict(), !row.conditions().isEmpty());
            if (figure != null) figure.add(row);
          });
    } catch (IOException e) {
      throw UserError.of(output, "write", e);
    }
    if (figure != null) figure.write(files);
    return tally;
  }

  private boolean lacksCertificate(SweepFile.Row row) {
    if (certificates == null
        || (row.verdict() != Verdict.PROVED && row.verdict() != Verdict.REFUTED)) return false;
    Grid.Point point = grid.point(row.index());
    return !certificates.has(
        grid.certificateName(point), point.file().text(), search.at(grid.values(point)).settings());
  }

  private Result result(int index) {
    Grid.Point point = grid.point(index);
    Outcome outcome;
    try {
      outcome = grid.prove(point, search);
    } catch (UserError e) {
      String reason = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      return new Result(
          new SweepFile.Row(index, Verdict.ERROR, "", "", "", ""),
          reason + ", at " + grid.values(point));
    }
    if (certificates != null) certificates.keep(grid.certificateName(point), outcome);
    String formula = outcome.formula();
    return new Result(
        new SweepFile.Row(
            index,
            Verdict.of(outcome),
            decimal(outcome.upper(), RoundingMode.CEILING),
            decimal(outcome.lower(), RoundingMode.FLOOR),
            // A spreadsheet runs no cell that starts with a letter or a bracket.
            outcome.conditions().isEmpty() ? "" : Report.proviso(outcome).substring(", ".length()),
            formula == null ? "" : "(" + formula + ")"),
        null);
  }

  private String decimal(@Nullable Scalar value, RoundingMode outward) {
    return value == null ? "" : Decimals.text(value, search.digits(), outward);
  }
}
