package org.lyapcert.internal.unroll;

/** A certificate names something that the problem does not give at that place. */
public final class UnknownNameException extends RuntimeException {
  private static final long serialVersionUID = 1;

  UnknownNameException(String message) {
    super(message);
  }
}
