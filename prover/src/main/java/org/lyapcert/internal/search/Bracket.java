package org.lyapcert.internal.search;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.Iterator;
import org.lyapcert.internal.exact.Margin;
import org.lyapcert.internal.exact.Recognition;
import org.lyapcert.internal.sdp.Approximation;
import org.lyapcert.internal.sdp.BigFloat;
import org.lyapcert.internal.symbolic.Rational;

/**
 * An interval that holds the least ρ with a margin: there is none at its lower end, and one at its
 * upper.
 */
final class Bracket {
  record Probe(Rational rho, Margin margin) {}

  /** A secant aims this part of the way from the root to the upper end, so as to land inside. */
  private static final double OVERSHOOT = 0.03;

  /**
   * In tolerances: how far from the upper end the last probe lies, and how near the lower any may.
   */
  private static final double LAST_STEP = 0.9;

  private static final double FIRST_STEP = 0.8;

  /** The room for choosing a short decimal, in tolerances and in distances to the nearer end. */
  private static final double PLAY = 0.05;

  private static final double FAR_PLAY = 0.01;

  /** Bisect after so many secants that did not halve the interval. */
  private static final int MAX_MISSES = 2;

  /** A margin that is worth less than this part of the tolerance may be taken for none. */
  private static final double NEGLIGIBLE = 0.03;

  private Rational low;

  /**
   * The last lower end that is beyond doubt, and the noise of the solve that set the present one.
   */
  private Rational certain;

  private double doubt;
  private int misses;

  /** The least ρ first. */
  private final Deque<Probe> feasible = new ArrayDeque<>();

  Bracket(Rational low) {
    this.low = low;
    this.certain = low;
  }

  Rational low() {
    return low;
  }

  Rational high() {
    return feasible.element().rho;
  }

  Rational width() {
    return high().add(low.negate());
  }

  Collection<Probe> feasible() {
    return feasible;
  }

  void raise(Rational rho) {
    low = rho;
    certain = rho;
  }

  void record(Rational rho, Margin margin) {
    Rational before = feasible.isEmpty() ? null : width();
    if (margin.sign() == Margin.Sign.POSITIVE) {
      feasible.push(new Probe(rho, margin));
    } else {
      low = rho;
      doubt = margin.sign() == Margin.Sign.UNCLEAR ? margin.noise() : 0;
      if (doubt == 0) certain = rho;
    }
    misses =
        before == null || misses >= MAX_MISSES || width().times(2).compare(before) <= 0
            ? 0
            : misses + 1;
  }

  /** A little above the root while that is far, and then just below the upper end. */
  Rational next(Rational tolerance) {
    double unit = Approximation.of(tolerance.over(width()));
    double root = misses >= MAX_MISSES ? 0.5 : secant();
    double last = 1 - LAST_STEP * unit;
    double aim = root > last ? last : Math.max(root + (1 - root) * OVERSHOOT, FIRST_STEP * unit);
    double play = Math.min(PLAY * unit + FAR_PLAY * Math.min(aim, last - aim), aim / 2);
    return decimal(low, width(), aim - play / 4, aim + play);
  }

  /** Where in the interval the line through the two best margins meets zero. */
  private double secant() {
    if (feasible.size() < 2) return 0.5;
    Iterator<Probe> probes = feasible.iterator();
    Probe best = probes.next();
    Probe second = probes.next();
    double slope =
        (second.margin.value() - best.margin.value())
            / Approximation.of(second.rho.minus(best.rho).over(width()));
    double root = 1 - best.margin.value() / slope;
    return root > 0 && root < 1 ? root : 0.5;
  }

  /** The margin that a negligible part of the tolerance is worth. */
  double resolution(Rational tolerance) {
    return NEGLIGIBLE
        * feasible.element().margin.value()
        * Math.min(1, Approximation.of(tolerance.over(width())));
  }

  /**
   * Margins may shrink faster than the distance to the root, and a probe was then dismissed too
   * soon.
   */
  boolean isDoubtful(Rational tolerance) {
    return doubt >= resolution(tolerance) && !low.equals(certain);
  }

  void reopen() {
    low = certain;
    doubt = 0;
  }

  /** The shortest decimal between two multiples of a unit from an origin. */
  static Rational decimal(Rational origin, Rational unit, double from, double to) {
    return Recognition.shortestDecimal(
        origin.add(unit.multiply(BigFloat.of(from).rational())),
        origin.add(unit.multiply(BigFloat.of(to).rational())));
  }
}
