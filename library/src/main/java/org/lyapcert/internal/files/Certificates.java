package org.lyapcert.internal.files;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.certificate.CertificateReader;
import org.lyapcert.internal.certificate.CertificateWriter;
import org.lyapcert.internal.certificate.FormatException;
import org.lyapcert.internal.kernel.Rejection;
import org.lyapcert.internal.problem.Printer;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.search.Outcome;
import org.lyapcert.internal.syntax.Parser;
import org.lyapcert.internal.verifier.Verified;
import org.lyapcert.internal.verifier.Verifier;

/** Reads and writes certificate files. */
public final class Certificates {
  private Certificates() {}

  /** The verified content of a file; throws {@link Invalid} if it is malformed or wrong. */
  public static Verified verify(Workspace files, Path file) {
    String text = files.read(file, CertificateReader.MAX_BYTES);
    try {
      return Verifier.verify(CertificateReader.read(text));
    } catch (FormatException e) {
      throw new Invalid(UserError.at(file, e.line(), e.column(), "invalid: " + e.getMessage(), ""));
    } catch (Rejection e) {
      throw new Invalid(UserError.at(file, 0, "invalid: " + e.getMessage(), ""));
    }
  }

  /** Throws {@link Invalid} unless a certificate is about a problem, at these settings. */
  public static void confirm(
      Path file, Verified verified, ProblemFile problem, Map<String, String> settings) {
    String reason = difference(verified, problem.with(settings, parsed -> parsed));
    if (reason != null)
      throw new Invalid(UserError.at(file, 0, "not about " + problem.path() + ": " + reason, ""));
  }

  private static @Nullable String difference(Verified verified, Problem problem) {
    Problem own = verified.problem();
    // A formula is the certificate's answer, and no part of its question.
    Problem asked = own.formula() == null ? own : Parser.parse(own.source(), own.settings());
    List<String> actual = statement(asked);
    List<String> expected = statement(problem);
    for (int i = 0; i < Math.min(actual.size(), expected.size()); i++) {
      if (!actual.get(i).equals(expected.get(i)))
        return "it has `"
            + actual.get(i).strip()
            + "` where the problem has `"
            + expected.get(i).strip()
            + "`";
    }
    return verified.claimed() != null && asked.goal().limit() != null
        ? "it is about an audited value, not the stated rate"
        : null;
  }

  /** A problem as it was understood: comments, layout and spellings do not count. */
  private static List<String> statement(Problem parsed) {
    return Stream.concat(
            Printer.assumptions(parsed).stream(), Stream.of(Printer.text(parsed.goal())))
        .toList();
  }

  /** Writes the certificate of a decided goal, and gives its path. */
  public static @Nullable Path save(Workspace files, Outcome outcome, @Nullable Path target) {
    Certificate certificate = outcome.certificate();
    if (target == null || certificate == null) return null;
    files.write(target, CertificateWriter.write(certificate));
    return target;
  }

  /** A certificate is not valid; the message names the file and the cause. */
  public static final class Invalid extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final UserError mistake;

    Invalid(UserError mistake) {
      super(mistake.getMessage(), null, false, false);
      this.mistake = mistake;
    }

    public UserError.Detail detail() {
      return mistake.detail();
    }
  }
}
