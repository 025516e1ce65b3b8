package org.lyapcert.internal.syntax;

import java.util.List;
import java.util.Optional;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Position;
import org.lyapcert.internal.problem.Type;
import org.lyapcert.internal.symbolic.Limits;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;

/** Builds well-typed expressions, and explains the ill-typed ones. */
final class Typing {
  /** A scalar state turned out to be used as a coefficient, so the text must be read again. */
  static final class UsedAsNumber extends RuntimeException {
    private static final long serialVersionUID = 1;

    final String state;

    UsedAsNumber(String state) {
      super(state, null, false, false);
      this.state = state;
    }
  }

  private final Names names;

  Typing(Names names) {
    this.names = names;
  }

  Expr.Builder node(Op op, Type type, Position position) {
    return Expr.of(op, type, position).foldIn(names.field);
  }

  static Expr one(Position position) {
    return constant(Rational.ONE, position);
  }

  /** A fraction that the text implies and does not spell out. */
  static Expr constant(Scalar value, Position position) {
    String text = value.toString();
    return Expr.of(Op.LITERAL, Type.NUMBER, position)
        .name(text.matches("[0-9]+") ? text : "(" + text + ")")
        .constant(value)
        .build();
  }

  /** Terms brought to one type, as for a sum or an equation; a 0 may be a vector. */
  List<Expr> alike(List<Expr> terms) {
    Optional<Expr> vector = terms.stream().filter(term -> term.type().isVector()).findFirst();
    return vector
        .map(first -> terms.stream().map(term -> vector(term, first.type().space())).toList())
        .orElse(terms);
  }

  static Type common(List<Expr> terms) {
    return terms.stream()
        .map(Expr::type)
        .filter(type -> !type.isNumber())
        .findFirst()
        .orElse(Type.NUMBER);
  }

  Expr sum(List<Expr> terms) {
    List<Expr> alike = alike(terms);
    return terms.size() == 1
        ? terms.get(0)
        : node(Op.ADD, common(alike), terms.get(0).position()).build(alike);
  }

  Expr negative(Expr operand, Position position) {
    return node(Op.NEGATE, operand.type(), position).build(operand);
  }

  Expr product(Expr left, Expr right, Position position) {
    if (!left.type().isNumber() && !right.type().isNumber()) {
      if (left.type().isVector() && right.type().isVector()) {
        throw new InputException(
            position, "cannot multiply two vectors", "an inner product is written <a, b>");
      }
      number(left.type().isVector() || scalarState(right).isPresent() ? right : left);
    }
    return node(Op.MULTIPLY, common(List.of(left, right)), left.position()).build(left, right);
  }

  Expr quotient(Expr left, Expr right) {
    return node(Op.DIVIDE, left.type(), left.position()).build(left, number(right));
  }

  Expr power(Expr base, Expr exponent) {
    if (base.type().isVector())
      throw new InputException(
          base.position(), "a vector has no power", "a squared norm is written |" + base + "|^2");
    List<Expr> args = List.of(number(base), number(exponent));
    if (exponent.moves() && base.moves())
      throw new InputException(
          base.position(), "a base and its exponent cannot both change with the step");
    if (base.constant() == null
        && exponent.constant() instanceof Rational r
        && r.denominator().bitCount() == 1
        && !r.isInteger()) {
      Limits.check(r.denominator().bitLength(), Limits.ROOTS, "nested square roots");
      Expr root = sqrt(base, base.position());
      return r.equals(Rational.HALF)
          ? root
          : power(root, constant(r.times(2), exponent.position()));
    }
    return node(Op.POWER, Type.NUMBER, base.position())
        .label(exponent.moves() ? names.sharedLabel("power", args) : "")
        .build(args);
  }

  Expr sqrt(Expr radicand, Position position) {
    List<Expr> args = List.of(number(radicand));
    return node(Op.SQRT, Type.NUMBER, position)
        .label(radicand.constant() == null ? names.sharedLabel("sqrt", args) : "")
        .build(args);
  }

  Expr inner(List<Expr> pair, Position position) {
    if (pair.size() != 2 || !common(alike(pair)).isVector())
      throw new InputException(position, "an inner product takes two vectors");
    return node(Op.INNER, Type.SCALAR, position).build(alike(pair));
  }

  /** The expression, which must be a coefficient. */
  Expr number(Expr expr) {
    if (expr.type().isNumber()) return expr;
    Optional<Expr> state = scalarState(expr);
    if (state.isPresent()) throw new UsedAsNumber(state.get().name());
    if (expr.type().isVector()) throw mismatch(expr, "a number");
    throw new InputException(
        expr.position(),
        "`" + expr + "` is an unknown quantity, and may only be added and scaled",
        "coefficients are made of numbers, parameters, sequences and k");
  }

  private static Optional<Expr> scalarState(Expr expr) {
    boolean computable =
        expr.find(part -> part.type().isVector() || part.op() == Op.UNKNOWN || part.op() == Op.PICK)
            .isEmpty();
    return computable
        ? expr.find(part -> part.op() == Op.STATE && !part.type().isNumber())
        : Optional.empty();
  }

  /** The expression, which must be a real quantity. */
  static Expr scalar(Expr expr) {
    if (expr.type().isVector()) throw mismatch(expr, "a number");
    return expr;
  }

  /** Whether it is 0 as written, or a multiple of that, as an empty sum or an `if` may leave. */
  private static boolean isZero(Expr expr) {
    return switch (expr.op()) {
      case LITERAL -> expr.requireConstant().isZero();
      case NEGATE, DIVIDE -> expr.type().isNumber() && isZero(expr.arg(0));
      case MULTIPLY -> expr.type().isNumber() && expr.args().stream().anyMatch(Typing::isZero);
      default -> false;
    };
  }

  static Expr vector(Expr expr, String space) {
    if (isZero(expr))
      return Expr.of(Op.ZERO, Type.vector(space), expr.position()).name("0").build();
    if (!expr.type().isVector()) throw mismatch(expr, "a vector");
    if (!expr.type().space().equals(space)) {
      throw new InputException(
          expr.position(),
          "`"
              + expr
              + "` lies in "
              + expr.type().space()
              + ", but a vector of "
              + space
              + " is needed here");
    }
    return expr;
  }

  /** The expression as the value of a name of some type. */
  Expr assignable(Expr expr, Type type) {
    return type.isVector()
        ? vector(expr, type.space())
        : type.isNumber() ? number(expr) : scalar(expr);
  }

  private static InputException mismatch(Expr expr, String wanted) {
    boolean vector = expr.type().isVector();
    String hint =
        vector
            ? "a squared norm is written |v|^2"
            : expr.find(part -> part.op() == Op.VALUE)
                .map(call -> "the gradient is written `grad " + call + "`")
                .orElse("");
    return new InputException(
        expr.position(),
        "`"
            + expr
            + "` is a "
            + (vector ? "vector" : "number")
            + ", but "
            + wanted
            + " is needed here",
        hint);
  }
}
