package org.lyapcert;

/** A mistake in a problem, at a line and a column counted from 1. */
public final class InvalidInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int line;
  private final int column;

  InvalidInputException(int line, int column, String message) {
    super(line + ":" + column + ": " + message);
    this.line = line;
    this.column = column;
  }

  public int line() {
    return line;
  }

  public int column() {
    return column;
  }
}
