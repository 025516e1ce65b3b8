package org.lyapcert.internal.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.sdpa.MalformedSolution;
import org.lyapcert.internal.search.Options;
import org.lyapcert.internal.search.Outcome;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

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
  private static final int MAX_SOLUTION_BYTES = 64 << 20;

  @Spec private CommandSpec spec;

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

  @Mixin private SearchOptions search;
  @Mixin private Workers workers;

  @Option(names = "--json", description = "Print one JSON object, or for a table an array.")
  private boolean json;

  @Override
  public Integer call() {
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    if (table != null) return auditTable(table, out, err);
    if (column != null || certificates != null)
      throw new UserError("--column and --certificates go with --table");
    if (output != null) TextFiles.checkOutput(output, file);
    if (solution != null) return auditSolution(solution, out);
    if (value == null)
      throw new UserError(
          "say what to audit: --value V, --table CSV --column NAME, or --solution FILE");
    return auditValue(value, out, err);
  }

  private int auditValue(String written, PrintWriter out, PrintWriter err) {
    Options options = Interrupts.watching(search.options(err::println));
    Audit audit =
        ProblemFile.read(file)
            .with(
                search.settings(),
                problem -> Audit.of(problem, "--value", written, factor, options));
    Path kept = Report.save(audit.outcome(), output);
    if (json) out.println(Json.text(audit.json(kept, search.digits())));
    else out.print(Report.text(audit.outcome(), kept) + audit.summary());
    return Exit.of(audit.outcome().status());
  }

  private int auditSolution(Path path, PrintWriter out) {
    if (output != null) TextFiles.checkOutput(output, path);
    String text = TextFiles.read(path, MAX_SOLUTION_BYTES);
    Outcome outcome =
        SdpCommand.withExchange(
            ProblemFile.read(file),
            search,
            value,
            factor,
            exchange -> {
              try {
                return exchange.audit(text);
              } catch (MalformedSolution e) {
                throw UserError.at(path, text, e);
              }
            });
    Path kept = Report.save(outcome, output);
    if (json) out.println(Json.text(Json.outcome(outcome, kept, search.digits())));
    else out.print(Report.text(outcome, kept));
    return Exit.of(outcome.status());
  }

  private int auditTable(Path path, PrintWriter out, PrintWriter err) {
    if (value != null || solution != null)
      throw new UserError("--table goes without --value and --solution");
    if (column == null) throw new UserError("--table needs --column, to name the audited values");
    if (output != null)
      throw new UserError("a table has a certificate for each row; use --certificates DIR, not -o");
    TableAudit audit =
        new TableAudit(
            ProblemFile.read(file), Table.read(path, column), column, search, factor, certificates);
    if (certificates != null) TextFiles.makeFolder(certificates);
    return audit.run(workers, json, out, err);
  }
}
