package org.lyapcert.internal.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.certificate.CertificateWriter;
import org.lyapcert.internal.search.Outcome;
import org.lyapcert.internal.statement.Theorem;
import org.lyapcert.internal.verifier.Verified;

/** What a search ended with, for people. */
final class Report {
  private Report() {}

  /** Writes the certificate of a decided goal, and gives its path. */
  static @Nullable Path save(Outcome outcome, @Nullable Path target) {
    Verified verified = outcome.verified();
    if (target == null || verified == null || outcome.status() == Outcome.Status.UNDECIDED)
      return null;
    TextFiles.write(target, CertificateWriter.write(verified.certificate()));
    return target;
  }

  static String text(Outcome outcome, @Nullable Path certificate) {
    Verified verified = outcome.verified();
    String note = outcome.note().isEmpty() ? "" : ": " + outcome.note();
    return (verified == null ? "" : Theorem.text(verified) + "\n")
        + Json.word(outcome.status())
        + (outcome.isTight() && verified != null && verified.claimed() == null ? ", and tight" : "")
        + note
        + "\n"
        + (certificate == null ? "" : "certificate: " + certificate + "\n");
  }
}
