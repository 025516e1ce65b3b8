package org.lyapcert.internal.outline;

/** A valid certificate that cannot be written as a theorem with a proof; the message says why. */
public final class NotExportable extends RuntimeException {
  private static final long serialVersionUID = 1;

  public NotExportable(String reason) {
    super(reason);
  }
}
