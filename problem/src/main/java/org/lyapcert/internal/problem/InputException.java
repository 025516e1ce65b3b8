package org.lyapcert.internal.problem;

/** A mistake in a problem, with its place and, where there is one, a hint. */
public class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Position position;
  private final String hint;

  public InputException(Position position, String message, String hint) {
    super(message);
    this.position = position;
    this.hint = hint;
  }

  public InputException(Position position, String message) {
    this(position, message, "");
  }

  public Position position() {
    return position;
  }

  public String hint() {
    return hint;
  }
}
