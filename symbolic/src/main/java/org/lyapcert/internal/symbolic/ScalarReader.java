package org.lyapcert.internal.symbolic;

import java.math.BigInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads what {@link Scalar#toString} writes: integers, symbols, + - * / ^, brackets and sqrt. */
public final class ScalarReader {
  private static final Pattern SYMBOL =
      Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{N}_]*(#\\d+)?(\\[[k\\d+-]+\\])?");

  private final String text;
  private final NumberField field;
  private int at;
  private int depth;

  private ScalarReader(String text, NumberField field) {
    this.text = text;
    this.field = field;
  }

  /** The value; throws {@link ArithmeticException} with the cause when there is none. */
  public static Scalar read(String text, NumberField field) {
    ScalarReader reader = new ScalarReader(text, field);
    Scalar value = reader.sum();
    if (reader.at < text.length()) throw reader.unexpected();
    return value;
  }

  private Scalar sum() {
    Limits.check(++depth, Limits.NESTING, "nested brackets");
    Scalar sum = take("-") ? product().negate() : product();
    while (true) {
      if (take("+")) sum = sum.plus(product());
      else if (take("-")) sum = sum.minus(product());
      else break;
    }
    depth--;
    return sum;
  }

  private Scalar product() {
    Scalar product = power();
    while (true) {
      if (take("*")) product = product.times(power());
      else if (take("/")) product = product.over(power());
      else return product;
    }
  }

  private Scalar power() {
    Scalar base = primary();
    return take("^")
        ? base.pow(integer().min(BigInteger.valueOf(Integer.MAX_VALUE)).intValue())
        : base;
  }

  private Scalar primary() {
    boolean root = take("sqrt(");
    if (root || take("(")) {
      Scalar inner = sum();
      if (!take(")")) throw unexpected();
      if (root && !inner.isConstant()) throw new ArithmeticException("square root of a symbol");
      return root ? field.sqrt(inner) : inner;
    }
    if (atDigit()) return Rational.of(integer());
    Matcher symbol = SYMBOL.matcher(text).region(at, text.length());
    if (!symbol.lookingAt()) throw unexpected();
    at = symbol.end();
    return Scalar.symbol(symbol.group());
  }

  private BigInteger integer() {
    int start = at;
    while (atDigit()) at++;
    if (start == at) throw unexpected();
    Limits.check(at - start, 20_020, "digits in a number");
    return new BigInteger(text.substring(start, at));
  }

  private boolean atDigit() {
    return at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9';
  }

  private boolean take(String token) {
    while (text.startsWith(" ", at)) at++;
    if (!text.startsWith(token, at)) return false;
    at += token.length();
    return true;
  }

  private ArithmeticException unexpected() {
    return new ArithmeticException("not an exact number, at character " + (at + 1));
  }
}
