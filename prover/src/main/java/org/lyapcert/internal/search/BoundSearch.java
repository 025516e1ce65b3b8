package org.lyapcert.internal.search;

import static java.util.Objects.requireNonNull;

import java.math.RoundingMode;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.exact.Affine;
import org.lyapcert.internal.exact.Budget;
import org.lyapcert.internal.exact.Feasibility;
import org.lyapcert.internal.exact.Margin;
import org.lyapcert.internal.exact.Minimum;
import org.lyapcert.internal.exact.Presolve;
import org.lyapcert.internal.exact.Program;
import org.lyapcert.internal.exact.Ray;
import org.lyapcert.internal.exact.Recognition;
import org.lyapcert.internal.exact.Solution;
import org.lyapcert.internal.sdp.Approximation;
import org.lyapcert.internal.sdp.Precision;
import org.lyapcert.internal.symbolic.Decimals;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;

/** Finds the least value of a program's variable {@link NumericGoal#BOUND}. */
final class BoundSearch {
  /** Past this many rows, looking for a tight value is not cheap. */
  static final int CHEAP_ROWS = 110;

  private final Feasibility feasibility;
  private Program face;
  private @Nullable Minimum minimum;
  private String note = "";

  BoundSearch(Program program, Feasibility feasibility) {
    this(Presolve.reduce(program), null, feasibility);
  }

  /** Goes on from a solve of a presolved program. */
  BoundSearch(Program face, @Nullable Minimum minimum, Feasibility feasibility) {
    this.face = face;
    this.minimum = minimum;
    this.feasibility = feasibility;
  }

  /** What fell short, if anything. */
  String note() {
    return note;
  }

  boolean isCheap() {
    return face.rows() <= CHEAP_ROWS;
  }

  /** A solution within a relative tolerance of the least, or null if no bound can be proved. */
  @Nullable Solution least(double tolerance) {
    if (face.isEmpty()) return null;
    Solution best = minimize(tolerance, Precision.DOUBLE);
    if (best != null && isFinal()) return best;
    if (best == null) {
      // Without a strictly feasible point nothing can be rounded: find the face of all bounds
      // first.
      Feasibility.Found found =
          (seesBound() && feasibility.finest() == Precision.WIDER
                  ? feasibility.upTo(Precision.WIDEST)
                  : feasibility)
              .solve(face, UnaryOperator.identity());
      if (found == null) {
        noteEstimate();
        return null;
      }
      boolean smaller = !found.face().equals(face);
      face = found.face();
      best =
          smaller
              ? better(found.solution(), minimize(tolerance, Precision.DOUBLE))
              : found.solution();
      if (smaller && !best.equals(found.solution()) && isFinal()) return best;
    }
    try {
      Solution near = aboveEstimate(tolerance, Precision.DOUBLE);
      if (near != null) return better(best, near);
      for (Precision precision : Precision.DOUBLE.andFiner(face.effort())) {
        if (precision == Precision.DOUBLE || precision.compareTo(feasibility.finest()) > 0)
          continue;
        Solution next = minimize(tolerance, precision);
        best = better(best, next);
        if (next != null && isFinal()) return best;
        near = aboveEstimate(tolerance, precision);
        if (near != null) return better(best, near);
      }
      note = "the solver did not reach the tolerance, so a smaller bound may be provable";
    } catch (Budget.Exhausted e) {
      note = e.getMessage() + "; this is the best bound so far";
    }
    return best;
  }

  /** After {@link #least} has found none: whether it is shown exactly that there is no bound. */
  boolean isUnbounded() {
    return Ray.exists(face, feasibility.upTo(Precision.WIDE));
  }

  /** A solution at a short decimal near the least value. */
  @Nullable Solution roundFigure() {
    Solution least = least(0.01);
    if (least == null || least.value(NumericGoal.BOUND).signum() <= 0) return least;
    Rational value =
        Rational.of(Decimals.round(least.value(NumericGoal.BOUND), 10, RoundingMode.CEILING));
    return Stream.of(Rational.of(97, 100), Rational.ONE)
        .map(
            part ->
                Recognition.shortestDecimal(
                    value.multiply(part), value.multiply(Rational.of(11, 10))))
        .distinct()
        .map(bound -> at(bound, Precision.DOUBLE))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(least);
  }

  /** A solve that settled on a number is no sign of an unbounded problem. */
  private void noteEstimate() {
    double estimate = Approximation.of(requireNonNull(minimum).estimate());
    if (seesBound())
      note =
          String.format(
              Locale.ROOT,
              "the solver sees a bound near %.4g, but no exact proof of any bound was found; try shorter numbers",
              estimate);
  }

  private boolean isFinal() {
    if (requireNonNull(minimum).interrupted())
      note = "the search was cut short; this is the best bound so far";
    return minimum.converged() || minimum.interrupted();
  }

  private static Solution better(Solution known, @Nullable Solution other) {
    return other != null
            && other.value(NumericGoal.BOUND).compare(known.value(NumericGoal.BOUND)) < 0
        ? other
        : known;
  }

  private @Nullable Solution minimize(double tolerance, Precision precision) {
    minimum =
        minimum != null && minimum.isOf(face)
            ? minimum.refine(tolerance, precision, feasibility.budget())
            : Minimum.of(face, NumericGoal.BOUND, tolerance, precision, feasibility.budget());
    return minimum.round();
  }

  /** A solution at one bound. */
  @Nullable Solution at(Scalar bound, Precision finest) {
    return feasibility.upTo(finest).solve(fixed(bound));
  }

  /** After {@link #least}: a solution at the exact least bound, if that is a simple number. */
  @Nullable Solution tight(boolean harder) {
    if (minimum == null || !minimum.converged() || (!harder && !isCheap())) return null;
    Set<Scalar> tried = new HashSet<>();
    Minimum estimate = minimum;
    for (Precision precision : Precision.DOUBLE.andFiner(face.effort())) {
      if (precision != Precision.DOUBLE) {
        if (!harder || precision == Precision.WIDER) break;
        estimate = estimate.refine(0, precision, feasibility.budget());
      }
      Scalar bound =
          Recognition.near(
              estimate.estimate(), 4 * estimate.error(), harder ? feasibility.roots() : List.of());
      Solution solution =
          bound != null && tried.add(bound)
              ? at(bound, harder ? Precision.WIDER : Precision.DOUBLE_DOUBLE)
              : null;
      if (solution != null) return solution;
    }
    if (harder) note = "no exact least bound was recognized";
    return null;
  }

  private boolean seesBound() {
    return requireNonNull(minimum).error() < 1e-4 * Math.abs(Approximation.of(minimum.estimate()));
  }

  /**
   * Where the interior is thin, the path reaches the least value before it is feasible. The margin
   * just above that value is then the way to a solution.
   */
  private @Nullable Solution aboveEstimate(double tolerance, Precision precision) {
    Rational estimate = requireNonNull(minimum).estimate();
    if (minimum.interrupted()
        || !(minimum.error() < tolerance / 4 * Math.abs(Approximation.of(estimate)))) return null;
    Rational bound =
        Bracket.decimal(estimate, (Rational) estimate.abs(), 0.7 * tolerance, tolerance);
    Program program = Presolve.reduce(fixed(bound));
    return program.isEmpty() ? null : Margin.of(program, precision, feasibility.budget()).round();
  }

  private Program fixed(Scalar bound) {
    return face.with(Affine.of(NumericGoal.BOUND).plus(bound.negate(), Affine.of(Program.ONE)));
  }
}
