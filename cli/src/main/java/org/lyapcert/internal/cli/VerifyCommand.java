package org.lyapcert.internal.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.problem.Printer;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.search.Outcome;
import org.lyapcert.internal.statement.Theorem;
import org.lyapcert.internal.verifier.Verified;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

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

  @Spec private CommandSpec spec;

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
  private Map<String, String> settings = new LinkedHashMap<>();

  @Option(names = "--json", description = "Print a JSON array, with one object a certificate.")
  private boolean json;

  @Override
  public Integer call() {
    if (problem == null && !settings.isEmpty())
      throw new UserError("--set goes with --problem; a certificate holds its own values");
    List<String> expected =
        problem == null ? null : ProblemFile.read(problem).with(settings, VerifyCommand::statement);
    for (Path file : files) {
      if (!Files.exists(file))
        throw UserError.of(file, "read", new NoSuchFileException(file.toString()));
    }
    List<Answer> answers = files.parallelStream().map(file -> answer(file, expected)).toList();
    PrintWriter out = spec.commandLine().getOut();
    ArrayNode array = Json.object().arrayNode();
    for (Answer answer : answers) {
      array.add(answer.json);
      if (!answer.valid) spec.commandLine().getErr().println(answer.text);
      else if (!json) out.println(answer.text);
    }
    if (json) out.println(Json.text(array));
    return answers.stream().allMatch(Answer::valid) ? Exit.PROVED : Exit.REFUTED;
  }

  private Answer answer(Path file, @Nullable List<String> expected) {
    try {
      Verified verified = Certificates.verify(file);
      if (expected != null) compare(file, verified, expected);
      String theorem = Theorem.text(verified);
      Outcome outcome = new Outcome(verified, null, "");
      String verdict =
          outcome.status() == Outcome.Status.UNDECIDED
              ? "only a lower bound"
              : Json.word(outcome.status());
      return new Answer(
          true,
          theorem + "\n" + file + ": valid, " + verdict,
          json
              ? Json.outcome(outcome, file, 18).put("valid", true).put("theorem", theorem)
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
              .put("note", reason));
    }
  }

  /** A problem as it was understood: comments, layout and spellings do not count. */
  private static List<String> statement(Problem parsed) {
    return Stream.concat(
            Printer.assumptions(parsed).stream(), Stream.of(Printer.text(parsed.goal())))
        .toList();
  }

  private void compare(Path file, Verified verified, List<String> expected) {
    List<String> actual = statement(verified.problem());
    for (int i = 0; i < Math.min(actual.size(), expected.size()); i++) {
      if (actual.get(i).equals(expected.get(i))) continue;
      throw new Certificates.Invalid(
          file
              + ": not about "
              + problem
              + ": it has `"
              + actual.get(i).strip()
              + "` where the problem has `"
              + expected.get(i).strip()
              + "`");
    }
    if (verified.claimed() != null && verified.problem().goal().limit() != null) {
      throw new Certificates.Invalid(
          file + ": not about " + problem + ": it is about an audited value, not the stated rate");
    }
  }
}
