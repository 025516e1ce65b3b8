package org.lyapcert.internal.table;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lyapcert.internal.files.UserError;

/**
 * How one table writes numbers. A cell such as 1,250 is read by the decimal mark that other cells
 * show, and is refused if they show none.
 */
public record Numerals(boolean decimalComma, boolean decimalPoint) {
  private static final Pattern NUMERAL =
      Pattern.compile("([+-]?)([\\d.,]*\\d[.,]?)((?:[eE][+-]?\\d{1,4})?) ?(%?)");
  private static final Pattern MISSING =
      Pattern.compile("(?i)[+-]?nan|<?na>?|#?n[/.]a\\.?|null|none|missing|[-—.?…]*");

  public static Numerals of(List<String> cells) {
    List<String> digits =
        cells.stream()
            .map(cell -> NUMERAL.matcher(plain(cell)))
            .filter(Matcher::matches)
            .map(numeral -> numeral.group(2))
            .toList();
    return new Numerals(
        digits.stream().anyMatch(text -> showsDecimal(text, ',', '.')),
        digits.stream().anyMatch(text -> showsDecimal(text, '.', ',')));
  }

  /** The cell in the problem language. What is no numeral is left for the parser: 9/11. */
  public String read(String cell) {
    if (plain(cell).matches("(?i)[+-]?(inf(inity)?|∞)|#.*[!?]"))
      throw new UserError("`" + cell + "` is not a finite number");
    Matcher numeral = NUMERAL.matcher(plain(cell));
    if (!numeral.matches()) return plain(cell);
    String digits = numeral.group(2);
    boolean comma;
    if (showsDecimal(digits, ',', '.')) comma = true;
    else if (showsDecimal(digits, '.', ',')) comma = false;
    else if (isGrouped(digits, ',')) comma = !groups(cell, ',', decimalPoint, decimalComma);
    else if (isGrouped(digits, '.'))
      comma = groups(cell, '.', decimalComma, decimalPoint || !decimalComma);
    else if (digits.matches("\\d+")) comma = false;
    else throw new UserError("`" + cell + "` is not a number");
    String text =
        numeral.group(1).replace("+", "")
            + (comma ? digits.replace(".", "").replace(',', '.') : digits.replace(",", ""))
                .replaceFirst("\\.$", "")
            + numeral.group(3);
    return numeral.group(4).isEmpty() ? text : new BigDecimal(text).movePointLeft(2).toString();
  }

  /** Whether a mark that is followed by three digits stands between thousands. */
  private static boolean groups(String cell, char mark, boolean otherIsDecimal, boolean isDecimal) {
    if (cell.indexOf(mark) != cell.lastIndexOf(mark)) return true;
    if (otherIsDecimal != isDecimal) return otherIsDecimal;
    throw new UserError(
        "`"
            + cell
            + "` is ambiguous: the mark may be decimal or stand between thousands; write "
            + cell.replace(String.valueOf(mark), "")
            + " or "
            + cell.replace(',', '.')
            + "0");
  }

  private static boolean showsDecimal(String digits, char mark, char other) {
    int at = digits.indexOf(mark);
    if (at < 0 || isGrouped(digits, mark) || !digits.substring(at + 1).matches("\\d*"))
      return false;
    String whole = digits.substring(0, at);
    return whole.matches("\\d*") || isGrouped(whole, other);
  }

  private static boolean isGrouped(String digits, char mark) {
    return digits.matches("[1-9]\\d{0,2}(?:[" + mark + "]\\d{3})++");
  }

  /** Without what spreadsheets add: ="...", a leading apostrophe, and spaces between thousands. */
  private static String plain(String cell) {
    return Pattern.compile("[！-～]")
        .matcher(cell)
        .replaceAll(
            wide ->
                Matcher.quoteReplacement(Normalizer.normalize(wide.group(), Normalizer.Form.NFKC)))
        .replaceFirst("^=\"(.*)\"$", "$1")
        .replaceFirst("^['=]", "")
        .replaceFirst("^\\$(.*)\\$$", "$1")
        .replaceAll("[−–]", "-")
        .replaceAll("(?<=\\d)[ '’](?=\\d{3}(?!\\d))", "");
  }

  /** Whether a cell is empty, or holds what a spreadsheet or a program writes for no value. */
  public static boolean isMissing(String cell) {
    return MISSING.matcher(plain(cell)).matches();
  }

  static boolean isNumeral(String cell) {
    return NUMERAL.matcher(plain(cell)).matches();
  }
}
