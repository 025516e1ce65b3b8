package org.lyapcert.internal.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lyapcert.internal.symbolic.Rational;

/**
 * A formula in both spellings, with no more brackets than it needs.
 *
 * @param negative whether a minus sign stands before the text
 */
record Formula(boolean negative, String plain, String latex, Level level) {
  /** How tightly a formula binds. */
  enum Level {
    SUM,
    /** A quotient, which LaTeX stacks and plain text does not. */
    QUOTIENT,
    PRODUCT,
    POWER,
    ATOM
  }

  static final Formula ZERO = atom("0", "0");
  static final Formula ONE = atom("1", "1");
  static final Formula TWO = atom("2", "2");

  /** A longer part of a fraction does not fit beside other things. */
  private static final int STACKED = 64;

  static Formula atom(String plain, String latex) {
    return new Formula(false, plain, latex, Level.ATOM);
  }

  String text() {
    return negative ? "-" + plain : plain;
  }

  String tex() {
    return negative ? "-" + latex : latex;
  }

  /** A sign around whole formulas. */
  static Formula of(Sign sign, Level level, Formula... operands) {
    return new Formula(
        false,
        String.format(Locale.ROOT, sign.plain, Stream.of(operands).map(Formula::text).toArray()),
        String.format(Locale.ROOT, sign.latex, Stream.of(operands).map(Formula::tex).toArray()),
        level);
  }

  static Formula of(Sign sign, Formula... operands) {
    return of(sign, Level.ATOM, operands);
  }

  /** A relation, or anything else that needs brackets to be an operand. */
  Formula is(Sign relation, Formula other) {
    return of(relation, Level.SUM, this, other);
  }

  static Formula list(List<Formula> items) {
    return new Formula(
        false,
        items.stream().map(Formula::text).collect(Collectors.joining(", ")),
        items.stream().map(Formula::tex).collect(Collectors.joining(", \\allowbreak ")),
        Level.SUM);
  }

  Formula bracketed() {
    return atom("(" + text() + ")", "(" + tex() + ")");
  }

  Formula at(List<Formula> arguments) {
    Formula inside = list(arguments).bracketed();
    return atom(plain + inside.plain, latex + inside.latex);
  }

  Formula at(Formula argument) {
    return at(List.of(argument));
  }

  Formula within(Level least) {
    return !negative && level.compareTo(least) >= 0 ? this : bracketed();
  }

  Formula negate() {
    if (equals(ZERO)) return this;
    Formula whole = level == Level.SUM ? bracketed() : this;
    return new Formula(!whole.negative, whole.plain, whole.latex, whole.level);
  }

  private Formula size() {
    return negative ? negate() : this;
  }

  static Formula sum(List<Formula> terms) {
    List<Formula> kept = terms.stream().filter(term -> !term.equals(ZERO)).toList();
    if (kept.size() < 2) return kept.isEmpty() ? ZERO : kept.get(0);
    return new Formula(
        false,
        String.join(" ", signed(kept, Formula::text)),
        String.join(" ", signed(kept, Formula::tex)),
        Level.SUM);
  }

  /** The terms of a sum, each but the first with its sign. */
  static List<String> signed(List<Formula> terms, Function<Formula, String> spelling) {
    List<String> texts = new ArrayList<>();
    for (Formula term : terms) {
      String text = spelling.apply(term);
      texts.add(
          texts.isEmpty() ? text : text.startsWith("-") ? "- " + text.substring(1) : "+ " + text);
    }
    return texts;
  }

  Formula plus(Formula other) {
    return sum(List.of(this, other));
  }

  Formula minus(Formula other) {
    return plus(other.negate());
  }

  Formula times(Formula other) {
    if (equals(ZERO) || other.equals(ZERO)) return ZERO;
    if (negative) return size().times(other).negate();
    if (other.negative) return times(other.size()).negate();
    if (equals(ONE) || other.equals(ONE)) return equals(ONE) ? other : this;
    Formula left = within(Level.QUOTIENT);
    Formula right = other.within(Level.QUOTIENT);
    boolean numeral = Character.isDigit(right.latex.charAt(0)) || right.latex.startsWith("\\frac");
    return of(
        numeral ? Sign.DOT : left.plain.matches("[0-9]+") ? Sign.MULTIPLE : Sign.TIMES,
        right.level == Level.QUOTIENT ? Level.QUOTIENT : Level.PRODUCT,
        left,
        right);
  }

  Formula over(Formula other) {
    if (other.equals(ONE) || equals(ZERO)) return this;
    if (negative) return size().over(other).negate();
    Formula flat =
        of(Sign.SLASH, Level.QUOTIENT, within(Level.QUOTIENT), other.within(Level.POWER));
    return Math.max(plain.length(), other.plain.length()) > STACKED
        ? flat
        : new Formula(false, flat.plain, of(Sign.FRACTION, this, other).latex, Level.QUOTIENT);
  }

  Formula power(Formula exponent) {
    if (exponent.equals(ONE)) return this;
    Formula base = within(Level.ATOM);
    if (level == Level.QUOTIENT && plain.length() <= STACKED)
      base = atom(base.plain, "\\left(" + tex() + "\\right)");
    return new Formula(
        false,
        of(Sign.POWER, base, exponent.within(Level.ATOM)).plain,
        of(Sign.POWER, base, exponent).latex,
        Level.POWER);
  }

  Formula power(int exponent) {
    return exponent == 0 ? ONE : power(Numerals.of(Rational.of(exponent)));
  }

  Formula squaredNorm() {
    return equals(ZERO) ? ZERO : of(Sign.NORM_SQUARED, Level.POWER, size());
  }

  Formula dot(Formula other) {
    if (equals(ZERO) || other.equals(ZERO)) return ZERO;
    return equals(other) ? squaredNorm() : of(Sign.INNER, this, other);
  }
}
