package org.lyapcert.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.problem.Arithmetic;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Position;
import org.lyapcert.internal.problem.Type;
import org.lyapcert.internal.symbolic.Limits;
import org.lyapcert.internal.symbolic.Scalar;

/** Reads what is in square brackets: members of families, ranges, and lists of numbers. */
final class Indices {
  private final Tokens tokens;
  private final Names names;
  private final ExprParser expressions;

  Indices(Tokens tokens, Names names, ExprParser expressions) {
    this.tokens = tokens;
    this.names = names;
    this.expressions = expressions;
  }

  /** A name that is in use, with its index if it has one. */
  Token name() {
    return member(tokens.name());
  }

  Token member(Token name) {
    if (!names.families.contains(name.text())) return name;
    if (!tokens.peek().is("[")) {
      if (names.loop.aliases.containsKey(name.text())) return name;
      throw new InputException(
          name.position(), name + " needs an index", "write " + name.text() + "[j]");
    }
    List<Token> members = members(name);
    if (members.size() != 1)
      throw new InputException(name.position(), "one member of " + name + " is needed here");
    return existing(name, members.get(0));
  }

  private Token existing(Token family, Token member) {
    if ((names.isDeclared(member.text()) && !names.copies.contains(member.text()))
        || names.spaces.contains(member.text())) return member;
    throw new InputException(
        family.position(),
        family
            + " has no member "
            + Lexer.standardName(member.text().substring(family.text().length()))
                .replaceFirst("^_", "-"));
  }

  /** Names to declare, separated by commas; each may be a family, or one member. */
  List<Token> declared(boolean local) {
    List<Token> list = new ArrayList<>();
    do {
      Token name = tokens.name();
      boolean indexed = tokens.peek().is("[");
      for (Token member : indexed ? declare(name) : List.of(name))
        list.add(local ? names.local(member, indexed) : member);
    } while (tokens.takeOperator(","));
    return list;
  }

  /** The new members of a family. */
  List<Token> declare(Token name) {
    if (!names.families.contains(name.text())) names.families.add(names.fresh(name));
    return members(name);
  }

  private List<Token> members(Token name) {
    names.unrolled = true;
    List<String> members = List.of(name.text());
    for (List<Integer> range : tokens.list("[", "]", () -> range(false))) {
      Limits.check((long) members.size() * range.size(), Limits.FAMILY, "members of a family");
      members =
          members.stream()
              .flatMap(first -> range.stream().map(j -> Scope.join(first, Scope.subscript(j))))
              .toList();
    }
    return members.stream().map(name::spelt).toList();
  }

  /** The members that stand next as in {@code x[1..n]}, or null, with nothing read, if none do. */
  @Nullable List<Token> spread() {
    if (!names.families.contains(tokens.peek().text()) || !tokens.second().is("[")) return null;
    int start = tokens.mark();
    Token name = tokens.take();
    tokens.take();
    boolean several = tokens.skipArgument().stream().anyMatch(token -> token.is(".."));
    tokens.reset(start);
    return several
        ? members(tokens.take()).stream().map(member -> existing(name, member)).toList()
        : null;
  }

  /** The whole numbers {@code a..b}, or one of them. */
  List<Integer> range(boolean dots) {
    int first = whole();
    if (!dots && !tokens.peek().is("..")) return List.of(first);
    tokens.expect("..");
    int last = whole();
    Limits.check(last - first + 1L, Limits.FAMILY, "values of an index");
    return IntStream.rangeClosed(first, last).boxed().toList();
  }

  private int whole() {
    Expr index = expressions.expression();
    if (index.constant() == null)
      throw new InputException(
          index.position(),
          "this index must be a constant",
          index.moves() ? "to change with the step, choose with `if`" : "give it with `let`");
    return Arithmetic.integer(index, -Limits.EXPONENT, Limits.EXPONENT, "an index");
  }

  /** Reads {@code j in a..b}, and gives the scope of each value within some scope. */
  List<Scope> turns(Scope outer) {
    Token index = tokens.name();
    names.fresh(index);
    names.unrolled = true;
    tokens.expect("in");
    return range(true).stream().map(j -> new Scope(outer, index, j)).toList();
  }

  /** Whether the bracket that comes next begins {@code (j in}. */
  boolean isIndexed() {
    return tokens.peek().is("(")
        && tokens.ahead(1).kind() == Token.Kind.NAME
        && tokens.ahead(2).is("in");
  }

  /** The terms of {@code (j in a..b, term)}. */
  <T> List<T> terms(Supplier<T> term) {
    tokens.open("(");
    Scope outer = names.loop;
    List<Scope> turns = turns(outer);
    tokens.expect(",");
    int start = tokens.mark();
    List<T> terms = new ArrayList<>();
    for (Scope turn : turns) {
      tokens.reset(start);
      names.loop = turn;
      terms.add(term.get());
    }
    if (turns.isEmpty()) tokens.skipArgument();
    names.loop = outer;
    tokens.close(")");
    return terms;
  }

  /** A list, the name of one, or else any expression. */
  Expr listOrExpression() {
    Position position = tokens.peek().position();
    Expr named = names.values.get(tokens.peek().text());
    if (named != null && named.isList() && !tokens.second().is("[")) {
      tokens.take();
      return named;
    }
    if (!tokens.peek().is("[")) return expressions.expression();
    Limits.check(++expressions.depth, Limits.NESTING, "levels of nesting");
    List<Expr> entries = tokens.list("[", "]", this::listOrExpression);
    expressions.depth--;
    for (Expr entry : entries) {
      if (!entry.type().isNumber()
          || entry.uses(Expr.Use.CLOCK)
          || entry.isList() != entries.get(0).isList())
        throw new InputException(entry.position(), "a list holds fixed numbers, or lists of them");
    }
    return Expr.of(Op.LIST, Type.NUMBER, position).build(entries);
  }

  /** An entry of a list, as in h[k] or W[i][j]. */
  Expr entry(Expr list) {
    Expr entry = list;
    while (entry.isList()) {
      if (!tokens.peek().is("["))
        throw new InputException(
            list.position(),
            "the list `" + list + "` needs an index",
            "write " + list + "[k]; the first entry is " + list + "[0]");
      for (Expr index :
          tokens.list("[", "]", () -> new Typing(names).number(expressions.expression()))) {
        if (!entry.isList())
          throw new InputException(index.position(), "this is one index too many");
        Scalar constant = index.constant();
        if (constant == null && Arithmetic.entries(entry).get(0).isList())
          throw new InputException(
              index.position(), "only the last index may change with the step");
        entry =
            constant == null
                ? Expr.of(Op.INDEX, Type.NUMBER, list.position()).build(entry, index)
                : Arithmetic.entry(entry, constant, list.position());
      }
    }
    return entry;
  }
}
