package org.lyapcert.internal.search;

import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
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
import org.lyapcert.internal.sdp.BigFloat;
import org.lyapcert.internal.sdp.Precision;
import org.lyapcert.internal.symbolic.Decimals;
import org.lyapcert.internal.symbolic.NumberField;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Surd;

/** Finds the least ρ at which a program has a margin, by a safeguarded secant on that margin. */
final class RateSearch {
  /** An exact solution for a factor ρ². */
  record Rate(Scalar factor, Solution solution) {}

  private record Probe(Rational rho, Margin margin) {}

  /** Past this many rows, looking for a tight value is not cheap. */
  private static final int CHEAP_ROWS = 100;

  private final Feasibility feasibility;
  private final Options options;
  private Program face;
  private Precision precision = Precision.DOUBLE;
  private Rational low = Rational.ZERO;

  /**
   * The last lower end that is beyond doubt, and the noise of the solve that set the present one.
   */
  private Rational certain = Rational.ZERO;

  private double doubt;

  /** The feasible probes, the least ρ first. */
  private final Deque<Probe> feasible = new ArrayDeque<>();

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
    // Just below ρ, by less than any tolerance.
    low =
        rho instanceof Rational exact
            ? exact
            : Rational.dyadic(
                new Approximation().of(rho, 200).units(-180).subtract(BigInteger.ONE), -180);
    certain = low;
    try {
      if (!bracket()) return null;
      narrow(options.tolerance());
      Rate tight = tight(attained, rho, field);
      if (tight != null) return tight;
    } catch (Budget.Exhausted e) {
      if (feasible.isEmpty()) throw e;
      note = e.getMessage() + "; this is the best rate so far";
    }
    for (Probe probe : feasible) {
      Solution solution = probe.margin.round();
      Rate rate =
          solution != null
              ? new Rate(probe.rho.squared(), solution)
              : note.isEmpty() ? at(probe.rho.squared(), Precision.WIDER) : null;
      if (rate != null) return rate;
      if (note.isEmpty())
        note =
            "the best numeric rate could not be rounded, so this one may be further from it than the tolerance";
    }
    return null;
  }

  /**
   * The worst instance is often the worst case, so one probe just above it usually settles the
   * matter.
   */
  private boolean bracket() {
    Rational guess = between(low, options.tolerance(), 0.7, 0.95);
    boolean open = guess.compare(Rational.ONE) < 0;
    if (open) {
      Margin margin = Margin.of(face.at(guess.squared()), precision, options.budget());
      if (margin.sign() != Margin.Sign.UNCLEAR) record(guess, margin);
      if (!feasible.isEmpty()) return true;
    }
    Rational room = Rational.ONE.add(low.negate());
    double nearest =
        Math.max(1e-12, Math.min(1e-4, Approximation.of(options.tolerance().over(room)) / 2));
    for (double distance : new double[] {1e-2, nearest}) {
      Rational top = between(Rational.ONE, room, -distance, -distance / 2);
      Feasibility.Found found =
          feasibility.upTo(Precision.WIDE).solve(face, program -> program.at(top.squared()));
      if (found == null) {
        low = top;
        certain = top;
        continue;
      }
      face = found.face();
      feasible.push(new Probe(top, found.margin()));
      if (open && guess.compare(low) > 0 && guess.compare(top) < 0)
        probe(guess, options.tolerance());
      return true;
    }
    return false;
  }

  private Rational high() {
    return feasible.element().rho;
  }

  private Rational width() {
    return high().add(low.negate());
  }

  private void narrow(Rational tolerance) {
    for (int misses = 0; width().compare(tolerance) > 0 || reopen(tolerance); ) {
      Rational width = width();
      double unit = Approximation.of(tolerance.over(width));
      double fraction = misses >= 2 ? 0.5 : secant();
      // Aim a little above the root while it is far, and then just below the best feasible point.
      fraction =
          fraction > 1 - 0.9 * unit
              ? 1 - 0.9 * unit
              : Math.max(fraction + (1 - fraction) * 0.03, 0.8 * unit);
      double play =
          Math.min(
              0.05 * unit + 0.01 * Math.min(fraction, 1 - fraction - 0.9 * unit), fraction / 2);
      probe(between(low, width, fraction - play / 4, fraction + play), tolerance);
      misses = misses >= 2 || width().times(2).compare(width) <= 0 ? 0 : misses + 1;
      options
          .budget()
          .report(
              () ->
                  "the rate is between "
                      + Decimals.text(low, 12, RoundingMode.FLOOR)
                      + " and "
                      + Decimals.text(high(), 12, RoundingMode.CEILING));
    }
  }

  /**
   * Margins may shrink faster than the distance to the root, and a probe was then dismissed too
   * soon.
   */
  private boolean reopen(Rational tolerance) {
    List<Precision> ladder = precision.andFiner(face.rows());
    if (doubt < resolution(tolerance) || ladder.size() == 1 || low.equals(certain)) return false;
    precision = ladder.get(1);
    low = certain;
    doubt = 0;
    return width().compare(tolerance) > 0;
  }

  /** The margin that a small part of the tolerance is worth. */
  private double resolution(Rational tolerance) {
    return 0.03
        * feasible.element().margin.value()
        * Math.min(1, Approximation.of(tolerance.over(width())));
  }

  /** Where in the bracket the line through the two best margins meets zero. */
  private double secant() {
    if (feasible.size() < 2) return 0.5;
    Iterator<Probe> probes = feasible.iterator();
    Probe best = probes.next();
    Probe second = probes.next();
    double fraction =
        1
            - best.margin.value()
                / (second.margin.value() - best.margin.value())
                * Approximation.of(second.rho.minus(best.rho).over(width()));
    return fraction > 0 && fraction < 1 ? fraction : 0.5;
  }

  /** A margin that cannot be told from zero counts as none, once that cannot cost the tolerance. */
  private void probe(Rational rho, Rational tolerance) {
    Program program = face.at(rho.squared());
    double resolution = resolution(tolerance);
    Margin margin = Margin.of(program, precision, options.budget());
    for (Precision finer : precision.andFiner(program.rows())) {
      if (finer == precision || margin.sign() != Margin.Sign.UNCLEAR || margin.noise() < resolution)
        continue;
      precision = finer;
      margin = Margin.of(program, finer, options.budget());
    }
    record(rho, margin);
  }

  private void record(Rational rho, Margin margin) {
    if (margin.sign() == Margin.Sign.POSITIVE) {
      feasible.push(new Probe(rho, margin));
      return;
    }
    low = rho;
    doubt = margin.sign() == Margin.Sign.UNCLEAR ? margin.noise() : 0;
    if (doubt == 0) certain = rho;
  }

  private static Rational between(Rational origin, Rational unit, double from, double to) {
    return Recognition.shortestDecimal(
        origin.add(unit.multiply(BigFloat.of(from).rational())),
        origin.add(unit.multiply(BigFloat.of(to).rational())));
  }

  /** A proof at the exact least rate, if that is a simple number. */
  private @Nullable Rate tight(Scalar attained, Scalar rho, NumberField field) {
    if (!options.tight() && face.rows() > CHEAP_ROWS) return null;
    Precision finest = options.tight() ? Precision.WIDER : Precision.DOUBLE_DOUBLE;
    Set<Scalar> tried = new HashSet<>();
    if (attained.compare(low.squared()) >= 0) {
      boolean simple = rho instanceof Rational r && r.denominator().bitLength() <= 14;
      Rate rate =
          (simple || options.tight() || isAuditedValueNear()) && tried.add(attained)
              ? at(attained, finest)
              : null;
      if (rate != null || !options.tight()) return rate;
    }
    for (int digits : options.tight() ? new int[] {0, 14, 32} : new int[] {0}) {
      narrow((Rational) Rational.of(10).pow(-digits));
      List<Surd.Root> roots = options.tight() ? field.roots() : List.of();
      Rational middle = low.add(width().multiply(Rational.HALF));
      double error = 0.6 * Approximation.of(width());
      Scalar simpleRho = Recognition.near(middle, error, roots);
      Scalar factor =
          simpleRho != null
              ? simpleRho.squared()
              : options.tight()
                  ? Recognition.near(middle.multiply(middle), 2 * error, roots)
                  : null;
      Rate rate =
          factor != null && factor.compare(high().squared()) < 0 && tried.add(factor)
              ? at(factor, finest)
              : null;
      if (rate != null) return rate;
    }
    if (options.tight())
      note = "no exact least rate was recognized; this one is within 1e-32 of the numeric one";
    return null;
  }

  /** Whether the tolerance would show in the gap between an audited value and the proved one. */
  private boolean isAuditedValueNear() {
    Scalar claimed = options.claimed();
    if (claimed == null) return false;
    double gap = Approximation.of(high()) - Math.sqrt(Approximation.of(claimed));
    return gap > 0 && gap < 100 * Approximation.of(options.tolerance());
  }
}
