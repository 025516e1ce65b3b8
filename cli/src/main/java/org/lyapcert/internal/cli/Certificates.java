package org.lyapcert.internal.cli;

import java.nio.file.Path;
import org.lyapcert.internal.certificate.CertificateReader;
import org.lyapcert.internal.certificate.FormatException;
import org.lyapcert.internal.verifier.Rejection;
import org.lyapcert.internal.verifier.Verified;
import org.lyapcert.internal.verifier.Verifier;

/** Reads certificate files. */
final class Certificates {
  private Certificates() {}

  /** The verified content of a file; throws {@link Rejection} if it is malformed or wrong. */
  static Verified verify(Path file) {
    String text = TextFiles.read(file, CertificateReader.MAX_BYTES);
    try {
      return Verifier.verify(CertificateReader.read(text));
    } catch (FormatException e) {
      throw new Invalid(file + ":" + e.line() + ":" + e.column() + ": invalid: " + e.getMessage());
    } catch (Rejection e) {
      throw new Invalid(file + ": invalid: " + e.getMessage());
    }
  }

  /** A certificate is not valid; the message names the file and the cause. */
  static final class Invalid extends RuntimeException {
    private static final long serialVersionUID = 1;

    Invalid(String message) {
      super(message, null, false, false);
    }
  }
}
