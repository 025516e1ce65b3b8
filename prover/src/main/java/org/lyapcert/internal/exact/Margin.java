package org.lyapcert.internal.exact;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.sdp.Elimination;
import org.lyapcert.internal.sdp.InteriorPoint;
import org.lyapcert.internal.sdp.Precision;
import org.lyapcert.internal.sdp.Reals;
import org.lyapcert.internal.sdp.Sdp;
import org.lyapcert.internal.symbolic.Rational;

/**
 * How far inside its cone a program can be: the largest t with every block ⪰ t·I, at unit trace.
 */
public final class Margin {
  /** What the numerics say; none of it is proof. */
  public enum Sign {
    POSITIVE,
    NEGATIVE,
    UNCLEAR
  }

  final StandardForm form;
  final InteriorPoint.Iterate iterate;
  private final Sign sign;

  private final @Nullable MultiplierSide side;

  private Margin(StandardForm form, InteriorPoint.Iterate iterate, @Nullable MultiplierSide side) {
    this.side = side;
    this.form = form;
    this.iterate = iterate;
    this.sign = sign(iterate, form.precision, 1);
  }

  /** Solves on the smaller side. */
  public static Margin of(Program program, Precision precision, Budget budget) {
    Scaling scaling = Scaling.of(program);
    Margin first = of(new StandardForm(program, precision, scaling), budget);
    Scaling other = scaling.secondGuess();
    if (first.sign != Sign.UNCLEAR || other == null || program.rows() > Program.SMALL) return first;
    Margin second = of(new StandardForm(program, precision, other), budget);
    return second.sign != Sign.UNCLEAR || (second.keepsOne() && !first.keepsOne()) ? second : first;
  }

  static Margin of(StandardForm form, Budget budget) {
    Budget.foresee(form.program.effort());
    if (!MultiplierSide.suits(form.program)) return ofEntries(form, budget);
    MultiplierSide side = MultiplierSide.margin(form);
    InteriorPoint.Result result =
        InteriorPoint.solve(
            side.sdp(),
            1,
            now -> isSettled(side.view(now), side.sdp().rows(), form.precision, budget));
    return new Margin(form, side.view(result.iterate()), side);
  }

  /**
   * Solves for the point x' + t·I with x' in the cone, where t + 1 takes the cone's first place.
   */
  private static Margin ofEntries(StandardForm form, Budget budget) {
    Precision precision = form.precision;
    int length = form.cone.length();
    int[] diagonal = form.cone.diagonal();
    List<Reals> rows = form.constraints(List.of());
    Reals trace = precision.zeros(length + 1);
    for (int place : diagonal) trace.set(place, place == 0 ? 0 : 1);
    trace.set(length, diagonal.length - 1);
    rows.add(trace);
    for (Reals row : rows) {
      for (int place : diagonal) {
        if (place != 0) row.add(0, 1, row, place);
      }
      row.add(length, 1, row, 0);
    }
    Reals objective = precision.zeros(length + 1);
    objective.set(0, -1);
    objective.set(length, 1);
    InteriorPoint.Result result =
        InteriorPoint.solve(
            new Sdp(form.cone, rows, objective),
            1,
            now -> isSettled(now, rows.size(), precision, budget));
    return new Margin(form, result.iterate(), null);
  }

  /**
   * The same margin, from the other side: the solver's rows are the program's variables. That is
   * far cheaper for a program with no equalities and few variables. Its result is not for rounding.
   */
  public static Margin ofFewVariables(Program program, Precision precision, Budget budget) {
    StandardForm form = new StandardForm(program, precision);
    int length = form.cone.length();
    List<Reals> rows = new ArrayList<>(form.matrices().values());
    Reals identity = precision.zeros(length + 1);
    for (int place : form.cone.diagonal()) identity.set(place, place == 0 ? 0 : 1);
    // The last place holds each matrix's trace, and one matrix is spent on making the sum's trace
    // right.
    rows.forEach(row -> row.addDot(length, 1, row, 0, identity, 0, length));
    double largest = rows.stream().mapToDouble(row -> Math.abs(row.get(length))).max().orElse(0);
    if (largest == 0 || !program.equalities().isEmpty()) return of(program, precision, budget);
    Reals spent =
        rows.stream()
            .filter(row -> Math.abs(row.get(length)) > largest / 30)
            .min(
                Comparator.comparingLong(
                    row -> IntStream.range(0, length).filter(i -> row.get(i) != 0).count()))
            .orElseThrow();
    rows.remove(spent);
    Elimination.eliminate(new ArrayList<>(List.of(spent)), rows, length, length + 1);
    Reals scale = form.scaled(Rational.of(form.cone.diagonal().length - 1L), 0);
    scale.divide(0, spent, length);
    Reals objective = precision.zeros(length + 1);
    objective.addRun(0, 1, scale, 0, spent, 0, length);
    objective.set(0, 1);
    identity.set(length, 1);
    rows.removeIf(row -> row.largest() == 0);
    rows.add(identity);
    InteriorPoint.Result result =
        InteriorPoint.solve(
            new Sdp(form.cone, rows, objective),
            1,
            now -> isSettled(now.dualized(), rows.size(), precision, budget));
    return new Margin(form, result.iterate().dualized(), null);
  }

  private static boolean isSettled(
      InteriorPoint.Iterate now, int rows, Precision precision, Budget budget) {
    budget.report(
        () ->
            String.format(
                Locale.ROOT,
                "solving %d rows with %d bits, gap %.1e",
                rows,
                precision.bits(),
                now.gap()));
    return sign(now, precision, 0.05) != Sign.UNCLEAR
        || now.error() < Math.pow(precision.epsilon(), precision.bits() > 110 ? 0.6 : 0.9);
  }

  private static Sign sign(InteriorPoint.Iterate now, Precision precision, double accuracy) {
    double floor = 30 * precision.epsilon();
    double t = -now.primal();
    if (t > 30 * now.primalResidual() + floor && (accuracy == 1 || now.error() < accuracy * t))
      return Sign.POSITIVE;
    double bound = -now.dual();
    boolean close = accuracy == 1 || now.error() < accuracy * -bound || bound < -1;
    return -bound > 1000 * (now.dualResidual() + floor) && close ? Sign.NEGATIVE : Sign.UNCLEAR;
  }

  public Sign sign() {
    return sign;
  }

  public double value() {
    return sign == Sign.NEGATIVE ? -iterate.dual() : -iterate.primal();
  }

  /** The size of a margin that this solve could not have told from zero. */
  public double noise() {
    return Math.max(30 * iterate.error(), 30 * form.precision.epsilon());
  }

  public Precision precision() {
    return form.precision;
  }

  /**
   * Whether the solutions on the boundary, if the margin is zero, are real ones rather than rays.
   */
  public boolean keepsOne() {
    return iterate.x().get(1) > Math.max(iterate.z().get(1), Math.pow(noise(), 0.4));
  }

  /** An exact solution near the numeric one, or null. */
  public @Nullable Solution round() {
    return sign == Sign.POSITIVE ? Rounding.round(form, variables(), value()) : null;
  }

  /** The scaled variables. */
  Reals variables() {
    if (side != null) return side.variables(iterate);
    Reals x = iterate.x().copy();
    Reals t = form.scaled(Rational.ONE.negate(), 0);
    t.add(0, 1, x, 0);
    for (int place : form.cone.diagonal()) x.add(place, 1, t, 0);
    return form.variables(x);
  }
}
