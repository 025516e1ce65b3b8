package org.lyapcert.internal.files;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads text as people and Windows save it. */
final class Encodings {
  /** Bytes that stand for the same sign in the common Windows code pages: ‘ ’ – nbsp ² ³ µ · ×. */
  private static final String UNAMBIGUOUS =
      "\u0091\u0092\u0096\u00a0\u00b2\u00b3\u00b5\u00b7\u00d7";

  private Encodings() {}

  /**
   * In no known encoding, text is read as Windows-1252. If strict, a byte outside comments whose
   * meaning depends on the code page is refused.
   */
  static String decode(Path file, byte[] bytes, boolean strict) {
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
        throw UserError.at(
            file, 1, "the file starts as " + wide + " but is cut short or damaged", "");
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
        throw UserError.at(
            file,
            row,
            i + 1,
            String.format(
                Locale.ROOT,
                "the file is not UTF-8, and the byte 0x%02X means different things in different code pages",
                (int) line.charAt(i)),
            "save the file as UTF-8");
      }
    }
  }
}
