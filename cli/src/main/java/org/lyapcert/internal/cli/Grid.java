package org.lyapcert.internal.cli;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The points of a sweep, numbered: by file, then by lift, then by each axis in turn.
 *
 * @param lifts the lifts to compare, or none
 */
record Grid(List<ProblemFile> files, List<Integer> lifts, List<Axis> axes) {
  private static final long MAX_POINTS = 100_000_000;

  /** One curve or heat map is one series: a file at a lift. */
  record Point(int series, ProblemFile file, @Nullable Integer lift, List<Integer> places) {}

  Grid {
    double size = (double) files.size() * Math.max(1, lifts.size());
    for (Axis axis : axes) size *= axis.values().size();
    if (size > MAX_POINTS)
      throw new UserError("the sweep passes the limit of " + MAX_POINTS + " points");
    if (files.stream().map(Grid::cell).distinct().count() < files.size())
      throw new UserError("a file is given twice");
  }

  int series() {
    return files.size() * Math.max(1, lifts.size());
  }

  int size() {
    return axes.stream().mapToInt(axis -> axis.values().size()).reduce(series(), (a, b) -> a * b);
  }

  Point point(int index) {
    List<Integer> places = new ArrayList<>();
    for (int a = axes.size() - 1; a >= 0; a--) {
      places.add(0, index % axes.get(a).values().size());
      index /= axes.get(a).values().size();
    }
    return lifts.isEmpty()
        ? new Point(index, files.get(index), null, places)
        : new Point(
            index, files.get(index / lifts.size()), lifts.get(index % lifts.size()), places);
  }

  Map<String, String> values(Point point) {
    Map<String, String> values = new LinkedHashMap<>();
    for (int a = 0; a < axes.size(); a++)
      values.put(axes.get(a).name(), axes.get(a).values().get(point.places.get(a)));
    return values;
  }

  /** The headings of the cells that identify a point. */
  List<String> headings() {
    List<String> headings = new ArrayList<>(List.of("file"));
    if (!lifts.isEmpty()) headings.add("lift");
    axes.forEach(axis -> headings.add(axis.name()));
    return headings;
  }

  List<String> cells(Point point) {
    List<String> cells = new ArrayList<>(List.of(cell(point.file)));
    if (point.lift != null) cells.add(point.lift.toString());
    cells.addAll(values(point).values());
    return cells;
  }

  /** The point whose cells a row starts with, or -1. */
  int index(List<String> row) {
    int column = 0;
    int index = files.stream().map(Grid::cell).toList().indexOf(row.get(column++));
    if (!lifts.isEmpty()) {
      int lift = lifts.stream().map(String::valueOf).toList().indexOf(row.get(column++));
      index = index < 0 || lift < 0 ? -1 : index * lifts.size() + lift;
    }
    for (Axis axis : axes) {
      Integer place = axis.places().get(row.get(column++));
      index = index < 0 || place == null ? -1 : index * axis.values().size() + place;
    }
    return index;
  }

  /** A file's path on one line, with ./ in front where a spreadsheet would see a formula. */
  static String cell(ProblemFile file) {
    return file.path().toString().replaceAll("\\p{Cc}", "?").replaceFirst("^(?=[=+@\\s-])", "./");
  }

  /** The shortest name that tells a file from the others. */
  String label(ProblemFile file) {
    boolean unique = files.stream().filter(f -> f.stem().equals(file.stem())).count() == 1;
    return (unique ? file.stem() : cell(file)).replaceAll("\\p{Cc}", "?");
  }

  /** A file name that no other point has, and that every system accepts. */
  String certificateName(Point point) {
    StringBuilder name = new StringBuilder(escaped(label(point.file)));
    if (point.lift != null) name.append(",lift=").append(point.lift);
    values(point).forEach((key, value) -> name.append("," + escaped(key) + "=" + escaped(value)));
    return name + ".cert.json";
  }

  private static String escaped(String text) {
    return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("*", "%2A");
  }
}
