package org.lyapcert.internal.sdpa;

import static java.util.Objects.requireNonNull;

import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.exact.Affine;
import org.lyapcert.internal.exact.Block;
import org.lyapcert.internal.exact.Conic;
import org.lyapcert.internal.exact.Feasibility;
import org.lyapcert.internal.exact.Minimum;
import org.lyapcert.internal.exact.Presolve;
import org.lyapcert.internal.exact.Program;
import org.lyapcert.internal.exact.Solution;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Goal;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.sdp.Dense;
import org.lyapcert.internal.sdp.Precision;
import org.lyapcert.internal.search.NumericGoal;
import org.lyapcert.internal.search.Options;
import org.lyapcert.internal.search.Outcome;
import org.lyapcert.internal.search.Prover;
import org.lyapcert.internal.symbolic.Decimals;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.verifier.Verifier;

/**
 * A goal's program on its way to an outside solver and back. With a value to prove, the solver
 * maximizes a margin, which is what rounding needs; a maximum without one minimizes its bound.
 */
public final class Exchange {
  /** Past this many rows, finding the program's face would cost as much as solving it. */
  private static final int CHEAP_ROWS = 300;

  /** Beyond what printing four digits does, an error is not rounding. */
  private static final double SLACK = 2e-3;

  /** The least eigenvalue of the block at a position. */
  private record Depth(int position, double value) {}

  private final Problem problem;
  private final Options options;
  private final NumericGoal goal;
  private final @Nullable Scalar value;
  private final Program face;
  private final Conic conic;
  private final int[] diagonal;
  private final Equalities equalities = new Equalities();

  /** The options' claimed value, if any, is the factor ρ² or the bound to prove. */
  public Exchange(Problem problem, Options options) {
    Run run = NumericGoal.run(problem, options.lift(problem));
    if (run == null)
      throw new InputException(
          problem.goal().position(),
          "this goal has parameters or holds for every k, so it is not one numeric program",
          "pin the parameters with --set, or use `lyapcert prove`");
    this.problem = problem;
    this.options = options;
    this.goal = new NumericGoal(run);
    this.value = target(problem, options);
    this.face = face();
    this.conic = new Conic(face, minimizes() ? NumericGoal.BOUND : Program.ONE);
    this.diagonal = Arrays.stream(conic.cone().diagonal()).skip(1).toArray();
    if (minimizes()) boundRows();
    else marginRows();
  }

  private static @Nullable Scalar target(Problem problem, Options options) {
    Goal goal = problem.goal();
    if (options.claimed() != null || goal.kind() != Goal.Kind.RATE) return options.claimed();
    Expr stated = goal.limit();
    if (stated != null) return stated.requireConstant().squared();
    Scalar least = Prover.prove(problem, options.withBrief(true)).upper();
    if (least == null)
      throw new InputException(
          goal.position(),
          "the program of a rate is for one ρ, and none was found that is provable",
          "give one with --value, or state it as in `rate of E <= 0.9`");
    Scalar room = Rational.ONE.minus(least).times(Rational.of(9, 10));
    return Rational.ONE.minus(Rational.of(Decimals.round(room, 2, RoundingMode.FLOOR))).squared();
  }

  private boolean minimizes() {
    return value == null && problem.goal().kind() == Goal.Kind.MAXIMIZE;
  }

  /** No solver's output can be rounded unless the program has a strictly feasible point. */
  private Program face() {
    Program program = goal.program();
    if (value != null) {
      program =
          problem.goal().kind() == Goal.Kind.RATE
              ? program.at(value)
              : program.with(
                  Affine.of(NumericGoal.BOUND).plus(value.negate(), Affine.of(Program.ONE)));
    }
    Program reduced = Presolve.reduce(program);
    if (reduced.isEmpty()) return program;
    if (reduced.rows() > CHEAP_ROWS) return reduced;
    Feasibility.Found found =
        new Feasibility(problem.field().roots(), Precision.WIDE, options.budget())
            .solve(reduced, UnaryOperator.identity());
    return found == null ? reduced : found.face();
  }

  private void boundRows() {
    conic.equalities().forEach(row -> equalities.add(row, 0));
    equalities.add(conic.one(), 1);
    equalities.add(spare(), 1);
  }

  /** The file's matrix is the point less t·I, with t + 1 in the spare place. */
  private void marginRows() {
    double[] trace = new double[conic.cone().length()];
    for (int place : diagonal) trace[place] = 1;
    conic.equalities().forEach(row -> addShifted(row, 0));
    addShifted(trace, diagonal.length);
  }

  private void addShifted(double[] row, double right) {
    double[] shifted = row.clone();
    shifted[0] = Arrays.stream(diagonal).mapToDouble(place -> row[place]).sum();
    equalities.add(shifted, right + shifted[0]);
  }

  private double[] spare() {
    double[] row = new double[conic.cone().length()];
    row[0] = 1;
    return row;
  }

  /** What the program asks, and how to read its optimal value. */
  public String description() {
    if (minimizes())
      return "The least provable bound is the optimal value times -2^" + conic.unit() + ".";
    String what =
        value == null
            ? "The goal"
            : (problem.goal().kind() == Goal.Kind.RATE ? "The rate " : "The bound ")
                + Decimals.round(
                        requireNonNull(Outcome.reported(problem, value)), 18, RoundingMode.CEILING)
                    .stripTrailingZeros();
    return what + " is provable if the optimal value, 1 + margin, is above 1.";
  }

  /** The program in SDPA sparse format. */
  public String text() {
    double[] objective =
        minimizes() ? Arrays.stream(conic.objective()).map(c -> -c).toArray() : spare();
    return SdpaWriter.text(description(), conic.cone(), equalities.rows(), objective);
  }

  /** Rounds a solver's output and verifies it, or says which condition fails. */
  public Outcome audit(String solution) {
    double[] given = SolutionReader.read(solution, conic.cone(), equalities.rows().size());
    double size = Math.max(1, Arrays.stream(given).map(Math::abs).max().orElse(0));
    double[] errors =
        equalities.rows().stream().mapToDouble(r -> Math.abs(r.at(given) - r.right())).toArray();
    int worst =
        IntStream.range(0, errors.length)
            .boxed()
            .max(Comparator.comparingDouble(r -> errors[r]))
            .orElseThrow();
    String equality =
        String.format(
            Locale.ROOT, "constraint %d of the program is off by %.2e", worst + 1, errors[worst]);
    if (errors[worst] > 5 * SLACK * size)
      return failure(equality + ", so the terms of the identities do not cancel");
    double[] point = unshifted(equalities.project(equalities.project(given)));
    Depth depth = depth(point);
    Outcome proved = round(point, "");
    if (proved == null && minimizes() && depth.value > -SLACK * size) proved = roundInward(point);
    if (proved != null) return proved;
    Depth asGiven = depth(unshifted(given));
    return failure(
        asGiven.value < -10 * errors[worst]
            ? describe(asGiven) + ", and must be nonnegative"
            : equality
                + ", and once that is repaired "
                + describe(depth)
                + ", which leaves no room to round; ask the solver for more accuracy and printed"
                + " digits (SDPA: YPrint %+.16e), or for a weaker value");
  }

  private double[] unshifted(double[] x) {
    double[] point = x.clone();
    if (!minimizes()) {
      for (int place : diagonal) point[place] += x[0] - 1;
    }
    return point;
  }

  /** An optimum lies on the boundary, so it is drawn toward a point inside, as little as works. */
  private @Nullable Outcome roundInward(double[] point) {
    Solution inside =
        Minimum.of(face, NumericGoal.BOUND, 0.5, Precision.DOUBLE, options.budget()).round();
    if (inside == null) return null;
    double[] centre = conic.point(inside);
    for (int exponent = -30; exponent <= -2; exponent++) {
      double part = Math.scalb(1.0, exponent);
      double[] moved = new double[point.length];
      Arrays.setAll(moved, i -> point[i] + part * (centre[i] - point[i]));
      Outcome proved =
          round(
              moved,
              String.format(
                  Locale.ROOT,
                  "to be rounded, the solution was moved %.1e of the way to an interior point",
                  part));
      if (proved != null) return proved;
    }
    return null;
  }

  private @Nullable Outcome round(double[] point, String note) {
    Solution exact = conic.round(point, depth(point).value);
    if (exact == null) return null;
    Scalar proved =
        value != null
            ? value
            : minimizes()
                ? Rational.of(
                    Decimals.round(exact.value(NumericGoal.BOUND), 12, RoundingMode.CEILING))
                : Rational.ZERO;
    Scalar claimed = options.claimed();
    return new Outcome(
        Verifier.verify(
            Certificate.of(
                problem.source(),
                problem.settings(),
                claimed == null ? null : claimed.toString(),
                goal.proof(exact, proved),
                null)),
        null,
        note);
  }

  private static Outcome failure(String reason) {
    return new Outcome(null, null, "the solution proves nothing: " + reason);
  }

  private Depth depth(double[] point) {
    return IntStream.range(0, conic.blocks().size())
        .mapToObj(b -> new Depth(b, leastEigenvalue(point, b)))
        .min(Comparator.comparingDouble(Depth::value))
        .orElseThrow();
  }

  private double leastEigenvalue(double[] point, int position) {
    int n = conic.blocks().get(position).size();
    int from = conic.place(position, 0, 0);
    return n == 1
        ? point[from]
        : Dense.leastEigenvalue(Arrays.copyOfRange(point, from, from + n * n), n);
  }

  private String describe(Depth depth) {
    Block block = conic.blocks().get(depth.position);
    return String.format(
        Locale.ROOT,
        block.size() == 1 ? "%s is %.2e" : "the least eigenvalue of %s is %.2e",
        goal.describe(block.id()),
        depth.value);
  }
}
