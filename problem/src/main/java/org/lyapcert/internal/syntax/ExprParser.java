package org.lyapcert.internal.syntax;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.lyapcert.internal.problem.Arithmetic;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Position;
import org.lyapcert.internal.problem.Type;
import org.lyapcert.internal.symbolic.Limits;
import org.lyapcert.internal.symbolic.NumberField;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Surd;

/** Reads arithmetic, norms and the words of time. */
final class ExprParser {
  private final Tokens tokens;
  private final Names names;
  private final Typing typing;
  private final CallParser calls;
  final Indices indices;
  int depth;

  ExprParser(Tokens tokens, Names names) {
    this.tokens = tokens;
    this.names = names;
    this.typing = new Typing(names);
    this.indices = new Indices(tokens, names, this);
    this.calls = new CallParser(tokens, names, this);
  }

  CallParser calls() {
    return calls;
  }

  Expr expression() {
    List<Expr> terms = new ArrayList<>(List.of(product()));
    while (true) {
      Position position = tokens.peek().position();
      if (tokens.takeOperator("+")) terms.add(product());
      else if (tokens.takeOperator("-")) terms.add(typing.negative(product(), position));
      else return typing.sum(terms);
    }
  }

  private Expr product() {
    Expr product = factor();
    for (int count = 1; ; count++) {
      Position position = tokens.peek().position();
      Limits.check(count, Limits.NESTING, "factors in a product");
      if (tokens.takeOperator("*")) product = typing.product(product, factor(), position);
      else if (tokens.takeOperator("/")) product = typing.quotient(product, factor());
      else if (tokens.peek().is("mod")) product = modulo(product);
      else return product;
    }
  }

  private Expr modulo(Expr value) {
    tokens.takeOperator("mod");
    Expr modulus = factor();
    int size = Arithmetic.integer(modulus, 1, Limits.EXPONENT, "a modulus");
    if (value.moves()) {
      names.period *=
          size / BigInteger.valueOf(size).gcd(BigInteger.valueOf(names.period)).intValue();
      Limits.check(names.period, Limits.EXPONENT, "steps in a period");
    }
    return typing.node(Op.MOD, Type.NUMBER, value.position()).build(typing.number(value), modulus);
  }

  Expr factor() {
    Position position = tokens.peek().position();
    Limits.check(++depth, Limits.NESTING, "levels of nesting");
    Expr factor;
    if (tokens.takeOperator("-")) factor = typing.negative(factor(), position);
    else if (tokens.takeOperator("+")) factor = factor();
    else {
      factor = primary();
      if (tokens.takeOperator("^")) factor = typing.power(factor, factor());
    }
    depth--;
    return factor;
  }

  private Expr primary() {
    Token token = tokens.peek();
    if (token.kind() == Token.Kind.NUMBER) return literal(tokens.take());
    if (token.kind() == Token.Kind.NAME) return named(indices.name());
    if (token.is("|") || token.is("||")) return norm(token);
    if (token.is("<"))
      return typing.inner(tokens.list("<", ">", this::expression), token.position());
    if (tokens.take("√")) return typing.sqrt(factor(), token.position());
    if (!token.is("(")) throw tokens.unexpected("a number, a name or a bracket");
    tokens.open("(");
    Expr inner = expression();
    tokens.close(")");
    return inner;
  }

  private static Expr literal(Token token) {
    Limits.check(token.text().length(), 20_000, "digits in a number");
    try {
      return Expr.of(Op.LITERAL, Type.NUMBER, token.position())
          .name(token.text())
          .constant(Rational.of(new BigDecimal(token.text())))
          .build();
    } catch (NumberFormatException e) {
      throw new InputException(
          token.position(), "this passes the limit of " + Limits.EXPONENT + " on an exponent");
    }
  }

  private Expr norm(Token bar) {
    tokens.open(bar.text());
    Expr inner = expression();
    tokens.close(bar.text());
    if (!inner.type().isVector()) return absolute(inner, bar.position());
    if (!tokens.takeOperator("^") || !Rational.of(2).equals(factor().constant())) {
      throw new InputException(
          bar.position(),
          "a norm must be squared",
          "write |" + inner + "|^2; a rate ρ then bounds the norm itself by ρ^k");
    }
    return typing.node(Op.NORM_SQUARED, Type.SCALAR, bar.position()).build(inner);
  }

  private Expr absolute(Expr inner, Position position) {
    if (inner.type().isNumber()) return typing.node(Op.ABS, Type.NUMBER, position).build(inner);
    return extremum(Op.MAX, List.of(inner, typing.negative(inner, position)), position);
  }

  private Expr extremum(Op op, List<Expr> args, Position position) {
    args.forEach(arg -> unbound(Typing.scalar(arg)));
    Type type = Typing.common(args);
    return typing
        .node(op, type, position)
        .label(type.isNumber() ? "" : names.sharedLabel(op == Op.MIN ? "min" : "max", args))
        .build(args);
  }

  private Expr named(Token name) {
    Position position = name.position();
    return switch (name.text()) {
      case "k" -> Expr.of(Op.K, Type.NUMBER, position).name("k").build();
      case "sqrt" -> typing.sqrt(arguments(name, 1).get(0), position);
      case "abs" -> absolute(arguments(name, 1).get(0), position);
      case "min", "max" ->
          extremum(
              name.is("min") ? Op.MIN : Op.MAX, tokens.list("(", ")", this::expression), position);
      case "approx" -> approx(name);
      case "dot" -> typing.inner(arguments(name, 2), position);
      case "next" -> next(unbound(arguments(name, 1).get(0)), position);
      case "initial" -> at(0, unbound(arguments(name, 1).get(0)), position);
      case "at" -> {
        if (names.inStep) throw new InputException(position, "`at` cannot stand in a step");
        List<Expr> args = arguments(name, 2);
        yield at(
            Arithmetic.integer(args.get(0), 0, Limits.HORIZON, "the step number"),
            unbound(args.get(1)),
            position);
      }
      case "sum" -> {
        if (indices.isIndexed()) {
          List<Expr> terms = indices.terms(this::expression);
          yield terms.isEmpty() ? Typing.constant(Rational.ZERO, position) : typing.sum(terms);
        }
        Expr term = unbound(arguments(name, 1).get(0));
        yield Expr.of(Op.SUM, term.type(), position)
            .label(names.sharedLabel("sum", List.of(term)))
            .build(term);
      }
      case "grad", "subgrad", "prox", "resolvent", "argmin" -> calls.keyword(name);
      default -> reference(name);
    };
  }

  /** The roots that are rounded away are taken in a field of their own. */
  private Expr approx(Token word) {
    NumberField kept = names.field;
    int start = tokens.mark();
    names.field = kept.copy();
    List<Expr> args = arguments(word, 2).stream().map(typing::number).toList();
    names.field = kept;
    // What a run computes for itself is in the problem's field, so such a part must be read there.
    if (args.get(0).constant() == null && holdsRunsRoot(args.get(0), false)) {
      tokens.reset(start);
      args = arguments(word, 2).stream().map(typing::number).toList();
    }
    return typing.node(Op.APPROX, Type.NUMBER, word.position()).build(args);
  }

  private static boolean holdsRunsRoot(Expr e, boolean byRun) {
    if (e.op() == Op.DEFINED) return false;
    if (byRun && e.constant() instanceof Surd) return true;
    return e.args().stream()
        .anyMatch(
            arg ->
                holdsRunsRoot(
                    arg,
                    byRun
                        || Set.of(Op.AT, Op.SUM, Op.INDEX, Op.MOD).contains(e.op())
                        || (e.op() == Op.IF && e.args().indexOf(arg) < 2)));
  }

  private Expr reference(Token name) {
    if (names.oracles.containsKey(name.text())) return calls.direct(name);
    Expr declared = names.value(name.text());
    if (declared == null && name.is("if") && tokens.peek().is("("))
      return new BranchParser(tokens, names, this).conditional(name);
    if (declared == null && name.is("expect") && tokens.peek().is("("))
      return new BranchParser(tokens, names, this).mean(name);
    if (declared == null) {
      throw Names.unknown(
          name,
          "name",
          Stream.of(names.values.keySet(), names.oracles.keySet(), Names.RESERVED)
              .flatMap(Set::stream)
              .toList());
    }
    if (declared.op() == Op.LITERAL)
      return Typing.constant(declared.requireConstant(), name.position());
    Expr use =
        typing
            .node(declared.op(), declared.type(), name.position())
            .name(declared.name())
            .index(declared.index())
            .build(declared.args());
    return use.isList() ? indices.entry(use) : use;
  }

  private Expr next(Expr inner, Position position) {
    if (inner.op() == Op.STATE && names.branch.updates.containsKey(inner.name())) {
      names.branched = true;
      return requireNonNull(names.branch.updates.get(inner.name()));
    }
    boolean updated = inner.op() == Op.STATE && names.updated.contains(inner.name());
    if (names.inStep && inner.uses(Expr.Use.STATE) && !updated) {
      throw new InputException(
          position,
          "in a step, next(...) takes only sequences, k, or a state whose `next` line stands above",
          "name the new value, as in `xn = ...`, and use that name");
    }
    Limits.check(inner.reach() + 1L, Limits.LIFT, "nested uses of next");
    return typing.node(Op.NEXT, inner.type(), position).build(inner);
  }

  Expr at(int step, Expr inner, Position position) {
    names.horizon = Math.max(names.horizon, step + inner.reach());
    return typing
        .node(Op.AT, inner.type(), position)
        .index(step)
        .label(names.sharedLabel("at", List.of(step(step, position), inner)))
        .build(inner);
  }

  private static Expr step(int number, Position position) {
    return Expr.of(Op.LITERAL, Type.NUMBER, position).name(String.valueOf(number)).build();
  }

  List<Expr> arguments(Token name, int count) {
    List<Expr> args =
        tokens
            .list(
                "(",
                ")",
                () -> {
                  List<Token> members = indices.spread();
                  return members == null
                      ? List.of(expression())
                      : members.stream().map(this::reference).toList();
                })
            .stream()
            .flatMap(List::stream)
            .toList();
    if (args.size() != count) {
      throw new InputException(
          name.position(),
          name
              + " takes "
              + count
              + (count == 1 ? " argument" : " arguments")
              + ", not "
              + args.size());
    }
    return args;
  }

  /** The expression, which may not depend on the variable of an argmin. */
  static Expr unbound(Expr expr) {
    if (!expr.uses(Expr.Use.BOUND)) return expr;
    throw new InputException(
        expr.position(),
        "`"
            + expr
            + "` cannot stand here: an argmin's objective is functions of its variable plus a quadratic in it");
  }
}
