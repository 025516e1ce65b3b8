package org.lyapcert.internal.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.symbolic.Work;

/** A cursor over tokens, which skips line ends while a bracket is open. */
final class Tokens {
  private final List<Token> tokens;
  private final Deque<Token> brackets = new ArrayDeque<>();
  private int at;

  Tokens(List<Token> tokens) {
    this.tokens = tokens;
  }

  Token peek() {
    if (!brackets.isEmpty()) skipLineEnds();
    return tokens.get(at);
  }

  /** The token after the next. */
  Token second() {
    return ahead(1);
  }

  Token ahead(int count) {
    peek();
    return tokens.get(Math.min(at + count, tokens.size() - 1));
  }

  /** The place of the next token, to read from again. */
  int mark() {
    peek();
    return at;
  }

  void reset(int mark) {
    Work.spend(Math.abs(at - mark));
    at = mark;
  }

  /** Passes over one argument in a bracket, and gives its tokens. */
  List<Token> skipArgument() {
    List<Token> skipped = new ArrayList<>();
    for (int depth = 0, angles = 0;
        depth > 0 || !(peek().is(")") || peek().is("]") || (angles == 0 && peek().is(","))); ) {
      if (peek().kind() == Token.Kind.FILE_END) break;
      Token token = take();
      depth += token.is("(") || token.is("[") ? 1 : token.is(")") || token.is("]") ? -1 : 0;
      if (depth == 0) angles += token.is("<") ? 1 : token.is(">") ? -1 : 0;
      skipped.add(token);
    }
    if (skipped.isEmpty()) throw unexpected("a number, a name or a bracket");
    return skipped;
  }

  Token take() {
    Token token = peek();
    if (token.kind() != Token.Kind.FILE_END) at++;
    return token;
  }

  boolean take(String text) {
    if (!peek().is(text)) return false;
    at++;
    return true;
  }

  /** Takes an operator, after which the line may continue. */
  boolean takeOperator(String text) {
    Token operator = peek();
    if (!take(text)) return false;
    if (tokens.get(at).kind() == Token.Kind.LINE_END) {
      skipLineEnds();
      boolean statement =
          Parser.STATEMENTS.contains(peek().text()) && second().kind() != Token.Kind.SYMBOL;
      if (statement || peek().kind() == Token.Kind.FILE_END || second().is("=")) {
        throw new InputException(operator.position(), "nothing follows " + operator);
      }
    }
    return true;
  }

  Token expect(String text) {
    if (!peek().is(text)) throw unexpected("`" + text + "`");
    return take();
  }

  Token name() {
    if (peek().kind() != Token.Kind.NAME) throw unexpected("a name");
    return take();
  }

  void open(String bracket) {
    brackets.push(expect(bracket));
  }

  void close(String bracket) {
    Token opening = brackets.element();
    if (!peek().is(bracket) && peek().position().line() > opening.position().line()) {
      throw new InputException(
          opening.position(),
          "this " + opening + " is not closed",
          "found "
              + peek()
              + " on line "
              + peek().position().line()
              + " in place of `"
              + bracket
              + "`");
    }
    expect(bracket);
    brackets.pop();
  }

  /** A bracketed list with commas. */
  <T> List<T> list(String opening, String closing, Supplier<T> item) {
    open(opening);
    List<T> items = new ArrayList<>();
    do items.add(item.get());
    while (take(","));
    close(closing);
    return items;
  }

  void skipLineEnds() {
    while (tokens.get(at).kind() == Token.Kind.LINE_END) at++;
  }

  void endOfLine() {
    if (peek().kind() != Token.Kind.LINE_END && peek().kind() != Token.Kind.FILE_END)
      throw unexpected("the end of the line");
    skipLineEnds();
  }

  InputException unexpected(String wanted) {
    Token found = peek();
    boolean afterNumber = at > 0 && tokens.get(at - 1).kind() == Token.Kind.NUMBER;
    if (afterNumber && found.is(",") && second().kind() == Token.Kind.NUMBER) {
      return new InputException(
          found.position(),
          "a comma inside a number",
          "write decimals with a point, as in 0.1, and no thousands separators");
    }
    boolean juxtaposed =
        at > 0
            && (afterNumber
                || tokens.get(at - 1).is(")")
                || tokens.get(at - 1).kind() == Token.Kind.NAME)
            && (found.kind() == Token.Kind.NAME || found.is("("))
            && !wanted.startsWith("a ");
    return new InputException(
        found.position(),
        "expected " + wanted + ", but found " + found,
        juxtaposed ? "a product needs a `*`" : "");
  }
}
