package org.lyapcert.internal.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.certificate.AtomicFiles;
import org.lyapcert.internal.symbolic.Limits;

/** Reads text as people and Windows save it, and writes it whole or not at all. */
final class TextFiles {
  /** Bytes that stand for the same sign in the common Windows code pages: ‘ ’ – nbsp ² ³ µ · ×. */
  private static final String UNAMBIGUOUS =
      "\u0091\u0092\u0096\u00a0\u00b2\u00b3\u00b5\u00b7\u00d7";

  private TextFiles() {}

  /**
   * The text of a file of at most so many bytes. In no known encoding, it is read as Windows-1252.
   */
  static String read(Path file, int limit) {
    return decode(file, bytes(file, limit), false);
  }

  /** The same, but outside comments a byte whose meaning depends on the code page is refused. */
  static String readProblem(Path file) {
    return decode(file, bytes(file, Limits.PROBLEM_BYTES), true);
  }

  static void write(Path file, String text) {
    try {
      AtomicFiles.write(file, text);
    } catch (IOException e) {
      throw UserError.of(file, "write", e);
    }
  }

  static void makeFolder(Path folder) {
    try {
      if (Files.isRegularFile(folder)) throw new IOException("it is a file, not a folder");
      if (!Files.isDirectory(folder)) Files.createDirectories(folder);
    } catch (IOException e) {
      throw UserError.of(folder, "write", e);
    }
  }

  /** Refuses, before any work is done, an output that could not be written or that is an input. */
  static void checkOutput(Path output, Path input) {
    try {
      if (Files.isDirectory(output)) throw new IOException("it is a folder");
      if (Files.exists(output) && Files.exists(input) && Files.isSameFile(output, input))
        throw new IOException("it is the input; choose another name with -o");
      if (!Files.isDirectory(requireNonNull(output.toAbsolutePath().getParent())))
        throw new IOException("its folder does not exist");
    } catch (IOException e) {
      throw UserError.of(output, "write", e);
    }
  }

  private static byte[] bytes(Path file, int limit) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(limit + 1);
      if (bytes.length > limit)
        throw new UserError(file + ":1:1: the file passes the limit of " + (limit >> 20) + " MiB");
      return bytes;
    } catch (IOException e) {
      throw UserError.of(file, "read", e);
    }
  }

  private static String decode(Path file, byte[] bytes, boolean strict) {
    Charset wide = wideEncoding(bytes);
    String text;
    try {
      text =
          (wide == null ? StandardCharsets.UTF_8 : wide)
              .newDecoder()
              .decode(ByteBuffer.wrap(bytes))
              .toString();
    } catch (CharacterCodingException e) {
      if (wide != null)
        throw new UserError(
            file + ":1:1: the file starts as " + wide + " but is cut short or damaged");
      if (strict) refuseAmbiguous(file, new String(bytes, StandardCharsets.ISO_8859_1));
      text = new String(bytes, Charset.forName("windows-1252"));
    }
    int start = 0;
    while (text.startsWith("\uFEFF", start)) start++;
    // The mark that DOS left at the end can only be among the last three characters.
    int tail = Math.max(start, text.length() - 3);
    return text.substring(start, tail) + text.substring(tail).replaceFirst("[\u001a\u0000]$", "");
  }

  /** From a byte-order mark, or from where the zero bytes of plain letters fall. */
  private static @Nullable Charset wideEncoding(byte[] b) {
    if (b.length < 4) return null;
    if (b[2] == 0 && b[3] == 0 && b[0] != 0) return Charset.forName("UTF-32LE");
    if (b[0] == 0 && b[1] == 0 && b[3] != 0) return Charset.forName("UTF-32BE");
    if ((b[0] == -1 && b[1] == -2) || (b[0] != 0 && b[1] == 0)) return StandardCharsets.UTF_16LE;
    return (b[0] == -2 && b[1] == -1) || (b[0] == 0 && b[1] != 0)
        ? StandardCharsets.UTF_16BE
        : null;
  }

  private static void refuseAmbiguous(Path file, String raw) {
    int row = 0;
    for (String line : raw.lines().toList()) {
      row++;
      for (int i = 0; i < line.length() && line.charAt(i) != '#'; i++) {
        if (line.charAt(i) < 0x80 || UNAMBIGUOUS.indexOf(line.charAt(i)) >= 0) continue;
        throw new UserError(
            String.format(
                Locale.ROOT,
                "%s:%d:%d: the file is not UTF-8, and the byte 0x%02X means different things in different code pages\n  hint: save the file as UTF-8",
                file,
                row,
                i + 1,
                (int) line.charAt(i)));
      }
    }
  }
}
