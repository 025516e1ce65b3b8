package org.lyapcert.internal.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.audit.Audit;
import org.lyapcert.internal.audit.OutsideSolver;
import org.lyapcert.internal.audit.TableAudit;
import org.lyapcert.internal.files.CertificateFolder;
import org.lyapcert.internal.files.ProblemFile;
import org.lyapcert.internal.files.UserError;
import org.lyapcert.internal.files.Workspace;
import org.lyapcert.internal.job.Search;
import org.lyapcert.internal.job.Workers;
import org.lyapcert.internal.report.Json;
import org.lyapcert.internal.report.Tally;
import org.lyapcert.internal.report.Verdict;
import org.lyapcert.internal.search.Outcome;
import org.lyapcert.internal.table.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lyapcert audit}. */
@Command(
    name = "audit",
    description = "Prove or refute someone's number, table of numbers, or solver output.",
    footer = {
      "%nExamples:",
      "  lyapcert audit examples/gradient-descent.lyap --value 0.81768",
      "  lyapcert audit examples/gradient-descent.lyap --table factors.csv --column factor --factor",
      "  lyapcert audit examples/gradient-descent.lyap --solution gd.sol --value 0.82"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class AuditCommand implements Callable<Integer> {

  private final Session session;

  @Parameters(paramLabel = "FILE", description = "The problem.")
  private Path file;

  @Option(
      names = "--value",
      paramLabel = "V",
      description = "The rate ρ or the bound to audit. It is exact: 0.82, 9/11, 1-sqrt(0.1).")
  private @Nullable String value;

  @Option(
      names = "--table",
      paramLabel = "CSV",
      description = "A CSV or TSV file of values. Columns that name a constant set it.")
  private @Nullable Path table;

  @Option(names = "--column", paramLabel = "NAME", description = "The table's column to audit.")
  private @Nullable String column;

  @Option(
      names = "--solution",
      paramLabel = "FILE",
      description = "What CSDP or SDPA made of `lyapcert sdp`. Repeat the flags that it was given.")
  private @Nullable Path solution;

  @Option(names = "--factor", description = "The values are factors ρ², not rates ρ.")
  private boolean factor;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "CERT",
      description = "Keep the certificate of the verdict in this file.")
  private @Nullable Path output;

  @Option(
      names = "--certificates",
      paramLabel = "DIR",
      description = "Keep the certificate of each row of a table in this folder.")
  private @Nullable Path certificates;

  @Option(
      names = "--plot",
      paramLabel = "SVG|PNG",
      description = "Draw the worst run that is found, and its measure against the bound.")
  private @Nullable Path plot;

  @Mixin private SearchOptions options;
  @Mixin private JobsOption jobs;

  @Option(names = "--json", description = "Print one JSON object, or for a table an array.")
  private boolean json;

  AuditCommand(Session session) {
    this.session = session;
  }

  @Override
  public Integer call() {
    Search search = options.search(session);
    if (table != null) return auditTable(table, search);
    if (column != null || certificates != null)
      throw new UserError("--column and --certificates go with --table");

    if (solution != null) return auditSolution(solution, search);
    if (value == null)
      throw new UserError(
          "say what to audit: --value V, --table CSV --column NAME, or --solution FILE");
    return auditValue(value, search);
  }

  private int auditValue(String written, Search search) {
    Delivery delivery = new Delivery(session, List.of(file), output, plot, json);
    ProblemFile problem = session.files.problem(file);
    Audit audit =
        problem.with(
            search.settings(),
            parsed ->
                Audit.of(JitCompiler.suiting(parsed, file), "--value", written, factor, search));
    return delivery.deliver(
        audit.outcome(),
        kept -> audit.json(problem.text(), kept, search.digits()),
        audit.summary());
  }

  private int auditSolution(Path path, Search search) {
    Delivery delivery = new Delivery(session, List.of(file, path), output, plot, json);
    ProblemFile problem = session.files.problem(file);
    JitCompiler.suitMany(List.of(problem), search, List.of(file, path));
    Outcome outcome = new OutsideSolver(problem, search, value, factor).audit(session.files, path);
    return delivery.deliver(outcome, problem, search);
  }

  private int auditTable(Path path, Search search) {
    if (value != null || solution != null)
      throw new UserError("--table goes without --value and --solution");
    if (plot != null)
      throw new UserError("--plot draws one run, so it goes with --value, not --table");
    if (column == null) throw new UserError("--table needs --column, to name the audited values");
    if (output != null)
      throw new UserError("a table has a certificate for each row; use --certificates DIR, not -o");
    Workers workers = jobs.workers();
    Workspace files = session.files;
    ProblemFile problem = files.problem(file);
    JitCompiler.suitMany(List.of(problem), search, List.of(file, path));
    TableAudit audit =
        new TableAudit(
            problem,
            Table.read(files, path, column),
            column,
            factor,
            search,
            certificates == null ? null : new CertificateFolder(files, certificates, false));
    if (certificates != null) files.makeFolder(certificates);
    PrintWriter prose = json ? session.err : session.out;
    prose.println(audit.description());
    ArrayNode array = Json.object().arrayNode();
    Tally tally =
        audit.run(
            workers,
            row -> {
              if (json) array.add(row.json());
              else
                session.out.printf(
                    "row %s: %-9s %s%n", row.number(), row.verdict().word(), row.text());
              if (row.verdict() == Verdict.ERROR)
                session.err.println(path + ":" + row.line() + ":1: " + row.text());
            });
    if (json) session.out.println(Json.text(array));
    prose.println(tally.text("row"));
    return Exit.of(tally);
  }
}
