package org.lyapcert.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Statement;

/** Reads what follows `assume`, `where` and `start`. */
final class RelationParser {
  private static final Set<String> COMPARISONS = Set.of("<=", "<", ">=", ">", "==", "=");

  private final Tokens tokens;
  private final Names names;
  private final ExprParser expressions;

  RelationParser(Tokens tokens, Names names, ExprParser expressions) {
    this.tokens = tokens;
    this.names = names;
    this.expressions = expressions;
  }

  /** Relations joined by `and`, with each side passed through {@code place}. */
  List<Statement> conjunction(UnaryOperator<Expr> place) {
    List<Statement> relations = new ArrayList<>();
    do {
      if (tokens.peek().is("psd") && tokens.second().is("[")) relations.add(matrix(place));
      else chain(place, relations);
    } while (tokens.takeOperator("and"));
    return relations;
  }

  private Statement matrix(UnaryOperator<Expr> place) {
    Token word = tokens.take();
    List<List<Expr>> rows =
        tokens.list(
            "[",
            "]",
            () ->
                tokens.list("[", "]", () -> place.apply(Typing.scalar(expressions.expression()))));
    if (rows.stream().anyMatch(row -> row.size() != rows.size()))
      throw new InputException(word.position(), "this matrix is not square");
    return new Statement.Matrix(names.label("assume"), rows);
  }

  private void chain(UnaryOperator<Expr> place, List<Statement> relations) {
    Expr left = expressions.expression();
    if (tokens.takeOperator("in")) {
      Expr call = expressions.expression();
      if (call.op() != Op.SUBGRADIENT && call.op() != Op.APPLY)
        throw new InputException(
            call.position(), "expected `subgrad f(x)` or an operator's value `B(x)`");
      relations.add(
          new Statement.Element(
              names.label("assume"),
              place.apply(Typing.vector(left, call.type().space())),
              place.apply(call)));
      return;
    }
    if (!COMPARISONS.contains(tokens.peek().text()))
      throw tokens.unexpected("a comparison such as `<=` or `==`");
    while (COMPARISONS.contains(tokens.peek().text())) {
      String symbol = tokens.peek().text();
      tokens.takeOperator(symbol);
      Expr right = expressions.expression();
      List<Expr> sides =
          symbol.startsWith("=")
              ? new Typing(names).alike(List.of(left, right))
              : List.of(Typing.scalar(left), Typing.scalar(right));
      int smaller = symbol.startsWith(">") ? 1 : 0;
      relations.add(
          new Statement.Relation(
              names.label("assume"),
              place.apply(sides.get(smaller)),
              symbol.startsWith("=") ? "==" : symbol.replace('>', '<'),
              place.apply(sides.get(1 - smaller))));
      left = right;
    }
  }
}
