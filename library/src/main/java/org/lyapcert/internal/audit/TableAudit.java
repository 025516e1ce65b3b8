package org.lyapcert.internal.audit;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.files.CertificateFolder;
import org.lyapcert.internal.files.ProblemFile;
import org.lyapcert.internal.files.UserError;
import org.lyapcert.internal.job.Search;
import org.lyapcert.internal.job.Workers;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.report.Json;
import org.lyapcert.internal.report.Report;
import org.lyapcert.internal.report.Tally;
import org.lyapcert.internal.report.Verdict;
import org.lyapcert.internal.search.Outcome;
import org.lyapcert.internal.symbolic.LimitException;
import org.lyapcert.internal.syntax.Parser;
import org.lyapcert.internal.table.Columns;
import org.lyapcert.internal.table.Table;

/** Audits each row of a table; the columns that name a constant set it. */
public final class TableAudit {
  /** The verdict on one row, which is numbered from 1 and starts at a line of the file. */
  public record Row(int number, long line, Verdict verdict, String text, ObjectNode json) {}

  private record Answer(Verdict verdict, boolean conditional, String text, ObjectNode json) {}

  private final ProblemFile problem;
  private final Columns columns;
  private final Search search;
  private final boolean factor;
  private final @Nullable CertificateFolder certificates;

  public TableAudit(
      ProblemFile problem,
      Table table,
      String column,
      boolean factor,
      Search search,
      @Nullable CertificateFolder certificates) {
    this.problem = problem;
    this.search = search;
    this.factor = factor;
    this.certificates = certificates;
    problem.preview(search.settings(), parsed -> Audit.Unit.of(parsed, factor));
    columns =
        new Columns(
            table,
            column,
            problem.preview(search.settings(), ProblemFile::settable),
            search.settings().keySet());
  }

  public String description() {
    return columns.description();
  }

  /** Hands on the verdicts in the table's order, each as soon as those before it are known. */
  public Tally run(Workers workers, Consumer<Row> rows) {
    Tally tally = new Tally();
    Map<Integer, Answer> early = new HashMap<>();
    workers.run(
        IntStream.range(0, columns.data().size()).iterator(),
        this::answer,
        (index, answer) -> {
          early.put(index, answer);
          for (Answer next; (next = early.remove(tally.total())) != null; ) {
            long line = columns.data().get(tally.total()).line();
            tally.add(next.verdict, next.conditional);
            rows.accept(new Row(tally.total(), line, next.verdict, next.text, next.json));
          }
        });
    return tally;
  }

  private Answer answer(int index) {
    Table.Row row = columns.data().get(index);
    Map<String, String> values = new LinkedHashMap<>();
    Answer answer;
    try {
      String value = columns.value(row);
      columns.settings(row, value != null, values::put);
      answer =
          value == null
              ? without(Verdict.MISSING, shown(values) + columns.label() + " has no value")
              : audit(index + 1, values, value);
    } catch (UserError | InputException | LimitException e) {
      String reason = String.valueOf(e.getMessage()).replaceAll("\\R\\s*", "; ");
      if (e instanceof InputException input)
        reason += " (" + problem.path() + ":" + input.position().line() + ")";
      answer = without(Verdict.ERROR, reason);
    }
    values.forEach(answer.json.put("row", index + 1).put("line", row.line()).putObject("set")::put);
    return answer;
  }

  private Answer without(Verdict verdict, String reason) {
    ObjectNode json = Json.outcome(Outcome.undecided(reason), problem.text(), null, 0);
    return new Answer(verdict, false, reason, json.put("status", verdict.word()));
  }

  private Answer audit(int number, Map<String, String> values, String value) {
    Search here = search.at(values);
    Audit audit =
        Audit.of(
            Parser.parse(problem.text(), here.settings()), columns.label(), value, factor, here);
    Outcome outcome = audit.outcome();
    Path kept =
        certificates == null ? null : certificates.keep(problem.stem() + "-row-" + number, outcome);
    String proviso = outcome.status() == Outcome.Status.PROVED ? Report.proviso(outcome) : "";
    return new Answer(
        Verdict.of(outcome),
        !proviso.isEmpty(),
        shown(values) + columns.label() + "=" + value + proviso + ": " + audit.line(),
        audit.json(problem.text(), kept, search.digits()));
  }

  private static String shown(Map<String, String> values) {
    return values.entrySet().stream().map(value -> value + " ").collect(Collectors.joining());
  }
}
