package org.lyapcert.internal.cli;

import java.awt.AWTError;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.lyapcert.internal.certificate.AtomicFiles;
import org.lyapcert.internal.plot.Figure;
import org.lyapcert.internal.problem.Goal;
import org.lyapcert.internal.problem.Problem;

/** Gathers the rows of a sweep into its figure. */
final class SweepFigure {
  private final Path path;
  private final Grid grid;
  private final boolean svg;
  private final Figure figure;

  SweepFigure(Path path, Grid grid, Map<String, String> settings) {
    this.path = path;
    this.grid = grid;
    String name = path.toString().toLowerCase(Locale.ROOT);
    this.svg = name.endsWith(".svg");
    if (!svg && !name.endsWith(".png"))
      throw new UserError("--plot " + path + ": the name must end in .svg or .png");
    Set<Goal.Kind> goals =
        grid.files().stream()
            .map(file -> file.with(settings, Problem::goal).kind())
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
    figure
        .series()
        .get(point.series())
        .marks()
        .add(
            new Figure.Mark(
                point.places(),
                row.status().equals("proved"),
                row.upper().isEmpty() ? Double.NaN : Double.parseDouble(row.upper())));
  }

  void write() {
    System.setProperty("java.awt.headless", "true");
    try {
      AtomicFiles.write(path, svg ? figure.svg() : figure.png());
    } catch (IOException e) {
      throw UserError.of(path, "write", e);
    } catch (LinkageError | InternalError | AWTError e) {
      throw new UserError(
          path
              + ": cannot draw: this Java has no fonts ("
              + e
              + ")\n  hint: the table is complete; install fontconfig and a font, and run the same command again");
    }
  }
}
