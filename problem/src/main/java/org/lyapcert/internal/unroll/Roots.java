package org.lyapcert.internal.unroll;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lyapcert.internal.problem.Arithmetic;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Range;
import org.lyapcert.internal.symbolic.Condition;
import org.lyapcert.internal.symbolic.Equation;
import org.lyapcert.internal.symbolic.Limits;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Univariate;

/** Square roots of symbols: each is a new symbol s with s ≥ 0 and s² = r, unless it is known. */
final class Roots {
  private static final int MOST = 24;

  private final Run run;

  /** The roots that are symbols, and their products in pairs, each with its square. */
  private final Map<Scalar, Scalar> squares =
      new LinkedHashMap<>(Map.of(Rational.ONE, Rational.ONE));

  private final Map<Scalar, Scalar> symbols = new LinkedHashMap<>();

  Roots(Run run) {
    this.run = run;
  }

  Scalar of(Scalar radicand, Expr expr, Ref ref) {
    Range range = run.range();
    if (radicand.isConstant())
      return Arithmetic.apply(expr, List.of(radicand), run.problem().field(), range);
    boolean positive = range.positive(radicand);
    if (!positive)
      range.require(
          new Condition(radicand, false),
          expr.position(),
          "a square root needs a nonnegative number");
    // Squares alone do not give √(m/L) = √m/√L, so a root that the others make is no new symbol.
    for (Map.Entry<Scalar, Scalar> known : squares.entrySet()) {
      Scalar factor = Univariate.sqrt(radicand.over(known.getValue()), run.problem().field());
      if (factor == null || !range.defined(factor)) continue;
      if (range.nonnegative(factor)) return factor.times(known.getKey());
      if (range.nonnegative(factor.negate())) return factor.negate().times(known.getKey());
    }
    Limits.check(symbols.size() + 1L, MOST, "square roots of symbols in one identity");
    Scalar root = run.symbol(ref);
    symbols.forEach((other, square) -> squares.put(other.times(root), square.times(radicand)));
    symbols.put(root, radicand);
    squares.put(root, radicand);
    range.assume(ref.toString(), new Condition(root, positive));
    range.assume(new Equation(ref.toString(), ref.toString(), 2, radicand));
    return root;
  }
}
