package org.lyapcert.internal.symbolic;

/** A stated limit on the size of exact objects was passed. */
public final class LimitException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public LimitException(String message) {
    super(message);
  }
}
