package org.lyapcert.internal.syntax;

import static java.util.Objects.requireNonNull;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.problem.Position;
import org.lyapcert.internal.symbolic.Limits;

/** Splits text into tokens, and folds the spellings that papers use into the plain ones. */
public final class Lexer {
  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
  private static final Pattern NUMBER =
      Pattern.compile("([0-9]+(\\.(?!\\.)[0-9]*)?|\\.[0-9]+)([eE][-+−]?[0-9]+)?");

  private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{Mn}0-9_]*");
  private static final Pattern LINE_BREAK = Pattern.compile("[\\x{85}\\x{2028}\\x{2029}]");

  /** The letters and marks that show nothing, or that turn the direction of a line. */
  private static final Pattern MISLEADING =
      Pattern.compile(
          "[\\x{34F}\\x{115F}\\x{1160}\\x{17B4}\\x{17B5}\\x{180B}-\\x{180F}\\x{FE00}-\\x{FE0F}"
              + "\\x{E0100}-\\x{E01EF}\\x{590}-\\x{8FF}\\x{10800}-\\x{10FFF}\\x{1E800}-\\x{1EFFF}]");

  /** Each standard spelling with its variants; a longer symbol stands before its prefixes. */
  private static final List<List<String>> SYMBOLS =
      List.of(
          List.of("<=", "≤", "⩽", "≦"),
          List.of(">=", "≥", "⩾", "≧"),
          List.of("=="),
          List.of("!=", "≠"),
          List.of("..", "…"),
          List.of("^", "**", "ˆ"),
          List.of("||", "‖", "∥"),
          List.of("<", "⟨", "〈", "\u2329"),
          List.of(">", "⟩", "〉", "\u232A"),
          List.of("=", ":=", "≔"),
          List.of("|", "∣"),
          List.of("+"),
          List.of("-", "−", "–", "‐", "‑"),
          List.of("*", "·", "⋅", "×", "∗", "∙"),
          List.of("/", "∕", "⁄", "÷"),
          List.of("'", "’", "‘", "′", "´", "ʼ"),
          List.of("("),
          List.of(")"),
          List.of("["),
          List.of("]"),
          List.of(","),
          List.of(":"),
          List.of("√"));

  private static final Map<Integer, String> WORDS =
      Map.of((int) '∇', "grad", (int) '∂', "subgrad", (int) '∈', "in");

  private final String line;
  private final int row;
  private final List<Token> tokens;
  private int at;

  private Lexer(String line, int row, List<Token> tokens) {
    this.line = line;
    this.row = row;
    this.tokens = tokens;
  }

  static List<Token> tokens(String source) {
    List<Token> tokens = new ArrayList<>();
    int row = 0;
    for (Iterator<String> lines = source.lines().iterator(); lines.hasNext(); )
      new Lexer(lines.next(), ++row, tokens).scan();
    tokens.add(new Token(Token.Kind.FILE_END, "", new Position(Math.max(row, 1), 1)));
    return tokens;
  }

  /** The one spelling of a name: x₀ is x0, and the micro sign is μ. */
  public static String standardName(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFKC);
  }

  /** A line as it is read: with nothing hidden, and no subscript that could pass for an index. */
  static String withoutComment(String line) {
    String code =
        line.replaceFirst("(?s)#.*", "").replaceAll("[\\t\\f\\uFEFF\\u200B]", " ").stripTrailing();
    return Pattern.compile("[₀-₉]").matcher(code).replaceAll(digit -> standardName(digit.group()));
  }

  private void scan() {
    Matcher hidden = LINE_BREAK.matcher(line);
    if (hidden.find())
      throw new InputException(
          new Position(row, hidden.start() + 1),
          "this character ends a line in some editors and not in others",
          "replace it by an ordinary line end");
    while (at < line.length() && line.charAt(at) != '#') {
      int c = line.codePointAt(at);
      if (c == '\t' || Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B' || c == '\f')
        at++;
      else if (SUPERSCRIPTS.indexOf(c) >= 0 || c == '⁻') superscript();
      else if (WORDS.containsKey(c)) add(Token.Kind.NAME, requireNonNull(WORDS.get(c)), 1);
      else if (startsName(c)) name();
      else if (!number() && !symbol()) {
        String shown =
            Character.isISOControl(c) || Character.getType(c) == Character.FORMAT
                ? ""
                : " `" + Character.toString(c) + "`";
        throw new InputException(
            position(),
            "unexpected character" + shown + String.format(Locale.ROOT, " (U+%04X)", c),
            c == '%'
                ? "a comment starts with #"
                : c == '\uFFFD' || c == '?'
                    ? "a symbol was lost when the file was saved; save it as UTF-8"
                    : "");
      }
    }
    add(Token.Kind.LINE_END, "\n", 0);
  }

  private static boolean startsName(int c) {
    return c == '_' || (Character.isLetter(c) && Character.getType(c) != Character.MODIFIER_LETTER);
  }

  private void name() {
    int end = at;
    while (end < line.length()) {
      int c = line.codePointAt(end);
      boolean subscript =
          (c >= '₀' && c <= '₉') || (c >= 'ₐ' && c <= 'ₜ') || (c >= 'ᵢ' && c <= 'ᵥ') || c == 'ⱼ';
      if (!startsName(c)
          && !subscript
          && !(c >= '0' && c <= '9')
          && Character.getType(c) != Character.NON_SPACING_MARK) break;
      end += Character.charCount(c);
    }
    String name = standardName(line.substring(at, end));
    if (name.length() > 200 || !NAME.matcher(name).matches()) {
      throw new InputException(position(), "a name is at most 200 letters, digits and underscores");
    }
    if (MISLEADING.matcher(name).find())
      throw new InputException(
          position(), "this name has an invisible or right-to-left character", "type it again");
    add(Token.Kind.NAME, name, end - at);
  }

  private void superscript() {
    add(Token.Kind.SYMBOL, "^", 0);
    if (line.charAt(at) == '⁻') add(Token.Kind.SYMBOL, "-", 1);
    StringBuilder digits = new StringBuilder();
    for (int i = at; i < line.length() && SUPERSCRIPTS.indexOf(line.charAt(i)) >= 0; i++)
      digits.append(SUPERSCRIPTS.indexOf(line.charAt(i)));
    if (digits.isEmpty()) throw new InputException(position(), "expected a superscript digit");
    add(Token.Kind.NUMBER, digits.toString(), digits.length());
  }

  private boolean number() {
    Matcher number = NUMBER.matcher(line).region(at, line.length());
    if (!number.lookingAt()) return false;
    add(Token.Kind.NUMBER, number.group().replace('−', '-'), number.group().length());
    return true;
  }

  private boolean symbol() {
    if (line.startsWith(">==", at)) {
      add(Token.Kind.SYMBOL, ">", 1); // closes an inner product
      return true;
    }
    for (List<String> spellings : SYMBOLS) {
      for (String spelling : spellings) {
        if (line.startsWith(spelling, at)) {
          add(Token.Kind.SYMBOL, spellings.get(0), spelling.length());
          return true;
        }
      }
    }
    return false;
  }

  private void add(Token.Kind kind, String text, int length) {
    if (tokens.size() >= Limits.TOKENS)
      throw new InputException(
          position(), "this passes the limit of " + Limits.TOKENS + " words, numbers and symbols");
    tokens.add(new Token(kind, text, position()));
    at += length;
  }

  private Position position() {
    return new Position(row, at + 1);
  }
}
