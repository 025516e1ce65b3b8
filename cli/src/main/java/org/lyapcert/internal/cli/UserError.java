package org.lyapcert.internal.cli;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.problem.Position;

/** Bad input or usage. Its message is all that the user sees. */
final class UserError extends RuntimeException {
  private static final long serialVersionUID = 1;

  UserError(String message) {
    super(message, null, false, false);
  }

  /** The form FILE:LINE:COLUMN: what is wrong, with the line and a hint. */
  static UserError at(Path file, String text, InputException mistake) {
    Position at = mistake.position();
    StringBuilder message =
        new StringBuilder(file + ":" + at.line() + ":" + at.column() + ": " + mistake.getMessage());
    text.lines()
        .skip(at.line() - 1L)
        .findFirst()
        .ifPresent(
            line -> {
              int from = Math.max(0, Math.min(at.column(), line.length()) - 100);
              String shown =
                  line.substring(from, Math.min(line.length(), from + 160))
                      .replaceAll("\\p{Cc}", " ");
              message
                  .append("\n  ")
                  .append(shown)
                  .append("\n  ")
                  .append(" ".repeat(Math.min(shown.length(), at.column() - 1 - from)))
                  .append("^");
            });
    return new UserError(
        mistake.hint().isEmpty() ? message.toString() : message + "\n  hint: " + mistake.hint());
  }

  static UserError of(Path file, String action, IOException e) {
    String cause =
        e instanceof NoSuchFileException
            ? "no such file or folder"
            : e instanceof AccessDeniedException
                ? "permission denied"
                : e instanceof java.nio.file.FileSystemException f && f.getReason() != null
                    ? f.getReason()
                    : String.valueOf(e.getMessage());
    return new UserError(file + ": cannot " + action + ": " + cause);
  }
}
