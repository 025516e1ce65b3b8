package org.lyapcert.internal.verifier;

import org.lyapcert.internal.certificate.Certificate;

/** Times the refusal of each hostile certificate under the full limit on work. */
public final class Refusals {
  private Refusals() {}

  public static void main(String[] args) {
    Hostile.all()
        .forEach(
            (name, hostile) -> {
              Certificate certificate = hostile.get();
              long start = System.nanoTime();
              try {
                Verifier.verify(certificate);
                throw new AssertionError(name + " was accepted");
              } catch (Rejection e) {
                System.out.printf(
                    "%6d ms  %s: %s%n",
                    (System.nanoTime() - start) / 1_000_000, name, Numbers.brief(e.getMessage()));
              }
            });
  }
}
