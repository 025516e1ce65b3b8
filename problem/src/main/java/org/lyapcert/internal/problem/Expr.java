package org.lyapcert.internal.problem;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.symbolic.Limits;
import org.lyapcert.internal.symbolic.NumberField;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Signs;
import org.lyapcert.internal.symbolic.Work;

/** A typed expression. Two occurrences of one text are different expressions. */
public final class Expr {
  /** What an expression's value depends on. */
  public enum Use {
    /** The step at which it is read. */
    STEP,
    /** More of time than the state tells: k, a sequence, a sum, a scalar state, or a fixed step. */
    CLOCK,
    /** The same, other than through {@code k mod p}. */
    AGE,
    /** The variable of the enclosing implicit step. */
    BOUND,
    /** A variable of `for all`. */
    VARIABLE,
    /** What earlier steps have drawn, if there is chance. */
    PAST,
    /** What its own step, or a later one, draws. */
    DRAW,
    /** A state, or anything else that the step computes. */
    STATE
  }

  private final Op op;
  private final Type type;
  private final List<Expr> args;
  private final Position position;
  private final String name;
  private final String label;
  private final int index;
  private final Set<Use> uses = java.util.EnumSet.noneOf(Use.class);
  private final int reach;
  private final int foresight;
  private final int fixedChoices;
  private final int depth;
  private final int size;
  private final @Nullable Scalar constant;

  private Expr(Builder from) {
    op = from.op;
    type = from.type;
    args = List.copyOf(from.args);
    position = from.position;
    name = from.name;
    label = from.label;
    index = from.index;
    // Both are of the text as it is printed, where a name stands for its meaning.
    List<Expr> written = op == Op.DEFINED ? List.of() : args;
    long parts = 1 + written.stream().mapToLong(arg -> arg.size).sum();
    depth = 1 + written.stream().mapToInt(arg -> arg.depth).max().orElse(0);
    Limits.check(depth, Limits.DEPTH, "operations inside one another");
    Limits.check(parts, Limits.TOKENS, "parts in an expression");
    size = (int) parts;
    Work.spend(12);
    args.forEach(arg -> uses.addAll(arg.uses));
    switch (op) {
      case K, SEQUENCE, SUM -> uses.addAll(List.of(Use.STEP, Use.CLOCK, Use.AGE));
      case STATE, PICK -> uses.addAll(List.of(Use.STEP, Use.STATE));
      case BOUND -> uses.add(Use.BOUND);
      case VARIABLE -> uses.add(Use.VARIABLE);
      case CHOICE -> uses.addAll(List.of(Use.STEP, Use.STATE));
      case PROX, ARGMIN -> uses.remove(Use.BOUND);
      case AT -> uses.remove(Use.STEP);
      default -> {}
    }
    if (op == Op.AT || (op == Op.STATE && !type.isVector()))
      uses.addAll(List.of(Use.CLOCK, Use.AGE));
    if (op == Op.MOD && arg(0).isWholeInK()) uses.remove(Use.AGE);
    if (from.fresh) uses.addAll(List.of(Use.STEP, Use.STATE));
    if (op == Op.STATE && !type.isNumber()) uses.add(Use.PAST);
    if (from.fresh
        || op == Op.PICK
        || op == Op.CHOICE
        || (isRandom() && (op == Op.NEXT || (op == Op.AT && index > 0))))
      uses.addAll(List.of(Use.PAST, Use.DRAW));
    if (op == Op.EXPECT || (op == Op.AT && !uses(Use.DRAW)))
      uses.removeAll(List.of(Use.PAST, Use.DRAW));
    int ahead = args.stream().mapToInt(arg -> arg.foresight).max().orElse(0);
    int fixed = args.stream().mapToInt(arg -> arg.fixedChoices).max().orElse(0);
    foresight =
        !isRandom() || !moves()
            ? 0
            : op == Op.NEXT
                ? ahead + 1
                : op == Op.CHOICE
                    ? Math.max(1, ahead)
                    : op == Op.SUM ? Math.max(0, ahead - 1) : ahead;
    fixedChoices =
        !isRandom() ? 0 : op == Op.AT && arg(0).moves() ? Math.max(fixed, index + ahead) : fixed;
    int deepest = args.stream().mapToInt(arg -> arg.reach).max().orElse(0);
    reach = !moves() ? 0 : op == Op.NEXT ? deepest + 1 : deepest;
    boolean known =
        type.isNumber() && !args.isEmpty() && args.stream().allMatch(arg -> arg.constant != null);
    constant =
        known && from.field != null && op != Op.SUM && !isList()
            ? Arithmetic.apply(
                this,
                args.stream().map(Expr::requireConstant).toList(),
                from.field,
                new Range(Signs.NONE))
            : from.constant;
  }

  /** Whether it is a polynomial in k with whole coefficients, as written. */
  private boolean isWholeInK() {
    return parts().stream()
        .allMatch(
            part ->
                part.moves()
                    ? Set.of(Op.K, Op.ADD, Op.NEGATE, Op.MULTIPLY, Op.DEFINED, Op.MOD)
                        .contains(part.op)
                    : part.constant instanceof Rational r && r.isInteger());
  }

  public static Builder of(Op op, Type type, Position position) {
    return new Builder(op, type, position);
  }

  public Op op() {
    return op;
  }

  public Type type() {
    return type;
  }

  public List<Expr> args() {
    return args;
  }

  public Expr arg(int i) {
    return args.get(i);
  }

  public Position position() {
    return position;
  }

  /** The name written, or that of the oracle called. */
  public String name() {
    return name;
  }

  /** What certificates call this occurrence, such as f#2; empty if they cannot name it. */
  public String label() {
    return label;
  }

  public int index() {
    return index;
  }

  public boolean uses(Use use) {
    return uses.contains(use);
  }

  /** Whether it is a list, or the name of one. */
  public boolean isList() {
    return op == Op.LIST || (op == Op.DEFINED && arg(0).isList());
  }

  public boolean moves() {
    return uses(Use.STEP);
  }

  /** Whether it would be random, were there noise or a random choice. */
  public boolean isRandom() {
    return uses(Use.PAST);
  }

  /** Whether it is a pick whose mean is zero. */
  public boolean isNoise() {
    return op == Op.PICK && index == 1;
  }

  /** How many of the run's random choices it depends on, when it is read so many steps in. */
  public int choices(int offset) {
    return !isRandom() ? 0 : Math.max(fixedChoices, moves() ? offset + foresight : 0);
  }

  /** Whether it depends on the random choices before some fixed step. */
  public boolean hasFixedChoices() {
    return fixedChoices > 0;
  }

  /** How many steps ahead it looks. */
  public int reach() {
    return reach;
  }

  /** The value, when it is a number that needs no symbol. */
  public @Nullable Scalar constant() {
    return constant;
  }

  public Scalar requireConstant() {
    if (constant == null) throw new InputException(position, "this must be a constant number");
    return constant;
  }

  /** The first part of this expression that passes a test, looking through names. */
  public Optional<Expr> find(Predicate<Expr> test) {
    return parts().stream().filter(test).findFirst();
  }

  /** This expression and all that it is made of, each once. */
  public Set<Expr> parts() {
    Set<Expr> parts = new LinkedHashSet<>();
    Deque<Expr> open = new ArrayDeque<>(List.of(this));
    while (!open.isEmpty()) {
      Expr part = open.pop();
      Work.spend(4);
      if (parts.add(part)) open.addAll(part.args);
    }
    return parts;
  }

  @Override
  public String toString() {
    return Printer.text(this);
  }

  /** The optional parts of an expression. */
  public static final class Builder {
    private final Op op;
    private final Type type;
    private final Position position;
    private List<Expr> args = List.of();
    private String name = "";
    private String label = "";
    private int index;
    private boolean fresh;
    private @Nullable Scalar constant;
    private @Nullable NumberField field;

    private Builder(Op op, Type type, Position position) {
      this.op = op;
      this.type = type;
      this.position = position;
    }

    public Builder name(String value) {
      name = value;
      return this;
    }

    public Builder label(String value) {
      label = value;
      return this;
    }

    public Builder index(int value) {
      index = value;
      return this;
    }

    /** Marks a choice that is made anew at each step, whatever its arguments. */
    public Builder fresh(boolean value) {
      fresh = value;
      return this;
    }

    public Builder constant(Scalar value) {
      constant = value;
      return this;
    }

    /** Computes the value in a field, if every argument is constant. */
    public Builder foldIn(NumberField value) {
      field = value;
      return this;
    }

    public Expr build(Expr... arguments) {
      return build(List.of(arguments));
    }

    public Expr build(List<Expr> arguments) {
      args = arguments;
      return new Expr(this);
    }
  }
}
