package org.lyapcert.internal.syntax;

import org.lyapcert.internal.problem.Arithmetic;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Goal;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.problem.Position;
import org.lyapcert.internal.symbolic.Limits;

/** Reads what is to be proved. */
final class GoalParser {
  private final Tokens tokens;
  private final Names names;
  private final Typing typing;
  private final ExprParser expressions;

  GoalParser(Tokens tokens, Names names, ExprParser expressions) {
    this.tokens = tokens;
    this.names = names;
    this.typing = new Typing(names);
    this.expressions = expressions;
  }

  Goal goal(Token word) {
    if (word.is("rate")) tokens.expect("of");
    Expr measure = Typing.scalar(expressions.expression());
    Position position = word.position();
    if (word.is("claim")) return claim(measure, position);
    if (word.is("maximize")) {
      if (measure.moves())
        throw new InputException(
            measure.position(), "say at which step this is maximized", "write at(N, ...)");
      return new Goal(Goal.Kind.MAXIMIZE, measure, null, 0, position);
    }
    if (!measure.moves())
      throw new InputException(
          measure.position(),
          "this measure does not change with the step",
          "write it in terms of the states");
    if (word.is("summable")) return new Goal(Goal.Kind.SUMMABLE, measure, null, 0, position);
    Expr rate = tokens.takeOperator("<=") ? typing.number(expressions.expression()) : null;
    if (rate != null && rate.uses(Expr.Use.CLOCK))
      throw new InputException(
          rate.position(), "a rate cannot change with the step", "use `claim` for a bound in k");
    return new Goal(Goal.Kind.RATE, measure, rate, 0, position);
  }

  private Goal claim(Expr first, Position position) {
    boolean reversed = tokens.takeOperator(">=");
    if (!reversed && !tokens.takeOperator("<=")) throw tokens.unexpected("`<=` or `>=`");
    Expr second = Typing.scalar(expressions.expression());
    int from = 0;
    if (tokens.takeOperator("for")) {
      tokens.expect("k");
      tokens.expect(">=");
      from = Arithmetic.integer(expressions.expression(), 0, Limits.HORIZON, "the first step");
    }
    return new Goal(
        Goal.Kind.CLAIM, reversed ? second : first, reversed ? first : second, from, position);
  }

  /** A rate with a formula is a stated rate, and a maximum with one is a claim. */
  Goal stated(Goal open, String formula) {
    if (!open.seeksValue()) throw new InputException(open.position(), "this goal seeks no formula");
    Expr limit = Settings.read(formula, open.position(), names);
    if (!limit.type().isNumber() || limit.isList() || limit.uses(Expr.Use.CLOCK))
      throw new InputException(open.position(), "a formula must be a fixed number");
    return new Goal(
        open.kind() == Goal.Kind.RATE ? open.kind() : Goal.Kind.CLAIM,
        open.measure(),
        limit,
        0,
        open.position());
  }
}
