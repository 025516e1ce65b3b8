package org.lyapcert.internal.sweep;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.files.UserError;
import org.lyapcert.internal.job.Search;
import org.lyapcert.internal.sdp.Approximation;
import org.lyapcert.internal.symbolic.Decimals;
import org.lyapcert.internal.symbolic.NumberField;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.syntax.Lexer;

/**
 * The values of one swept name. Each is a short exact number, and is used just as it is written.
 */
public record Axis(
    String name, List<String> values, boolean logarithmic, Map<String, Integer> places) {
  private static final int MAX_COUNT = 1_000_000;
  private static final int DIGITS = 6;
  private static final String FRACTION = "-?\\d+/\\d+";

  /** Reads NAME=FROM:TO:COUNT[:log], or NAME=A,B,C. */
  static Axis parse(String flag) {
    int sign = flag.indexOf('=');
    String[] parts = flag.substring(sign + 1).split(":", -1);
    boolean log = parts.length == 4 && parts[3].strip().equalsIgnoreCase("log");
    if (sign <= 0 || !(parts.length == 1 || parts.length == 3 || log))
      throw mistake(flag, "write NAME=FROM:TO:COUNT, NAME=FROM:TO:COUNT:log or NAME=A,B,C");
    NumberField field = new NumberField();
    List<String> values = new ArrayList<>();
    if (parts.length == 1) {
      for (String value : split(parts[0])) values.add(listed(value.strip()));
    } else {
      Scalar from = Search.number("--over", parts[0], field);
      Scalar to = Search.number("--over", parts[1], field);
      String count = parts[2].strip();
      if (!count.matches("0*[1-9]\\d{0,6}") || Integer.parseInt(count) > MAX_COUNT)
        throw mistake(flag, "COUNT is the number of values, from 1 to " + MAX_COUNT);
      if (log && (from.signum() <= 0 || to.signum() <= 0))
        throw mistake(flag, "a logarithmic range must be positive");
      int steps = Integer.parseInt(count) - 1;
      values.add(text(from));
      for (int i = 1; i < steps; i++)
        values.add(log ? geometric(from, to, i, steps) : linear(from, to, i, steps));
      if (steps > 0) values.add(text(to));
    }
    Map<String, Integer> places = new HashMap<>();
    for (String value : values) {
      if (places.put(value, places.size()) != null)
        throw mistake(flag, "the value " + value + " comes twice");
    }
    return new Axis(Lexer.standardName(flag.substring(0, sign).strip()), values, log, places);
  }

  /** Splits at the commas that no bracket encloses. */
  private static List<String> split(String text) {
    List<String> parts = new ArrayList<>();
    int from = 0;
    for (int i = 0, depth = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '(' || c == '[') depth++;
      else if (c == ')' || c == ']') depth--;
      else if (c == ',' && depth == 0) {
        parts.add(text.substring(from, i));
        from = i + 1;
      }
    }
    parts.add(text.substring(from));
    return parts;
  }

  /** A number, or a list of numbers in square brackets. */
  private static String listed(String value) {
    if (!value.startsWith("[") || !value.endsWith("]")) return text(number(value));
    return split(value.substring(1, value.length() - 1)).stream()
        .map(entry -> text(number(entry)))
        .collect(Collectors.joining(", ", "[", "]"));
  }

  private static Scalar number(String value) {
    return Search.number("--over", value, new NumberField());
  }

  /** A value as a table has it: a spreadsheet would take a bare fraction for a date. */
  static String cell(String value) {
    return value.matches(FRACTION) ? "(" + value + ")" : value;
  }

  /** The place of a cell, in which a fraction may also be bare; or null. */
  @Nullable Integer place(String cell) {
    return places.get(cell.replaceFirst("^\\((" + FRACTION + ")\\)$", "$1"));
  }

  private static String linear(Scalar from, Scalar to, int i, int steps) {
    Scalar step = to.minus(from).over(Rational.of(steps));
    Scalar value = from.plus(step.times(i));
    if (value instanceof Rational || step.isZero()) return text(value);
    int digits = digits(Approximation.of(step.over(value)));
    return text(Rational.of(Decimals.round(value, digits, RoundingMode.HALF_EVEN)));
  }

  /** StrictMath gives every machine of a cluster the same grid. */
  private static String geometric(Scalar from, Scalar to, int i, int steps) {
    double step = StrictMath.log(Approximation.of(to.over(from))) / steps;
    double value = Approximation.of(from) * StrictMath.exp(i * step);
    if (!(value > 0 && Double.isFinite(value)))
      throw new UserError("--over: a logarithmic range must lie within 1e-150 and 1e150");
    return text(Rational.of(new BigDecimal(value, new MathContext(digits(step)))));
  }

  /** Enough digits to keep neighbours apart. */
  private static int digits(double relativeStep) {
    return (int) Math.max(DIGITS, Math.min(15, 4 - StrictMath.log10(Math.abs(relativeStep))));
  }

  /** A decimal if that is exact. A root is in brackets, so that no spreadsheet runs it. */
  private static String text(Scalar value) {
    if (!(value instanceof Rational)) return "(" + value + ")";
    BigDecimal decimal = Decimals.round(value, 30, RoundingMode.DOWN).stripTrailingZeros();
    if (!Rational.of(decimal).equals(value)) return value.toString();
    return Math.abs(decimal.scale()) > 30 ? decimal.toString() : decimal.toPlainString();
  }

  private static UserError mistake(String flag, String message) {
    return new UserError("--over " + flag + ": " + message);
  }

  /** Where the values lie in a figure. */
  List<Double> positions() {
    if (values.stream().anyMatch(value -> value.startsWith("[")))
      throw new UserError(
          "--plot: the values of `" + name + "` are lists, which have no place on an axis");
    return values.stream().map(value -> Approximation.of(number(value))).toList();
  }
}
