package org.lyapcert.internal.problem;

import java.util.List;
import java.util.stream.Stream;

/** One statement of a problem. A line that declares several names gives one statement each. */
public sealed interface Statement {
  /** A parameter, sequence, point, scalar, state or pick. */
  record Declare(Expr name) implements Statement {}

  /**
   * A {@code let}, a pinned parameter or a named expression; {@code name.arg(0)} is its meaning.
   */
  record Define(Expr name) implements Statement {}

  /** A function, operator or linear map. */
  record Introduce(Oracle oracle) implements Statement {}

  /** A point at which the weighted outputs of some calls sum to zero. */
  record Solution(Expr point, List<Expr> weights, List<Expr> calls) implements Statement {}

  /** The relation {@code left <= right}, {@code left < right} or {@code left == right}. */
  record Relation(String label, Expr left, String symbol, Expr right) implements Statement {
    /** Whether it constrains coefficients, and so belongs to the range. */
    public boolean isCondition() {
      return left.type().isNumber() && right.type().isNumber();
    }

    public int reach() {
      return Math.max(left.reach(), right.reach());
    }

    public boolean moves() {
      return left.moves() || right.moves();
    }
  }

  /** The assumption that a vector is a subgradient, or a value of an operator. */
  record Element(String label, Expr element, Expr call) implements Statement {}

  /** The assumption that a matrix is positive semidefinite. */
  record Matrix(String label, List<List<Expr>> rows) implements Statement {}

  /** The assumption that a function is finite at a point: that of a call of it. */
  record Finite(String label, Expr call) implements Statement {}

  /**
   * A relation at all points, wherever what it writes exists.
   *
   * @param domains for each variable, the function that is finite there, or an empty name
   */
  record Universal(String label, List<Expr> variables, List<String> domains, Relation body)
      implements Statement {}

  /** A choice among the whole numbers from {@code first} on, independent of all before it. */
  record Random(String name, int first, List<Expr> probabilities) implements Statement {}

  /** The value of a state or sequence at step 0. */
  record Start(Expr name, Expr value) implements Statement {}

  /** The value of a state at the next step. */
  record Update(Expr name, Expr value) implements Statement {}

  /** One iteration. */
  record Iteration(List<Statement> body) implements Statement {}

  /** The expressions written in this statement. */
  default List<Expr> expressions() {
    if (this instanceof Declare s) return List.of(s.name);
    if (this instanceof Define s) return List.of(s.name);
    if (this instanceof Solution s)
      return Stream.concat(s.weights.stream(), s.calls.stream()).toList();
    if (this instanceof Relation s) return List.of(s.left, s.right);
    if (this instanceof Element s) return List.of(s.element, s.call);
    if (this instanceof Matrix s) return s.rows.stream().flatMap(List::stream).toList();
    if (this instanceof Finite s) return List.of(s.call);
    if (this instanceof Universal s) return s.body.expressions();
    if (this instanceof Random s) return s.probabilities;
    if (this instanceof Start s) return List.of(s.value);
    if (this instanceof Update s) return List.of(s.name, s.value);
    if (this instanceof Iteration s)
      return s.body.stream().flatMap(each -> each.expressions().stream()).toList();
    return ((Introduce) this)
        .oracle.classes().stream().flatMap(c -> c.constants().stream()).toList();
  }
}
