package org.lyapcert.internal.verifier;

import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.kernel.Numbers;
import org.lyapcert.internal.kernel.Rejection;

/**
 * Gives the processor time for the refusal of each hostile certificate under the full limit on
 * work.
 */
public final class Refusals {
  private Refusals() {}

  public static void main(String[] args) {
    Hostile.all()
        .forEach(
            (name, hostile) -> {
              Certificate certificate = hostile.get();
              long start = processorTime();
              try {
                Verifier.verify(certificate);
                throw new AssertionError(name + " was accepted");
              } catch (Rejection e) {
                System.out.printf(
                    "%6d ms  %s: %s%n",
                    (processorTime() - start) / 1_000_000, name, Numbers.brief(e.getMessage()));
              }
            });
  }

  private static long processorTime() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos();
  }
}
