package org.lyapcert.internal.files;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.problem.Position;

/** Bad input or usage. Its message is all that the user sees. */
public final class UserError extends RuntimeException {
  private static final long serialVersionUID = 1;

  /**
   * The parts of a message, for programs.
   *
   * @param line from 1, as the column is; both are 0 if the mistake has no place in a file
   * @param hint may be empty
   */
  public record Detail(@Nullable Path file, long line, int column, String reason, String hint) {}

  private final transient Detail detail;

  public UserError(String message) {
    this(message, "");
  }

  public UserError(String reason, String hint) {
    this(new Detail(null, 0, 0, reason, hint), "");
  }

  private UserError(Detail at, String excerpt) {
    super(
        (at.file == null
                ? ""
                : at.file + (at.line == 0 ? "" : ":" + at.line + ":" + at.column) + ": ")
            + at.reason
            + excerpt
            + (at.hint.isEmpty() ? "" : "\n  hint: " + at.hint),
        null,
        false,
        false);
    this.detail = at;
  }

  public Detail detail() {
    return detail;
  }

  /** A mistake in a whole line of a file, or with line 0 in the whole file. */
  public static UserError at(Path file, long line, String reason, String hint) {
    return at(file, line, line == 0 ? 0 : 1, reason, hint);
  }

  public static UserError at(Path file, long line, int column, String reason, String hint) {
    return new UserError(new Detail(file, line, column, reason, hint), "");
  }

  /** The form FILE:LINE:COLUMN: what is wrong, with the line and a hint. */
  public static UserError at(Path file, String text, InputException mistake) {
    Position at = mistake.position();
    StringBuilder excerpt = new StringBuilder();
    text.lines()
        .skip(at.line() - 1L)
        .findFirst()
        .ifPresent(
            line -> {
              int from = Math.max(0, Math.min(at.column(), line.length()) - 100);
              String shown =
                  line.substring(from, Math.min(line.length(), from + 160))
                      .replaceAll("\\p{Cc}", " ");
              excerpt
                  .append("\n  ")
                  .append(shown)
                  .append("\n  ")
                  .append(" ".repeat(Math.min(shown.length(), at.column() - 1 - from)))
                  .append("^");
            });
    return new UserError(
        new Detail(
            file, at.line(), at.column(), String.valueOf(mistake.getMessage()), mistake.hint()),
        excerpt.toString());
  }

  public static UserError of(Path file, String action, IOException e) {
    String cause =
        e instanceof NoSuchFileException
            ? "no such file or folder"
            : e instanceof AccessDeniedException
                ? "permission denied"
                : e instanceof java.nio.file.FileSystemException f && f.getReason() != null
                    ? f.getReason()
                    : String.valueOf(e.getMessage());
    return at(file, 0, "cannot " + action + ": " + cause, "");
  }
}
