package org.lyapcert.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.lyapcert.internal.problem.Arithmetic;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Range;
import org.lyapcert.internal.problem.Type;
import org.lyapcert.internal.symbolic.Signs;

/** Reads the expressions that have branches: `if`, and `expect`. */
final class BranchParser {
  private static final Set<String> COMPARISONS = Set.of("<=", "<", ">=", ">", "==", "=", "!=");

  /** A comparison, with any larger side on the right. */
  private record Comparison(Expr left, String symbol, Expr right) {}

  private final Tokens tokens;
  private final Names names;
  private final Typing typing;
  private final ExprParser expressions;

  BranchParser(Tokens tokens, Names names, ExprParser expressions) {
    this.tokens = tokens;
    this.names = names;
    this.typing = new Typing(names);
    this.expressions = expressions;
  }

  /** A branch that constants rule out is not read, since it may name a member that there is not. */
  Expr conditional(Token word) {
    tokens.open("(");
    List<Comparison> open = new ArrayList<>();
    boolean possible = true;
    do {
      Comparison c = comparison();
      if (c.left.constant() == null || c.right.constant() == null) open.add(c);
      else
        possible &=
            Boolean.TRUE.equals(
                Arithmetic.compare(
                    c.symbol,
                    c.right.requireConstant().minus(c.left.requireConstant()),
                    new Range(Signs.NONE)));
    } while (tokens.takeOperator("and"));
    List<Expr> branches = new ArrayList<>();
    for (boolean read : List.of(possible, !possible || !open.isEmpty())) {
      tokens.expect(",");
      if (read) branches.add(expressions.expression());
      else tokens.skipArgument();
    }
    tokens.close(")");
    List<Expr> alike = typing.alike(branches);
    Expr result = alike.get(0);
    for (Comparison c : possible ? open : List.<Comparison>of())
      result =
          Expr.of(Op.IF, Typing.common(alike), word.position())
              .name(c.symbol)
              .build(c.left, c.right, result, alike.get(1));
    return result;
  }

  private Comparison comparison() {
    Expr left = typing.number(expressions.expression());
    if (!COMPARISONS.contains(tokens.peek().text()))
      throw tokens.unexpected("a comparison such as `<=` or `==`");
    String symbol = tokens.take().text();
    Expr right = typing.number(expressions.expression());
    return symbol.startsWith(">")
        ? new Comparison(right, symbol.replace('>', '<'), left)
        : new Comparison(left, symbol.equals("=") ? "==" : symbol, right);
  }

  /** The mean is over all branches, so within one its argument is read for each of them. */
  Expr mean(Token word) {
    Scope own = names.branch;
    boolean branched = names.branched;
    int start = tokens.mark();
    List<Expr> values = new ArrayList<>();
    for (Scope branch : names.branches.isEmpty() ? List.of(own) : names.branches) {
      tokens.reset(start);
      names.branch = branch;
      values.add(Typing.scalar(ExprParser.unbound(expressions.arguments(word, 1).get(0))));
    }
    names.branch = own;
    names.branched = branched;
    Expr value = values.size() == 1 ? values.get(0) : choice(values, names);
    return Expr.of(Op.EXPECT, Type.SCALAR, word.position()).build(value);
  }

  /** One value for each branch so far. */
  static Expr choice(List<Expr> values, Names names) {
    List<Expr> alike = new Typing(names).alike(values);
    Type type = Typing.common(alike);
    return Expr.of(Op.CHOICE, type.isNumber() ? Type.SCALAR : type, values.get(0).position())
        .name(String.join(", ", new TreeSet<>(names.branches.get(0).indices.keySet())))
        .build(alike);
  }
}
