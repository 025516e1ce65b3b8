package org.lyapcert.internal.exact;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.sdp.Precision;
import org.lyapcert.internal.sdp.Reals;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;

/**
 * A solution for people to read: few of its nonnegative variables are used, and its numbers are
 * short decimals.
 */
public final class Shortening {
  /**
   * Dropping facts may leave this part of the margin, and each decimal this part of what is left.
   */
  private static final double AFTER_DROPS = 1.0 / 16;

  private static final double AFTER_DECIMAL = 0.6;

  private static final int MAX_DIGITS = 14;

  private final Budget budget;
  private Margin margin;

  private Shortening(Margin margin, Budget budget) {
    this.margin = margin;
    this.budget = budget;
  }

  /**
   * Null if the program is too large for the many solves that this takes, or too delicate for
   * doubles.
   */
  public static @Nullable Solution of(Program program, Feasibility feasibility) {
    if (program.rows() > Program.SMALL) return null;
    Feasibility.Found found =
        feasibility
            .upTo(Precision.DOUBLE_DOUBLE)
            .solve(Presolve.reduce(program), UnaryOperator.identity());
    if (found == null) return null;
    if (found.margin().precision() != Precision.DOUBLE) return found.solution();
    Shortening shortening = new Shortening(found.margin(), feasibility.budget());
    shortening.dropFacts();
    Solution rounded = shortening.margin.round();
    Solution decimal = shortening.decimals();
    return decimal != null ? decimal : rounded != null ? rounded : found.solution();
  }

  /** Tries to do without each multiplier, the smallest first. */
  private void dropFacts() {
    double floor = AFTER_DROPS * margin.value();
    Set<Integer> tried = new HashSet<>(Set.of(Program.ONE));
    while (true) {
      Program program = margin.form.program;
      Reals scaled = margin.variables();
      Optional<Integer> least =
          program.blocks().stream()
              .filter(block -> block.size() == 1)
              .map(block -> block.get(0, 0).sole())
              .filter(v -> v >= 0 && !tried.contains(v))
              .min(Comparator.comparingDouble(scaled::get));
      if (least.isEmpty()) return;
      tried.add(least.get());
      Program without = Presolve.reduce(program.with(Affine.of(least.get())));
      Margin next = without.isEmpty() ? null : Margin.of(without, Precision.DOUBLE, budget);
      if (next != null && next.sign() == Margin.Sign.POSITIVE && next.value() > floor)
        margin = next;
    }
  }

  /**
   * Fixes one variable after another at its shortest decimal, and lets the others make up for it.
   */
  private @Nullable Solution decimals() {
    Program program = margin.form.program;
    Echelon<Integer, Affine> known = Presolve.echelon();
    program.equalities().forEach(known::add);
    Scalar[] values = new Scalar[program.variables()];
    Arrays.fill(values, Rational.ZERO);
    List<Integer> used =
        program.entries().stream()
            .flatMap(entry -> entry.terms().keySet().stream())
            .distinct()
            .sorted()
            .toList();
    for (int v : used) {
      Affine value = known.reduce(Affine.of(v));
      if (value.isZero() || value.sole() == Program.ONE) {
        values[v] = value.get(Program.ONE);
        if (v != Program.ONE) margin = fixed(v, values[v]);
        continue;
      }
      Scalar decimal = shortest(v);
      if (decimal == null) return null;
      values[v] = decimal;
      known.add(Affine.of(v).plus(decimal.negate(), Affine.of(Program.ONE)));
    }
    return margin.sign() == Margin.Sign.POSITIVE
        ? Rounding.split(margin.form, values, margin.value() / margin.variables().get(Program.ONE))
        : null;
  }

  private @Nullable Scalar shortest(int v) {
    Reals scaled = margin.variables();
    Scaling scaling = margin.form.scaling;
    double value =
        Math.scalb(
            scaled.get(v) / scaled.get(Program.ONE),
            scaling.variable(v) - scaling.variable(Program.ONE));
    if (!Double.isFinite(value)) return null;
    Set<Scalar> tried = new HashSet<>();
    for (int digits = margin.form.isScalar(v) ? 1 : 0; digits <= MAX_DIGITS; digits++) {
      Scalar decimal =
          digits == 0 ? Rational.ZERO : Rational.of(new BigDecimal(value, new MathContext(digits)));
      if (!tried.add(decimal)) continue;
      Margin next = fixed(v, decimal);
      if (next.sign() != Margin.Sign.POSITIVE || next.value() < AFTER_DECIMAL * margin.value())
        continue;
      margin = next;
      return decimal;
    }
    return null;
  }

  /** The margin with a variable at a value, in the same scaling, so that the two compare. */
  private Margin fixed(int v, Scalar value) {
    UnaryOperator<Affine> change =
        entry ->
            entry.get(v).isZero()
                ? entry
                : entry.expand(j -> j == v ? Affine.of(Program.ONE).times(value) : Affine.of(j));
    Program program = margin.form.program;
    Program next =
        new Program(
            program.variables(),
            program.equalities().stream().map(change).toList(),
            program.blocks().stream().map(block -> block.map(change)).toList());
    return Margin.of(new StandardForm(next, Precision.DOUBLE, margin.form.scaling), budget);
  }
}
