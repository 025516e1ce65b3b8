package org.lyapcert.internal.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.files.Certificates;
import org.lyapcert.internal.files.ProblemFile;
import org.lyapcert.internal.files.UserError;
import org.lyapcert.internal.job.Search;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.report.Json;
import org.lyapcert.internal.report.Report;
import org.lyapcert.internal.search.Outcome;
import org.lyapcert.internal.statement.Theorem;
import org.lyapcert.internal.verifier.Verified;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lyapcert verify}. */
@Command(
    name = "verify",
    description = "Check certificates exactly, with no solver, and print what each establishes.",
    footer = {
      "%nExamples:",
      "  lyapcert verify gradient-descent.cert.json",
      "  lyapcert verify gradient-descent.cert.json --problem examples/gradient-descent.lyap"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class VerifyCommand implements Callable<Integer> {
  private record Answer(boolean valid, String text, ObjectNode json) {}

  private final Session session;

  @Parameters(paramLabel = "CERT", arity = "1..*", description = "The certificates.")
  private List<Path> files;

  @Option(
      names = "--problem",
      paramLabel = "FILE",
      description = "Also confirm that each certificate is about this problem.")
  private @Nullable Path problem;

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "A value to set in that problem.")
  private List<String> settings = new ArrayList<>();

  @Option(names = "--json", description = "Print a JSON array, with one object a certificate.")
  private boolean json;

  VerifyCommand(Session session) {
    this.session = session;
  }

  @Override
  public Integer call() {
    if (problem == null && !settings.isEmpty())
      throw new UserError("--set goes with --problem; a certificate holds its own values");
    Map<String, String> values = SearchOptions.settings(settings);
    ProblemFile expected = problem == null ? null : session.files.problem(problem);
    boolean open = expected != null && expected.with(values, Problem::goal).seeksValue();
    for (Path file : files) {
      if (!session.files.exists(file))
        throw UserError.of(file, "read", new NoSuchFileException(file.toString()));
    }
    List<Answer> answers =
        files.parallelStream().map(file -> answer(file, expected, values, open)).toList();
    PrintWriter out = session.out;
    ArrayNode array = Json.object().arrayNode();
    for (Answer answer : answers) {
      array.add(answer.json);
      if (!answer.valid) session.err.println(answer.text);
      else if (!json) out.println(answer.text);
    }
    if (json) out.println(Json.text(array));
    return answers.stream().allMatch(Answer::valid) ? Exit.PROVED : Exit.REFUTED;
  }

  /** A goal that is {@code open} has many answers, so the first line says which this is. */
  private Answer answer(
      Path file, @Nullable ProblemFile expected, Map<String, String> values, boolean open) {
    try {
      Verified verified = Certificates.verify(session.files, file);
      if (expected != null) Certificates.confirm(file, verified, expected, values);
      String theorem = Theorem.text(verified);
      Outcome outcome = new Outcome(verified, null, "");
      String verdict =
          outcome.status() == Outcome.Status.UNDECIDED
              ? "only a lower bound"
              : Report.verdict(outcome);
      return new Answer(
          true,
          (open ? file + " " + Report.answer(verified) + "\n\n" : "")
              + theorem
              + "\n"
              + file
              + ": valid, "
              + verdict,
          json
              ? Json.outcome(outcome, verified.certificate().source(), file, Search.DIGITS)
                  .put("valid", true)
                  .put("theorem", theorem)
              : Json.object());
    } catch (Certificates.Invalid e) {
      String reason = String.valueOf(e.getMessage());
      return new Answer(
          false,
          reason,
          Json.object()
              .put("status", "invalid")
              .put("certificate", file.toString())
              .put("valid", false)
              .put("note", reason)
              .set("error", Json.error(e.detail())));
    }
  }
}
