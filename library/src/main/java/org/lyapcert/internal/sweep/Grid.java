package org.lyapcert.internal.sweep;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.files.ProblemFile;
import org.lyapcert.internal.files.UserError;
import org.lyapcert.internal.job.Search;
import org.lyapcert.internal.search.Options;
import org.lyapcert.internal.search.Outcome;
import org.lyapcert.internal.symbolic.Limits;
import org.lyapcert.internal.syntax.Spelling;

/**
 * The points of a sweep, numbered: by file, then by lift, then by each axis in turn.
 *
 * @param lifts the lifts to compare, or none
 */
public record Grid(List<ProblemFile> files, List<Integer> lifts, List<Axis> axes) {
  private static final long MAX_POINTS = 100_000_000;

  /** One curve or heat map is one series: a file at a lift. */
  public record Point(int series, ProblemFile file, @Nullable Integer lift, List<Integer> places) {}

  public Grid {
    double size = (double) files.size() * Math.max(1, lifts.size());
    for (Axis axis : axes) size *= axis.values().size();
    if (size > MAX_POINTS)
      throw new UserError("the sweep passes the limit of " + MAX_POINTS + " points");
    if (files.stream().map(Grid::cell).distinct().count() < files.size())
      throw new UserError("a file is given twice");
  }

  /** The grid of some ranges, each of which must name a constant of every problem. */
  public static Grid of(
      List<ProblemFile> files, List<Integer> lifts, List<String> ranges, Search search) {
    if (ranges.isEmpty() || ranges.size() > 2)
      throw new UserError("a sweep is over one or two parameters");
    if (!lifts.isEmpty() && search.options().lift() != null)
      throw new UserError("give --lift or --lifts, not both");
    if (lifts.stream().distinct().filter(n -> n >= 0 && n <= Limits.LIFT).count() < lifts.size())
      throw new UserError("--lifts: give different lifts from 0 to the limit of " + Limits.LIFT);
    List<Axis> axes = ranges.stream().map(Axis::parse).toList();
    Set<String> given = new HashSet<>(search.settings().keySet());
    for (Axis axis : axes) {
      if (!given.add(axis.name())) throw new UserError("`" + axis.name() + "` is set twice");
    }
    for (ProblemFile file : files) {
      List<String> names = file.preview(search.settings(), ProblemFile::settable);
      for (Axis axis : axes) {
        if (names.contains(axis.name())) continue;
        throw UserError.at(
            file.path(),
            1,
            "there is no `let` or `param` named `" + axis.name() + "` to sweep",
            axis.name().equals("lift")
                ? "compare lifts with --lifts 0,1,2"
                : Spelling.suggest(axis.name(), names));
      }
    }
    return new Grid(files, lifts, axes);
  }

  /**
   * Searches at a point, for no more than a sweep reports; throws {@link UserError} if it is
   * invalid.
   */
  public Outcome prove(Point point, Search search) {
    Options brief = search.options().withBrief(true);
    Search here =
        search.at(values(point)).with(point.lift == null ? brief : brief.withLift(point.lift));
    return point.file.with(here.settings(), here::prove);
  }

  /** The points of shard I/N. Shards take turns, so that each gets its share of a hard corner. */
  public BitSet share(String shard) {
    Matcher parts = Pattern.compile("([1-9]\\d{0,8})/([1-9]\\d{0,8})").matcher(shard);
    if (!parts.matches() || Integer.parseInt(parts.group(1)) > Integer.parseInt(parts.group(2)))
      throw new UserError("--shard " + shard + ": write I/N, with I from 1 to N");
    BitSet share = new BitSet();
    int stride = Integer.parseInt(parts.group(2));
    for (int i = Integer.parseInt(parts.group(1)) - 1, size = size(); i < size; i += stride)
      share.set(i);
    return share;
  }

  int series() {
    return files.size() * Math.max(1, lifts.size());
  }

  public int size() {
    return axes.stream().mapToInt(axis -> axis.values().size()).reduce(series(), (a, b) -> a * b);
  }

  public Point point(int index) {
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

  public Map<String, String> values(Point point) {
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
    values(point).values().forEach(value -> cells.add(Axis.cell(value)));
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
      Integer place = axis.place(row.get(column++));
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

  /** The start of a file name that no other point has, and that every system accepts. */
  String certificateName(Point point) {
    StringBuilder name = new StringBuilder(escaped(label(point.file)));
    if (point.lift != null) name.append(",lift=").append(point.lift);
    values(point).forEach((key, value) -> name.append("," + escaped(key) + "=" + escaped(value)));
    return name.toString();
  }

  private static String escaped(String text) {
    return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("*", "%2A");
  }
}
