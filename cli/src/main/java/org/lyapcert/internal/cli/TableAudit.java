package org.lyapcert.internal.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.search.Outcome;
import org.lyapcert.internal.symbolic.LimitException;
import org.lyapcert.internal.syntax.Parser;

/** Audits each row of a table; the columns that name a constant set it. */
final class TableAudit {
  private static final String BAD = "error";

  private record Verdict(String status, String text, ObjectNode json) {}

  private final ProblemFile problem;
  private final Table table;
  private final SearchOptions search;
  private final boolean factor;
  private final @Nullable Path certificates;
  private final int audited;
  private final Map<String, Integer> constants = new LinkedHashMap<>();
  private final List<String> ignored = new ArrayList<>();
  private final Numerals numerals;

  TableAudit(
      ProblemFile problem,
      Table table,
      String column,
      SearchOptions search,
      boolean factor,
      @Nullable Path certificates) {
    this.problem = problem;
    this.table = table;
    this.search = search;
    this.factor = factor;
    this.certificates = certificates;
    List<Integer> named = table.header().find(column);
    if (named.size() > 1) throw inHeader("more than one column is named `" + column + "`");
    audited = named.get(0);
    problem.with(search.settings(), parsed -> Audit.Unit.of(parsed, factor));
    search.options(message -> {}); // a bad flag is no fault of a row
    matchColumns(problem.settable(search.settings()));
    numerals =
        Numerals.of(
            Stream.concat(Stream.of(audited), constants.values().stream())
                .flatMap(i -> table.rows().stream().map(row -> row.cell(i)))
                .toList());
  }

  private void matchColumns(List<String> names) {
    List<String> header = table.header().cells();
    for (int i = 0; i < header.size(); i++) {
      if (i == audited || header.get(i).isEmpty()) continue;
      List<String> meant = Table.matches(header.get(i), names).stream().map(names::get).toList();
      if (meant.isEmpty()) {
        ignored.add(header.get(i));
        continue;
      }
      String name = meant.get(0);
      if (meant.size() > 1)
        throw inHeader("the column `" + header.get(i) + "` may be " + String.join(" or ", meant));
      if (constants.put(name, i) != null) throw inHeader("two columns set `" + name + "`");
      if (search.settings().containsKey(name))
        throw inHeader("both a column and --set give `" + name + "`");
    }
  }

  private UserError inHeader(String message) {
    return new UserError(table.path() + ":" + table.header().line() + ":1: " + message);
  }

  /** Prints the verdicts in the table's order, and gives the exit code. */
  int run(Workers workers, boolean json, PrintWriter out, PrintWriter err) {
    PrintWriter prose = json ? err : out;
    prose.println(
        "columns that set a constant: "
            + (constants.isEmpty() ? "none" : String.join(", ", constants.keySet()))
            + (ignored.isEmpty() ? "" : "; columns not used: " + String.join(", ", ignored)));
    ArrayNode array = Json.object().arrayNode();
    Map<String, Integer> counts = new HashMap<>();
    Map<Integer, Verdict> early = new HashMap<>();
    workers.run(
        IntStream.range(0, table.rows().size()).iterator(),
        i -> verdict(i + 1, table.rows().get(i)),
        (i, verdict) -> {
          early.put(i, verdict);
          for (Verdict next; (next = early.remove(array.size())) != null; ) {
            long line = table.rows().get(array.size()).line();
            array.add(next.json);
            counts.merge(next.status, 1, Integer::sum);
            if (!json) out.printf("row %s: %-9s %s%n", array.size(), next.status, next.text);
            if (next.status.equals(BAD))
              err.println(table.path() + ":" + line + ":1: " + next.text);
          }
        });
    if (json) out.println(Json.text(array));
    prose.println(
        array.size()
            + (array.size() == 1 ? " row: " : " rows: ")
            + Stream.of("proved", "refuted", "undecided", BAD)
                .map(s -> counts.getOrDefault(s, 0) + " " + (s.equals(BAD) ? "bad" : s))
                .collect(Collectors.joining(", ")));
    if (counts.containsKey("refuted")) return Exit.REFUTED;
    if (counts.containsKey("undecided")) return Exit.UNDECIDED;
    return counts.containsKey(BAD) ? Exit.BAD_INPUT : Exit.PROVED;
  }

  private Verdict verdict(int number, Table.Row row) {
    Map<String, String> values = new LinkedHashMap<>();
    Verdict verdict;
    try {
      verdict = audit(number, row, values);
    } catch (UserError | InputException | LimitException e) {
      String reason = String.valueOf(e.getMessage()).replaceAll("\\R\\s*", "; ");
      if (e instanceof InputException input)
        reason += " (" + problem.path() + ":" + input.position().line() + ")";
      verdict =
          new Verdict(
              BAD,
              reason,
              Json.outcome(new Outcome(null, null, reason), null, 0).put("status", BAD));
    }
    values.forEach(verdict.json.put("row", number).put("line", row.line()).putObject("set")::put);
    return verdict;
  }

  private Verdict audit(int number, Table.Row row, Map<String, String> values) {
    int width = table.header().cells().size();
    if (row.cells().size() > width)
      throw new UserError(
          "the row has "
              + row.cells().size()
              + " cells and the header "
              + width
              + "; a decimal comma needs quotes, or semicolons between the cells");
    constants.forEach((name, i) -> values.put(name, cell(row, i)));
    String value = cell(row, audited);
    Map<String, String> settings = search.settings();
    settings.putAll(values);
    String label = table.header().cell(audited);
    Audit audit =
        Audit.of(
            Parser.parse(problem.text(), settings),
            label,
            value,
            factor,
            search.options(message -> {}));
    Path written =
        Report.save(
            audit.outcome(),
            certificates == null
                ? null
                : certificates.resolve(problem.stem() + "-row-" + number + ".cert.json"));
    StringBuilder text = new StringBuilder();
    values.forEach((name, setting) -> text.append(name + "=" + setting + " "));
    return new Verdict(
        Json.word(audit.outcome().status()),
        text + label + "=" + value + ": " + audit.line(),
        audit.json(written, search.digits()));
  }

  private String cell(Table.Row row, int column) {
    if (row.cell(column).isEmpty())
      throw new UserError("the column `" + table.header().cell(column) + "` is empty");
    return numerals.read(row.cell(column));
  }
}
