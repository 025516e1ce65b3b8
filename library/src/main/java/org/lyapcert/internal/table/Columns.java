package org.lyapcert.internal.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.files.UserError;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.symbolic.NumberField;
import org.lyapcert.internal.syntax.Parser;

/** What the columns of a table mean to a problem: one is audited, and some set constants. */
public final class Columns {
  private static final Pattern TOTAL =
      Pattern.compile("(?i)\\W*((grand|sub)[ -]?)?(totals?|sum)\\W*");
  private static final Pattern STATISTIC =
      Pattern.compile(
          "(?i)\\W*(mean|average|avg|median|min(imum)?|max(imum)?|std|count|overall|all)\\W*");

  private final Table table;
  private final int audited;
  private final Map<String, Integer> constants = new LinkedHashMap<>();
  private final List<String> unused = new ArrayList<>();
  private final List<Table.Row> data = new ArrayList<>();
  private final List<String> skipped = new ArrayList<>();
  private final Numerals numerals;

  /**
   * @param names the constants that a column can set
   * @param taken those that --set has given
   */
  public Columns(Table table, String column, List<String> names, Set<String> taken) {
    this.table = table;
    List<Integer> named = table.header().find(column);
    if (named.size() > 1) throw inHeader("more than one column is named `" + column + "`");
    audited = named.get(0);
    match(names, taken);
    for (Table.Row row : table.rows()) {
      if (isTotals(row)) skipped.add("line " + row.line() + " (totals)");
      else if (data.isEmpty() && isUnits(row)) skipped.add("line " + row.line() + " (units)");
      else data.add(row);
    }
    if (data.isEmpty()) throw inHeader("there is no row of numbers below the header");
    numerals =
        Numerals.of(
            Stream.concat(Stream.of(audited), constants.values().stream())
                .flatMap(i -> data.stream().map(row -> row.cell(i)))
                .toList());
  }

  private void match(List<String> names, Set<String> taken) {
    List<String> header = table.header().cells();
    for (int i = 0; i < header.size(); i++) {
      if (i == audited || header.get(i).isEmpty()) continue;
      List<String> meant = Table.matches(header.get(i), names).stream().map(names::get).toList();
      if (meant.isEmpty()) {
        unused.add(header.get(i));
        continue;
      }
      String name = meant.get(0);
      if (meant.size() > 1)
        throw inHeader("the column `" + header.get(i) + "` may be " + String.join(" or ", meant));
      if (constants.put(name, i) != null) throw inHeader("two columns set `" + name + "`");
      if (taken.contains(name)) throw inHeader("both a column and --set give `" + name + "`");
    }
  }

  private UserError inHeader(String message) {
    return UserError.at(table.path(), table.header().line(), message, "");
  }

  /** "Average" may also name a method, so it marks only a row that sets no constant. */
  private boolean isTotals(Table.Row row) {
    String label = row.cells().stream().filter(cell -> !cell.isEmpty()).findFirst().orElse("");
    return TOTAL.matcher(label).matches()
        || (STATISTIC.matcher(label).matches() && !constants.isEmpty() && !setsAny(row));
  }

  private boolean isUnits(Table.Row row) {
    String value = row.cell(audited);
    return !row.hasNumber()
        && !isNumber(value)
        && !setsAny(row)
        && !(constants.isEmpty() && Numerals.isMissing(value));
  }

  private boolean setsAny(Table.Row row) {
    return constants.values().stream()
        .map(row::cell)
        .anyMatch(cell -> isNumber(cell) || cell.matches("\\[.*\\d.*,.*]"));
  }

  private static boolean isNumber(String cell) {
    if (Numerals.isNumeral(cell)) return true;
    try {
      Parser.constant(cell, new NumberField());
      return true;
    } catch (InputException e) {
      return false;
    }
  }

  /** The rows without those of units and totals. */
  public List<Table.Row> data() {
    return data;
  }

  public String label() {
    return table.header().cell(audited);
  }

  /** What is and is not used, so that a misspelt heading does not pass unseen. */
  public String description() {
    return "columns that set a constant: "
        + (constants.isEmpty() ? "none" : String.join(", ", constants.keySet()))
        + (unused.isEmpty() ? "" : "; columns not used: " + String.join(", ", unused))
        + (skipped.isEmpty() ? "" : "\nrows that are not data: " + String.join(", ", skipped));
  }

  /** The audited value of a row; null if it is missing. */
  public @Nullable String value(Table.Row row) {
    int width = table.header().cells().size();
    if (row.cells().size() > width)
      throw new UserError(
          "the row has "
              + row.cells().size()
              + " cells and the header "
              + width
              + "; a decimal comma needs quotes, or semicolons between the cells");
    return Numerals.isMissing(row.cell(audited)) ? null : numerals.read(row.cell(audited));
  }

  /** Hands on each constant that a row sets. A missing one is a mistake, if it is needed. */
  public void settings(Table.Row row, boolean needed, BiConsumer<String, String> setting) {
    constants.forEach(
        (name, i) -> {
          String cell = row.cell(i);
          if (!Numerals.isMissing(cell)) setting.accept(name, numerals.read(cell));
          else if (needed)
            throw new UserError(
                "the column `"
                    + table.header().cell(i)
                    + "` "
                    + (cell.isEmpty() ? "is empty" : "has no value (" + cell + ")"));
        });
  }
}
