package org.lyapcert.internal.search;

import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.exact.Budget;
import org.lyapcert.internal.exact.Feasibility;
import org.lyapcert.internal.exact.Margin;
import org.lyapcert.internal.exact.Presolve;
import org.lyapcert.internal.exact.Program;
import org.lyapcert.internal.exact.Recognition;
import org.lyapcert.internal.exact.Solution;
import org.lyapcert.internal.sdp.Approximation;
import org.lyapcert.internal.sdp.Precision;
import org.lyapcert.internal.symbolic.Decimals;
import org.lyapcert.internal.symbolic.NumberField;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Surd;

/**
 * Finds the least ρ at which a program has a margin: brackets it, narrows the bracket by a
 * safeguarded secant on the margin, and rounds the solution at its upper end.
 */
final class RateSearch {
  /** An exact solution for a factor ρ². */
  record Rate(Scalar factor, Solution solution) {}

  /** Past this many rows, looking for a tight value is not cheap. */
  private static final int CHEAP_ROWS = 100;

  /** An irrational lower end is cut to so many bits, which is below any tolerance. */
  private static final int LOW_BITS = 180;

  /** The first probe lies between so many tolerances above the slowest instance. */
  private static final double GUESS_FROM = 0.7;

  private static final double GUESS_TO = 0.95;

  /**
   * The next lies this part of the way down from 1; the last at half the tolerance, within limits.
   */
  private static final double NEAR_ONE = 1e-2;

  private static final double NEARER_ONE = 1e-4;
  private static final double NEAREST_ONE = 1e-12;

  /** An attained ρ is tried as it is if its denominator has at most so many bits. */
  private static final int SIMPLE_BITS = 14;

  /** With --tight, a simple number is looked for at these many digits too. */
  private static final int[] TIGHT_DIGITS = {0, 14, 32};

  /** A simple number may lie this many widths from the middle of the bracket. */
  private static final double RECOGNITION_ERROR = 0.6;

  /**
   * An audited value within so many tolerances below the rate would show the tolerance in its gap.
   */
  private static final int NEAR_AUDIT = 100;

  /**
   * A proof for people finds the root to this part of the tolerance, and spends the rest on a
   * margin.
   */
  private static final Rational READER_SHARE = Rational.of(1, 10);

  private static final Rational READER_ROOM = Rational.of(4, 10);

  private final Feasibility feasibility;
  private final Options options;
  private Program face;
  private Precision precision = Precision.DOUBLE;
  private Bracket bracket = new Bracket(Rational.ZERO);
  private String note = "";

  RateSearch(Program program, Feasibility feasibility, Options options) {
    this.face = Presolve.reduce(program);
    this.feasibility = feasibility;
    this.options = options;
  }

  /** What fell short, if anything. */
  String note() {
    return note;
  }

  /** A solution at one factor. */
  @Nullable Rate at(Scalar factor, Precision finest) {
    Feasibility.Found found = feasibility.upTo(finest).solve(face, program -> program.at(factor));
    return found == null ? null : new Rate(factor, found.solution());
  }

  /** The least rate below 1, given the factor that some instance attains. */
  @Nullable Rate least(Scalar attained, NumberField field) {
    if (face.isEmpty() || attained.compare(Rational.ONE) >= 0) return null;
    Scalar rho = field.unbounded().sqrt(attained);
    bracket = new Bracket(justBelow(rho));
    try {
      if (!enclose()) return null;
      narrow(options.tolerance());
      Rate better = tight(attained, rho, field);
      if (better == null
          && NumericGoal.isCoarse(options)
          && !options.tight()
          && options.claimed() == null) better = roomy();
      if (better != null) return better;
    } catch (Budget.Exhausted e) {
      if (bracket.feasible().isEmpty()) throw e;
      note = e.getMessage() + "; this is the best rate so far";
    }
    return rounded();
  }

  private static Rational justBelow(Scalar rho) {
    return rho instanceof Rational exact
        ? exact
        : Rational.dyadic(
            new Approximation().of(rho, LOW_BITS + 20).units(-LOW_BITS).subtract(BigInteger.ONE),
            -LOW_BITS);
  }

  /**
   * Finds an upper end. The worst instance is often the worst case, so one probe just above it
   * usually settles the matter.
   */
  private boolean enclose() {
    Rational guess = Bracket.decimal(bracket.low(), options.tolerance(), GUESS_FROM, GUESS_TO);
    if (guess.compare(Rational.ONE) < 0) {
      Margin margin = Margin.of(face.at(guess.squared()), precision, options.budget());
      if (margin.sign() != Margin.Sign.UNCLEAR) bracket.record(guess, margin);
      if (margin.sign() == Margin.Sign.POSITIVE) return true;
    }
    Rational room = Rational.ONE.add(bracket.low().negate());
    double nearest =
        Math.max(
            NEAREST_ONE,
            Math.min(NEARER_ONE, Approximation.of(options.tolerance().over(room)) / 2));
    for (double distance : new double[] {NEAR_ONE, nearest}) {
      Rational top = Bracket.decimal(Rational.ONE, room, -distance, -distance / 2);
      Feasibility.Found found =
          feasibility.upTo(Precision.WIDE).solve(face, program -> program.at(top.squared()));
      if (found == null) {
        bracket.raise(top);
        continue;
      }
      bracket.record(top, settleFace(found, top));
      if (guess.compare(bracket.low()) > 0 && guess.compare(top) < 0)
        probe(guess, options.tolerance());
      return true;
    }
    return false;
  }

  /**
   * A margin too thin for doubles looks like a face, on which only slower rates might be proved.
   */
  private Margin settleFace(Feasibility.Found found, Rational rho) {
    if (!found.face().equals(face) && Precision.DOUBLE.andFiner(face.rows()).size() > 1) {
      Margin whole = Margin.of(face.at(rho.squared()), Precision.DOUBLE_DOUBLE, options.budget());
      if (whole.sign() == Margin.Sign.POSITIVE) return whole;
    }
    face = found.face();
    return found.margin();
  }

  private void narrow(Rational tolerance) {
    while (bracket.width().compare(tolerance) > 0 || reopen(tolerance)) {
      probe(bracket.next(tolerance), tolerance);
      options
          .budget()
          .report(
              () ->
                  "the rate is between "
                      + Decimals.text(bracket.low(), 12, RoundingMode.FLOOR)
                      + " and "
                      + Decimals.text(bracket.high(), 12, RoundingMode.CEILING));
    }
  }

  /** Takes back a doubtful lower end, if there are more digits to try; true if that leaves work. */
  private boolean reopen(Rational tolerance) {
    List<Precision> ladder = precision.andFiner(face.rows());
    if (!bracket.isDoubtful(tolerance) || ladder.size() == 1) return false;
    precision = ladder.get(1);
    bracket.reopen();
    return bracket.width().compare(tolerance) > 0;
  }

  /** A margin that cannot be told from zero counts as none, once that cannot cost the tolerance. */
  private void probe(Rational rho, Rational tolerance) {
    Program program = face.at(rho.squared());
    double resolution = bracket.resolution(tolerance);
    Margin margin = Margin.of(program, precision, options.budget());
    for (Precision finer : precision.andFiner(program.rows())) {
      if (finer == precision || margin.sign() != Margin.Sign.UNCLEAR || margin.noise() < resolution)
        continue;
      precision = finer;
      margin = Margin.of(program, finer, options.budget());
    }
    bracket.record(rho, margin);
  }

  /** The exact solution at the least probe that has one. */
  private @Nullable Rate rounded() {
    for (Bracket.Probe probe : bracket.feasible()) {
      Scalar factor = probe.rho().squared();
      Solution solution = probe.margin().round();
      if (solution != null) return new Rate(factor, solution);
      if (!note.isEmpty()) continue;
      Rate rate = at(factor, Precision.WIDER);
      if (rate != null) return rate;
      note =
          "the best numeric rate could not be rounded, so this one may be further from it than the tolerance";
    }
    return null;
  }

  /**
   * The shortest ρ within the tolerance that is well above the least, since its numbers are short
   * too.
   */
  private @Nullable Rate roomy() {
    Rational tolerance = options.tolerance();
    narrow(tolerance.multiply(READER_SHARE));
    Rational top = bracket.low().add(tolerance);
    if (top.compare(Rational.ONE) >= 0) return null;
    Rational bottom = bracket.low().add(tolerance.multiply(READER_ROOM));
    // Of the shortest decimals, the greatest.
    return at(
        Recognition.shortestDecimal(top.negate(), bottom.negate()).squared(),
        Precision.DOUBLE_DOUBLE);
  }

  /** A proof at the exact least rate, if that is a simple number. */
  private @Nullable Rate tight(Scalar attained, Scalar rho, NumberField field) {
    if (!options.tight() && face.rows() > CHEAP_ROWS) return null;
    Precision finest = options.tight() ? Precision.WIDER : Precision.DOUBLE_DOUBLE;
    Set<Scalar> tried = new HashSet<>();
    if (attained.compare(bracket.low().squared()) >= 0) {
      boolean simple = rho instanceof Rational r && r.denominator().bitLength() <= SIMPLE_BITS;
      Rate rate =
          (simple || options.tight() || isAuditedValueNear()) && tried.add(attained)
              ? at(attained, finest)
              : null;
      if (rate != null || !options.tight()) return rate;
    }
    for (int digits : options.tight() ? TIGHT_DIGITS : new int[] {0}) {
      narrow((Rational) Rational.of(10).pow(-digits));
      Scalar factor = recognized(field);
      Rate rate =
          factor != null && factor.compare(bracket.high().squared()) < 0 && tried.add(factor)
              ? at(factor, finest)
              : null;
      if (rate != null) return rate;
    }
    if (options.tight())
      note = "no exact least rate was recognized; this one is within 1e-32 of the numeric one";
    return null;
  }

  /** The square of a simple ρ in the bracket, or with --tight a simple ρ². */
  private @Nullable Scalar recognized(NumberField field) {
    List<Surd.Root> roots = options.tight() ? field.roots() : List.of();
    Rational middle = bracket.low().add(bracket.width().multiply(Rational.HALF));
    double error = RECOGNITION_ERROR * Approximation.of(bracket.width());
    Scalar rho = Recognition.near(middle, error, roots);
    if (rho != null) return rho.squared();
    return options.tight() ? Recognition.near(middle.multiply(middle), 2 * error, roots) : null;
  }

  private boolean isAuditedValueNear() {
    Scalar claimed = options.claimed();
    if (claimed == null) return false;
    double gap = Approximation.of(bracket.high()) - Math.sqrt(Approximation.of(claimed));
    return gap > 0 && gap < NEAR_AUDIT * Approximation.of(options.tolerance());
  }
}
