package org.lyapcert.internal.kernel;

import java.util.function.Supplier;

/** Why a certificate is not valid. */
public final class Rejection extends RuntimeException {
  private static final long serialVersionUID = 1;

  public Rejection(String message) {
    // A message quotes the certificate, which must not be able to redraw the terminal.
    super(message.replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", "?"));
  }

  public static void unless(boolean holds, Supplier<String> otherwise) {
    if (!holds) throw new Rejection(otherwise.get());
  }
}
