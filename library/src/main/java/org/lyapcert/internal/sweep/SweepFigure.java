package org.lyapcert.internal.sweep;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.lyapcert.internal.files.UserError;
import org.lyapcert.internal.files.Workspace;
import org.lyapcert.internal.plot.Figure;
import org.lyapcert.internal.plot.Picture;
import org.lyapcert.internal.problem.Goal;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.report.Verdict;

/** Gathers the rows of a sweep into its figure. */
final class SweepFigure {
  private static final String CONDITIONAL = " (under a condition)";

  private final Picture picture;
  private final Grid grid;
  private final Figure figure;

  SweepFigure(Path path, Grid grid, Map<String, String> settings) {
    this.picture = new Picture(path);
    this.grid = grid;

    Set<Goal.Kind> goals =
        grid.files().stream()
            .map(file -> file.preview(settings, Problem::goal).kind())
            .collect(Collectors.toSet());
    boolean rate = goals.contains(Goal.Kind.RATE);
    boolean bound = goals.contains(Goal.Kind.MAXIMIZE);
    if ((rate || bound) && goals.size() > 1)
      throw new UserError("--plot: the problems have different kinds of goal; plot them apart");
    List<Figure.Series> series = new ArrayList<>();
    for (int s = 0; s < grid.series(); s++) {
      Grid.Point first = grid.point(s * (grid.size() / grid.series()));
      String label = grid.label(first.file());
      if (first.lift() != null) label += ", lift " + first.lift();
      series.add(new Figure.Series(label, new ArrayList<>()));
    }
    this.figure =
        new Figure(
            rate ? Figure.Quantity.RATE : bound ? Figure.Quantity.BOUND : Figure.Quantity.VERDICT,
            grid.axes().stream()
                .map(axis -> new Figure.Scale(axis.name(), axis.positions(), axis.logarithmic()))
                .toList(),
            series);
  }

  void add(SweepFile.Row row) {
    Grid.Point point = grid.point(row.index());
    // As a double, a rate just below 1 may be 1.
    boolean grows =
        !row.lower().isEmpty() && new BigDecimal(row.lower()).compareTo(BigDecimal.ONE) >= 0;
    Figure.Standing standing =
        row.verdict() == Verdict.PROVED
            ? Figure.Standing.PROVED
            : figure.quantity() == Figure.Quantity.RATE && grows
                ? Figure.Standing.DIVERGENT
                : Figure.Standing.OPEN;
    Figure.Series series = figure.series().get(point.series());
    series
        .marks()
        .add(new Figure.Mark(point.places(), standing, number(row.upper()), number(row.lower())));
    if (!row.conditions().isEmpty() && !series.label().endsWith(CONDITIONAL))
      figure
          .series()
          .set(point.series(), new Figure.Series(series.label() + CONDITIONAL, series.marks()));
  }

  private static double number(String cell) {
    return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell);
  }

  void write(Workspace files) {
    picture.write(files, figure);
  }
}
