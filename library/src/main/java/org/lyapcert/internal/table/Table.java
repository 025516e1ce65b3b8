package org.lyapcert.internal.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.lyapcert.internal.files.UserError;
import org.lyapcert.internal.files.Workspace;
import org.lyapcert.internal.syntax.Spelling;

/** A table as a paper or a spreadsheet saves it. Its header is a row that names a column. */
public record Table(Path path, Row header, List<Row> rows) {
  private static final int MAX_BYTES = 64 << 20;
  private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');

  /** The cells of a row that starts at some line, without the empty ones at its end. */
  public record Row(long line, List<String> cells) {
    public String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    public boolean hasNumber() {
      return cells.stream().anyMatch(cell -> cell.matches("[+-]?[.,]?\\d[\\d.,/eE+%-]*"));
    }

    /** The columns with a name: as it is spelt if there are any, or else loosely. */
    public List<Integer> find(String name) {
      return matches(name, cells);
    }
  }

  public static Table read(Workspace files, Path path, String column) {
    String text = files.read(path, MAX_BYTES);
    if (text.startsWith("PK\u0003\u0004") || text.indexOf('\0') >= 0)
      throw UserError.at(path, 1, "this is not a text table", "save the sheet as CSV");
    Table best = null;
    List<String> seen = List.of();
    for (char delimiter : DELIMITERS) {
      List<Row> rows = split(text, delimiter);
      for (int i = 0, width = 0; i < rows.size(); i++) {
        Row row = rows.get(i);
        if (width > 0 && row.cells.size() >= width && row.hasNumber()) break;
        if (row.cells.size() > seen.size()) seen = row.cells;
        if (row.find(column).isEmpty()) continue;
        // A title may be the column's name, but it is narrower than the header below it.
        width = row.cells.size();
        if (best == null || width > best.header.cells.size())
          best = new Table(path, row, rows.subList(i + 1, rows.size()));
      }
    }
    if (best == null) {
      String hint = Spelling.suggest(column, seen);
      throw UserError.at(
          path,
          1,
          "no row names a column `" + column + "`",
          seen.isEmpty()
              ? "the table is empty"
              : hint.isEmpty() ? "its widest row has " + String.join(", ", seen) : hint);
    }
    Row header = best.header;
    List<Row> body =
        best.rows.stream()
            .filter(row -> !row.cells.equals(header.cells) && !row.cell(0).startsWith("# "))
            .toList();
    for (Row row : body) {
      if (row.cells.size() > 1 && !row.hasNumber() && !row.find(column).isEmpty())
        throw UserError.at(
            path,
            row.line,
            "a table with other columns starts here; save each as its own file",
            "");
    }
    if (body.isEmpty())
      throw UserError.at(path, header.line, "there is no row below the header", "");
    return new Table(path, header, body);
  }

  private static List<Row> split(String text, char delimiter) {
    CSVFormat format =
        CSVFormat.RFC4180.builder().setDelimiter(delimiter).setIgnoreSurroundingSpaces(true).get();
    try {
      return rows(text, format, 0);
    } catch (UncheckedIOException e) {
      // A stray quote must not swallow the rows below it, so each line is read by itself.
      CSVFormat lenient = format.builder().setTrailingData(true).setLenientEof(true).get();
      List<Row> rows = new ArrayList<>();
      List<String> lines = text.lines().toList();
      for (int i = 0; i < lines.size(); i++) rows.addAll(rows(lines.get(i), lenient, i));
      return rows;
    }
  }

  private static List<Row> rows(String text, CSVFormat format, int linesBefore) {
    List<Row> rows = new ArrayList<>();
    try (CSVParser parser = CSVParser.parse(text, format)) {
      long line = 1;
      for (CSVRecord record : parser) {
        List<String> cells = new ArrayList<>(record.stream().map(Table::trim).toList());
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty())
          cells.remove(cells.size() - 1);
        // This drops empty rows, and the rules and fences of Markdown.
        if (!cells.stream().allMatch(cell -> cell.matches("(:?--+:?|```\\w*)?")))
          rows.add(new Row(linesBefore + line, cells));
        line = parser.getCurrentLineNumber() + 1;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return rows;
  }

  private static String trim(String cell) {
    return cell.replaceAll("[\\u200B\\uFEFF]", "").replaceAll("[\\h\\v\\p{Cc}]+", " ").strip();
  }

  /** The places of a name in a list: as it is spelt if there are any, or else loosely. */
  public static List<Integer> matches(String name, List<String> names) {
    List<Integer> exact =
        IntStream.range(0, names.size()).filter(i -> names.get(i).equals(name)).boxed().toList();
    if (!exact.isEmpty()) return exact;
    String key = key(name);
    return IntStream.range(0, names.size())
        .filter(i -> !key.isEmpty() && key(names.get(i)).equals(key))
        .boxed()
        .toList();
  }

  /** Alpha, α and $\alpha$ are one name, and so are step_size and "Step size". */
  private static String key(String name) {
    StringBuilder key = new StringBuilder();
    Normalizer.normalize(name, Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .codePoints()
        .filter(c -> "$\\{}_- #*:".indexOf(c) < 0)
        .forEach(
            c -> {
              if (c < 'α' || c > 'ω') key.appendCodePoint(c);
              else key.append(Character.getName(c).replaceFirst(".* ", ""));
            });
    return key.toString().toLowerCase(Locale.ROOT).replace("lamda", "lambda");
  }
}
