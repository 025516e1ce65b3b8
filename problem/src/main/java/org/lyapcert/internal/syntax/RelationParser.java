package org.lyapcert.internal.syntax;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.classes.OracleKind;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.problem.Position;
import org.lyapcert.internal.problem.Statement;
import org.lyapcert.internal.problem.Type;
import org.lyapcert.internal.symbolic.Limits;

/** Reads what follows `assume`, `where` and `start`. */
final class RelationParser {
  private static final Set<String> COMPARISONS = Set.of("<=", "<", ">=", ">", "==", "=");

  private static final Set<Op> POINTWISE =
      Set.of(
          Op.VARIABLE,
          Op.ADD,
          Op.NEGATE,
          Op.MULTIPLY,
          Op.DIVIDE,
          Op.INNER,
          Op.NORM_SQUARED,
          Op.VALUE,
          Op.GRADIENT,
          Op.SUBGRADIENT,
          Op.APPLY,
          Op.MAP,
          Op.ADJOINT);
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

  /** Reads {@code for all u, v in X: ...}. */
  List<Statement> universal() {
    tokens.expect("for");
    tokens.expect("all");
    List<Expr> variables = new ArrayList<>();
    List<String> domains = new ArrayList<>();
    do {
      List<Token> group = new ArrayList<>();
      do group.add(tokens.name());
      while (tokens.takeOperator(","));
      int start = tokens.mark();
      Oracle domain = tokens.take("in") ? domain() : null;
      if (domain == null) tokens.reset(start);
      String space =
          domain == null
              ? names.placement(tokens, "in", expressions.indices)
              : domain.domain().get(0);
      for (Token name : group) {
        variables.add(
            names.declare(
                Expr.of(Op.VARIABLE, Type.vector(space), name.position())
                    .name(names.fresh(name))
                    .build()));
        domains.add(domain == null ? "" : domain.name());
      }
    } while (tokens.takeOperator(","));
    Limits.check(variables.size(), 4, "variables in a `for all`");
    if (!tokens.takeOperator(":")) throw tokens.unexpected("`:`");
    Position position = tokens.peek().position();
    List<Statement> universals = new ArrayList<>();
    for (Statement body : conjunction(this::pointwise)) {
      if (!(body instanceof Statement.Relation relation)
          || relation.expressions().stream().noneMatch(side -> side.uses(Expr.Use.VARIABLE)))
        throw new InputException(
            position, "`for all` takes inequalities and equations in its variables");
      universals.add(
          new Statement.Universal(
              relation.label(), List.copyOf(variables), List.copyOf(domains), relation));
    }
    variables.forEach(variable -> names.values.remove(variable.name()));
    return universals;
  }

  /** The expression, which may only combine the variables and call oracles at them. */
  private Expr pointwise(Expr side) {
    for (Expr part : side.parts()) {
      if (!part.uses(Expr.Use.VARIABLE)) continue;
      if (!POINTWISE.contains(part.op()))
        throw new InputException(
            part.position(),
            "`" + part + "` cannot hold a variable of `for all`",
            part.op() == Op.MAX || part.op() == Op.MIN
                ? "write one inequality for each argument"
                : "");
      if (part.op() == Op.GRADIENT
          && !requireNonNull(names.oracles.get(part.name())).is(Trait.SINGLE_VALUED))
        throw new InputException(
            part.position(),
            "`" + part.name() + "` need not have a gradient at every point",
            "add `and Differentiable` to its class, or write `subgrad`");
    }
    return side;
  }

  /** The function in {@code dom h}, or null if something else stands next. */
  private @Nullable Oracle domain() {
    if (!tokens.peek().is("dom") || tokens.second().kind() != Token.Kind.NAME) return null;
    tokens.take();
    Token name = expressions.indices.name();
    Oracle oracle = names.oracle(name);
    if (oracle.kind() != OracleKind.FUNCTION || oracle.domain().size() > 1)
      throw new InputException(name.position(), "`dom` takes a function of one block");
    return oracle;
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
      Oracle domain = domain();
      if (domain != null) {
        relations.add(
            new Statement.Finite(
                names.label("assume"),
                place.apply(
                    expressions
                        .calls()
                        .call(
                            Op.VALUE,
                            domain,
                            0,
                            names.label(domain.name()),
                            left.position(),
                            List.of(left)))));
        return;
      }
      Expr call = expressions.expression();
      if ((call.op() != Op.SUBGRADIENT && call.op() != Op.APPLY)
          || names.branch.updates.containsValue(call))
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
