package org.lyapcert.internal.verifier;

import java.nio.charset.StandardCharsets;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.certificate.CertificateReader;
import org.lyapcert.internal.certificate.CertificateWriter;
import org.lyapcert.internal.certificate.FormatException;
import org.lyapcert.internal.kernel.Rejection;
import org.lyapcert.internal.statement.Theorem;

/** A Jazzer target: any text is a certificate that prints and is written back, or is refused. */
public final class FuzzCertificate {
  private FuzzCertificate() {}

  public static void fuzzerTestOneInput(byte[] data) {
    try {
      Certificate certificate = CertificateReader.read(new String(data, StandardCharsets.UTF_8));
      if (!CertificateReader.read(CertificateWriter.write(certificate)).equals(certificate))
        throw new AssertionError("writing changed the certificate");
      Theorem.text(Verifier.verify(certificate));
    } catch (FormatException | Rejection e) {
      if (e.getMessage().isBlank()) throw e;
    }
  }
}
