package org.lyapcert.internal.existence;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.problem.Statement;
import org.lyapcert.internal.symbolic.Condition;
import org.lyapcert.internal.symbolic.Linear;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.RationalFunction;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Work;

/** Reads an expression as a weighted sum of its parts, and sees the signs that are plain. */
final class Weights {
  /** A part that is not a sum or a multiple, read some steps later. */
  record Part(Expr expr, int later) {}

  private final When when;
  private final Map<String, Part> parts = new HashMap<>();
  private final List<Condition> known = new ArrayList<>();

  /** A lower bound of each symbol that is not negative, and whether the symbol exceeds it. */
  private final Map<String, Condition> floors =
      new HashMap<>(Map.of("k", new Condition(Rational.ZERO, false)));

  Weights(Problem problem, When when) {
    this.when = when;
    for (Statement.Relation r : problem.conditions()) {
      for (int later = 0; later < (r.moves() ? 2 : 1); later++) {
        Scalar excess = number(r.right(), later).minus(number(r.left(), later));
        if (excess.isConstant()) continue;
        known.add(new Condition(excess, r.symbol().equals("<")));
        String symbol = excess.symbols().get(0);
        Scalar floor = Scalar.symbol(symbol).minus(excess);
        if (floor.isConstant() && floor.signum() >= 0 && !symbol.equals("k"))
          floors.put(symbol, new Condition(floor, r.symbol().equals("<")));
      }
    }
  }

  Map<Part, Scalar> of(Expr e, int later) {
    Map<Part, Scalar> sum = new LinkedHashMap<>();
    add(sum, e, later, Rational.ONE);
    return sum;
  }

  private void add(Map<Part, Scalar> sum, Expr e, int later, Scalar weight) {
    Work.spend(4);
    switch (e.type().isNumber() ? Op.LITERAL : e.op()) {
      case ADD -> e.args().forEach(arg -> add(sum, arg, later, weight));
      case DEFINED -> add(sum, e.arg(0), later, weight);
      case NEXT -> add(sum, e.arg(0), later + 1, weight);
      case NEGATE -> add(sum, e.arg(0), later, weight.negate());
      case DIVIDE -> add(sum, e.arg(0), later, weight.over(number(e.arg(1), later)));
      case MULTIPLY -> {
        int factor = e.arg(0).type().isNumber() ? 0 : 1;
        add(sum, e.arg(1 - factor), later, weight.times(number(e.arg(factor), later)));
      }
      default -> {
        Part part = new Part(e, e.moves() ? later : 0);
        boolean named = e.args().isEmpty() && !e.type().isNumber();
        Linear.accumulate(
            sum,
            named ? parts.computeIfAbsent(e.name() + " " + part.later, key -> part) : part,
            weight);
      }
    }
  }

  /** A number in terms of symbols; what is not a rational function is a symbol of its own. */
  private Scalar number(Expr e, int later) {
    Work.spend(2);
    Scalar constant = e.constant();
    if (constant != null) return constant;
    return switch (e.op()) {
      case K ->
          Rational.of((long) when.from() + later)
              .plus(when.onward() ? Scalar.symbol("k") : Rational.ZERO);
      case DEFINED -> number(e.arg(0), later);
      case NEXT -> number(e.arg(0), later + 1);
      case ADD ->
          e.args().stream().map(arg -> number(arg, later)).reduce(Rational.ZERO, Scalar::plus);
      case NEGATE -> number(e.arg(0), later).negate();
      case MULTIPLY -> number(e.arg(0), later).times(number(e.arg(1), later));
      case DIVIDE -> {
        Scalar divisor = number(e.arg(1), later);
        yield divisor.isZero() ? opaque(e, later) : number(e.arg(0), later).over(divisor);
      }
      case POWER ->
          Rational.of(2).equals(e.arg(1).constant())
              ? number(e.arg(0), later).squared()
              : opaque(e, later);
      default -> opaque(e, later);
    };
  }

  private Scalar opaque(Expr e, int later) {
    String symbol = e.moves() ? e + " " + later : e.toString();
    if (e.op() == Op.SQRT || e.op() == Op.ABS)
      floors.putIfAbsent(symbol, new Condition(Rational.ZERO, false));
    return Scalar.symbol(symbol);
  }

  /** Whether a value has no negative coefficient, by itself or as a multiple of one condition. */
  boolean shows(Scalar value, boolean strict) {
    return isPlain(value, strict)
        || known.stream()
            .anyMatch(c -> (c.strict() || !strict) && isPlain(value.over(c.value()), strict));
  }

  private boolean isPlain(Scalar value, boolean strict) {
    if (!floors.keySet().containsAll(value.symbols())) return false;
    Scalar shifted =
        value.substitute(
            symbol -> Scalar.symbol(symbol).plus(requireNonNull(floors.get(symbol)).value()));
    if (!(shifted instanceof RationalFunction f))
      return shifted.isConstant() && new Condition(shifted, strict).holds();
    // With no negative coefficient, a polynomial is positive if it is with all that may vanish at
    // 0.
    Function<String, Scalar> least =
        symbol -> requireNonNull(floors.get(symbol)).strict() ? Rational.ONE : Rational.ZERO;
    return Stream.of(f.numerator(), f.denominator())
            .allMatch(
                p ->
                    StreamSupport.stream(p.spliterator(), false)
                        .allMatch(term -> term.coefficient.signum() > 0))
        && !RationalFunction.of(f.symbols(), f.denominator()).substitute(least).isZero()
        && (!strict || !RationalFunction.of(f.symbols(), f.numerator()).substitute(least).isZero());
  }
}
