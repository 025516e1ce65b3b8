package org.lyapcert.internal.cli;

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
  }
}
