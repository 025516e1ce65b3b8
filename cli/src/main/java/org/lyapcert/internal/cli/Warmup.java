package org.lyapcert.internal.cli;

import java.util.List;
import java.util.Map;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.certificate.CertificateJson;
import org.lyapcert.internal.sdp.Dense;
import org.lyapcert.internal.symbolic.Scalar;

/** Sets up the libraries on another core while the command line and the problem are read. */
final class Warmup {
  private Warmup() {}

  static void start() {
    Thread thread = new Thread(Warmup::touch, "warmup");
    thread.setDaemon(true);
    thread.start();
  }

  private static void touch() {
    // Each library is entered as the search enters it, so that its classes are initialized in one
    // order.
    Scalar.symbol("k");
    Dense.eigenvalues(new double[] {1, 2, 3, 4}, 2);
    List<Certificate.Weighted> squares = List.of(new Certificate.Weighted("1", Map.of()));
    Certificate.Use use = new Certificate.Use("", List.of(), null, "1", squares, null);
    Certificate.Identity identity =
        new Certificate.Identity("", List.of(), List.of(use), List.of(Map.of()), squares, "0");
    Certificate.Potential v =
        new Certificate.Potential(List.of(), List.of(new Certificate.Product("1", 0, 0)), Map.of());
    Certificate.Case part =
        new Certificate.Case(
            List.of(), null, v, new Certificate.Constant("1", List.of()), List.of(identity));
    Certificate.Counterexample run =
        new Certificate.Counterexample(Map.of(), 0, List.of(), Map.of(), Map.of(), Map.of(), null);
    CertificateJson.write(
        Certificate.of(
            "", Map.of(), null, new Certificate.Proof("0", 0, 0, 0, List.of(part)), run));
  }
}
