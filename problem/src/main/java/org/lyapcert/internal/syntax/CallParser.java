package org.lyapcert.internal.syntax;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.classes.OracleKind;
import org.lyapcert.internal.problem.Arithmetic;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.problem.Position;
import org.lyapcert.internal.problem.Type;
import org.lyapcert.internal.symbolic.Limits;

/** Reads calls of oracles, explicit and implicit. */
final class CallParser {
  /** A term such as t*h or h/L. */
  record Weighted(Expr weight, Oracle oracle, Position position) {}

  private final Tokens tokens;
  private final Names names;
  private final Typing typing;
  private final ExprParser expressions;

  CallParser(Tokens tokens, Names names, ExprParser expressions) {
    this.tokens = tokens;
    this.names = names;
    this.typing = new Typing(names);
    this.expressions = expressions;
  }

  /** A call that starts with the oracle's name: f(x), f'(x), B(x), A(x) or A'(y). */
  Expr direct(Token name) {
    Oracle oracle = names.oracle(name);
    boolean prime = tokens.take("'");
    if (!tokens.peek().is("("))
      throw new InputException(
          name.position(), name + " needs an argument", "write " + name.text() + "(x)");
    if (prime && oracle.kind() == OracleKind.OPERATOR)
      throw new InputException(name.position(), "an operator has no gradient or adjoint");
    if (prime && oracle.domain().size() > 1) throw needsBlock(name);
    Op op =
        switch (oracle.kind()) {
          case FUNCTION -> prime ? Op.GRADIENT : Op.VALUE;
          case OPERATOR -> Op.APPLY;
          case LINEAR -> prime ? Op.ADJOINT : Op.MAP;
        };
    return written(op, oracle, 0, name);
  }

  Expr keyword(Token word) {
    if (word.is("argmin")) return argmin(word);
    if (word.is("prox") || word.is("resolvent")) return prox(word);
    Expr block =
        tokens.peek().is("[") ? tokens.list("[", "]", expressions::expression).get(0) : null;
    Token name = expressions.indices.name();
    Oracle oracle = names.oracle(name);
    if (oracle.kind() != OracleKind.FUNCTION) {
      throw new InputException(
          name.position(),
          name + " is not a function, so it has no gradient",
          "write " + name.text() + "(x)");
    }
    if (oracle.domain().size() > 1 && (block == null || word.is("subgrad"))) throw needsBlock(name);
    if (word.is("subgrad")) requireOutput(oracle, name.position());
    int index =
        block == null ? 0 : Arithmetic.integer(block, 1, oracle.domain().size(), "the block") - 1;
    return written(word.is("grad") ? Op.GRADIENT : Op.SUBGRADIENT, oracle, index, name);
  }

  private static InputException needsBlock(Token name) {
    return new InputException(
        name.position(),
        name + " has several blocks",
        "write grad[1] " + name.text() + "(x, y) or grad[2] " + name.text() + "(x, y)");
  }

  static void requireOutput(Oracle oracle, Position position) {
    if (oracle.kind() == OracleKind.FUNCTION
        && !oracle.is(Trait.CONVEX)
        && !oracle.is(Trait.SINGLE_VALUED)) {
      throw new InputException(
          position,
          "`" + oracle.name() + "` is neither convex nor smooth, so it has no subgradient",
          "use a `point`, and `assume` what you know of it");
    }
  }

  /** Labels the call before reading its arguments, so that labels follow the text. */
  private Expr written(Op op, Oracle oracle, int block, Token name) {
    String label = names.label(oracle.name());
    return call(
        op,
        oracle,
        block,
        label,
        name.position(),
        expressions.arguments(name, oracle.domain().size()));
  }

  Expr call(Op op, Oracle oracle, int block, String label, Position position, List<Expr> written) {
    List<Expr> args = new ArrayList<>();
    for (Expr arg : written) {
      args.add(
          Typing.vector(
              arg, op == Op.ADJOINT ? oracle.codomain() : oracle.domain().get(args.size())));
      boolean linear = op == Op.MAP || op == Op.ADJOINT;
      if (!linear && !(op == Op.VALUE && arg.op() == Op.BOUND)) ExprParser.unbound(arg);
    }
    Type type =
        op == Op.VALUE
            ? Type.SCALAR
            : Type.vector(op == Op.MAP ? oracle.codomain() : oracle.domain().get(block));
    boolean choice = (op == Op.SUBGRADIENT || op == Op.APPLY) && !oracle.is(Trait.SINGLE_VALUED);
    return Expr.of(op, type, position)
        .name(oracle.name())
        .label(label)
        .index(block)
        .fresh(choice && names.inStep)
        .build(args);
  }

  /** A sum of weighted oracles. */
  List<Weighted> terms() {
    List<Weighted> terms = new ArrayList<>();
    do terms.addAll(weighted());
    while (tokens.takeOperator("+"));
    return terms;
  }

  private List<Weighted> weighted() {
    Position position = tokens.peek().position();
    Expr weight = null;
    List<Weighted> terms = List.of();
    boolean divides = false;
    int count = 0;
    do {
      Limits.check(++count, Limits.NESTING, "factors in a product");
      List<Weighted> oracles = !divides && terms.isEmpty() ? oracles(position) : List.of();
      if (!oracles.isEmpty()) {
        terms = oracles;
      } else {
        Expr factor = typing.number(expressions.factor());
        if (divides)
          weight = typing.quotient(weight == null ? Typing.one(position) : weight, factor);
        else weight = weight == null ? factor : typing.product(weight, factor, position);
      }
      divides = tokens.peek().is("/");
    } while (tokens.takeOperator("*") || tokens.takeOperator("/"));
    if (terms.isEmpty()
        || terms.stream()
            .map(Weighted::oracle)
            .anyMatch(oracle -> oracle.kind() == OracleKind.LINEAR || oracle.domain().size() > 1)) {
      throw new InputException(
          position, "expected a function of one block or an operator, such as `h` or `t*h`");
    }
    Expr common = weight;
    return common == null
        ? terms
        : terms.stream()
            .map(
                term ->
                    new Weighted(
                        term.weight.toString().equals("1")
                            ? common
                            : typing.product(common, term.weight, position),
                        term.oracle,
                        position))
            .toList();
  }

  /** The oracle, or the indexed sum of them, that stands next; none if a number does. */
  private List<Weighted> oracles(Position position) {
    if (tokens.peek().kind() != Token.Kind.NAME) return List.of();
    int start = tokens.mark();
    Token name = expressions.indices.name();
    if (names.oracles.containsKey(name.text()))
      return List.of(new Weighted(Typing.one(position), names.oracle(name), position));
    if (name.is("sum") && expressions.indices.isIndexed()) {
      int bracket = tokens.mark();
      boolean ofOracles =
          expressions.indices.terms(tokens::skipArgument).stream()
              .flatMap(List::stream)
              .anyMatch(
                  token ->
                      names.oracles.keySet().stream()
                          .anyMatch(
                              oracle ->
                                  oracle.replaceFirst("[₀-₉][₀-₉_]*$", "").equals(token.text())));
      tokens.reset(bracket);
      if (ofOracles)
        return expressions.indices.terms(this::terms).stream().flatMap(List::stream).toList();
    }
    tokens.reset(start);
    return List.of();
  }

  private Expr prox(Token word) {
    String label = names.label(word.text());
    tokens.open("(");
    List<Weighted> terms = weighted();
    Weighted term = terms.get(0);
    Oracle oracle = term.oracle();
    String callLabel = names.label(oracle.name());
    if (terms.size() > 1 || tokens.peek().is("+"))
      throw new InputException(
          tokens.peek().position(),
          word + " takes one oracle",
          "write a sum of functions with argmin");
    tokens.expect(",");
    Expr center =
        ExprParser.unbound(Typing.vector(expressions.expression(), oracle.domain().get(0)));
    tokens.close(")");
    boolean function = oracle.kind() == OracleKind.FUNCTION;
    if (function != word.is("prox")) {
      throw new InputException(
          word.position(), "a function has a `prox` and an operator a `resolvent`");
    }
    Expr variable = Expr.of(Op.BOUND, center.type(), word.position()).name("u").build();
    Expr call =
        Expr.of(
                function ? Op.VALUE : Op.APPLY,
                function ? Type.SCALAR : center.type(),
                term.position())
            .name(oracle.name())
            .label(callLabel)
            .build(variable);
    return Expr.of(Op.PROX, center.type(), word.position())
        .name(word.text())
        .label(label)
        .fresh(names.inStep)
        .build(call, term.weight(), center);
  }

  private Expr argmin(Token word) {
    String label = names.label("argmin");
    Token name = tokens.name();
    Type type = Type.vector(names.placement(tokens, "in", expressions.indices));
    if (!tokens.takeOperator(":")) throw tokens.unexpected("`:`");
    Expr variable =
        names.declare(Expr.of(Op.BOUND, type, name.position()).name(names.fresh(name)).build());
    Expr objective = Typing.scalar(expressions.expression());
    names.values.remove(variable.name());
    objective
        .find(
            part ->
                part.op() == Op.BOUND
                    && names.values.containsKey(part.name())
                    && requireNonNull(names.values.get(part.name())).op() == Op.BOUND
                    && mentions(objective, part))
        .ifPresent(ExprParser::unbound);
    if (!objective.uses(Expr.Use.BOUND))
      throw new InputException(objective.position(), "the objective does not depend on " + name);
    return Expr.of(Op.ARGMIN, type, word.position())
        .label(label)
        .index(names.spaces.size())
        .fresh(names.inStep)
        .build(variable, objective);
  }

  /** Whether a variable occurs free in an expression. */
  private static boolean mentions(Expr expr, Expr variable) {
    return expr.equals(variable)
        || (expr.uses(Expr.Use.BOUND)
            && expr.args().stream().anyMatch(arg -> mentions(arg, variable)));
  }
}
