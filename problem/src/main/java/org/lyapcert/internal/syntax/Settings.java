package org.lyapcert.internal.syntax;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.problem.Position;

/** Values that come from outside the file, as with --set. */
final class Settings {
  private final Names names;
  private final Map<String, String> unused = new LinkedHashMap<>();

  Settings(Map<String, String> given, Names names) {
    this.names = names;
    given.forEach(
        (name, value) -> {
          if (unused.put(Lexer.standardName(name), value) != null)
            throw new InputException(new Position(1, 1), "`" + name + "` is set twice");
        });
  }

  int left() {
    return unused.size();
  }

  /** The value given for a name with --set, read as if it stood on the name's line. */
  @Nullable Expr replacement(Token name, boolean list) {
    String text = unused.remove(name.text());
    if (text == null) return null;
    try {
      Expr parsed = read(text, name.position(), names);
      if (!parsed.type().isNumber() || parsed.uses(Expr.Use.CLOCK))
        throw new InputException(name.position(), "it must be a fixed number");
      if (parsed.isList() != list)
        throw new InputException(
            name.position(),
            list ? "it must be a list, such as [1, 2]" : "it must be a fixed number");
      return parsed;
    } catch (InputException e) {
      throw new InputException(
          name.position(), "in the value set for " + name + ": " + e.getMessage(), e.hint());
    }
  }

  /** Checks, at the end, that each value has found its name. */
  void finish() {
    for (String name : unused.keySet()) {
      throw new InputException(
          new Position(1, 1),
          "cannot set `" + name + "`: the problem has no `let` or `param` of that name",
          Spelling.suggest(name, names.values.keySet()));
    }
  }

  /** A text from outside the file, as if it stood at one place in it. */
  static Expr read(String text, Position position, Names names) {
    return value(
        new Tokens(
            Lexer.tokens(text).stream().map(t -> new Token(t.kind(), t.text(), position)).toList()),
        names);
  }

  static Expr value(Tokens tokens, Names names) {
    Expr parsed = new ExprParser(tokens, names).indices.listOrExpression();
    tokens.endOfLine();
    if (tokens.peek().kind() != Token.Kind.FILE_END)
      throw tokens.unexpected("the end of the value");
    return parsed;
  }
}
