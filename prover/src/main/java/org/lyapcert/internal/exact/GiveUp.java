package org.lyapcert.internal.exact;

/** A search cannot go on; the message tells the user why, and what to try. */
public final class GiveUp extends RuntimeException {
  private static final long serialVersionUID = 1;

  public GiveUp(String reason) {
    super(reason, null, false, false);
  }
}
