package org.lyapcert.internal.certificate;

/** A text is not a certificate that this release can read. */
public final class FormatException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int line;
  private final int column;

  FormatException(int line, int column, String message) {
    super(message.replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", "?")); // it may quote the file
    this.line = Math.max(1, line);
    this.column = Math.max(1, column);
  }

  public int line() {
    return line;
  }

  public int column() {
    return column;
  }
}
