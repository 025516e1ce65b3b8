package org.lyapcert.internal.cli;

import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.explain.LatexExplanation;
import org.lyapcert.internal.explain.MarkdownExplanation;
import org.lyapcert.internal.explain.TextExplanation;
import org.lyapcert.internal.files.Certificates;
import org.lyapcert.internal.files.UserError;
import org.lyapcert.internal.verifier.Verified;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lyapcert explain}. */
@Command(
    name = "explain",
    description = "Verify a certificate, and write its theorem and proof for people.",
    footer = {
      "%nExamples:",
      "  lyapcert explain gradient-descent.cert.json",
      "  lyapcert explain gradient-descent.cert.json --format latex -o appendix.tex"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class ExplainCommand implements Callable<Integer> {
  private final Session session;

  @Parameters(paramLabel = "CERT", description = "The certificate.")
  private Path file;

  @Option(names = "--format", paramLabel = "text|latex|markdown", description = "Default: text.")
  private String format = "text";

  @Option(names = "--full", description = "Keep every square, and the whole of an instance.")
  private boolean full;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write to this file, not to standard output.")
  private @Nullable Path output;

  ExplainCommand(Session session) {
    this.session = session;
  }

  @Override
  public Integer call() {
    BiFunction<Verified, Boolean, String> writer =
        switch (format.toLowerCase(Locale.ROOT)) {
          case "text" -> TextExplanation::of;
          case "latex" -> LatexExplanation::of;
          case "markdown" -> MarkdownExplanation::of;
          default ->
              throw new UserError("--format takes text, latex or markdown, not `" + format + "`");
        };
    session.files.checkOutput(output, file);
    String text = writer.apply(Certificates.verify(session.files, file), full);
    if (output == null) session.out.print(text);
    else session.files.write(output, text);
    return Exit.PROVED;
  }
}
