package org.lyapcert.internal.sdp;

import static java.util.Objects.requireNonNull;

import java.util.function.Predicate;
import java.util.function.Supplier;
import org.lyapcert.internal.sdp.NewtonSystem.Direction;

/** An infeasible primal-dual method: the HKM direction, with Mehrotra's predictor and corrector. */
public final class InteriorPoint {
  /** Why a solve ended. Only the caller's own test counts as success. */
  public enum Status {
    ACCEPTED,
    STALLED,
    DIVERGED
  }

  /**
   * A point of the path.
   *
   * @param gap the duality gap {@code <x, z>}
   * @param depth a lower bound on the least eigenvalue of x; {@code dualDepth} is that of z
   */
  public record Iterate(
      Reals x,
      Reals y,
      Reals z,
      double primal,
      double dual,
      double gap,
      double primalResidual,
      double dualResidual,
      Supplier<Double> depth,
      Supplier<Double> dualDepth) {
    /** The same point, for a caller whose problem is the dual one. */
    public Iterate dualized() {
      return new Iterate(
          z, y, x, -dual, -primal, gap, dualResidual, primalResidual, dualDepth, depth);
    }

    public double error() {
      return Math.max(gap, Math.max(primalResidual, dualResidual));
    }
  }

  /** The accepted point, or else the most accurate one. */
  public record Result(Status status, Iterate iterate, int iterations) {}

  /**
   * How boldly to step.
   *
   * @param leastSigma the least fraction of μ to aim at
   * @param leastExponent Mehrotra's exponent after a predictor that was blocked at once
   * @param damping the part of the way to the boundary that is taken after such a predictor
   */
  private record Pace(double leastSigma, double leastExponent, double damping) {}

  private static final Pace BOLD = new Pace(0.01, 3, 0.9);

  /** Rounding needs a point near the central path, and a large program drifts off it late. */
  private static final Pace CAUTIOUS = new Pace(0.1, 1.5, 0.85);

  private static final int LARGE_ROWS = 150;
  private static final double CAUTIOUS_MU = 1e-6;
  private static final double MEHROTRA_EXPONENT = 3;

  /** What a full predictor step adds to the damping. */
  private static final double DAMPING_GAIN = 0.08;

  /** In roundoffs. It keeps a large program's pivots from being tiny; refinement takes it out. */
  private static final double RIDGE = 32;

  /** The corrector is refined below this μ; a small program's below a power of the roundoff. */
  private static final double REFINED_MU = 1e-3;

  private static final double REFINED_POWER = 0.4;

  /** A direction's residual need not be below this many roundoffs. */
  private static final double REFINED_ROUNDOFFS = 4;

  /** Below this μ, a residual lags if it is above both a part of μ and so many roundoffs. */
  private static final double LAGGING_MU = 1e-5;

  private static final double LAGGING_PART = 0.01;
  private static final double LAGGING_ROUNDOFFS = 1e5;
  private static final int MAX_CENTERINGS = 4;

  private static final int MAX_HALVINGS = 4;
  private static final double SHORTEST_STEP = 1e-8;

  /** An iteration makes progress if it brings the error below this part of the least so far. */
  private static final double PROGRESS = 0.8;

  /** How many iterations may go without progress, before and after the error is small. */
  private static final int EARLY_PATIENCE = 15;

  private static final int LATE_PATIENCE = 4;
  private static final double SMALL_ERROR = 1e-6;

  /** The most iterations, and one more for every two bits. */
  private static final int BASE_ITERATIONS = 60;

  private final Sdp sdp;
  private final Cone cone;
  private final int degree;
  private final double roundoff;
  private final boolean large;
  private final NormalEquations equations;
  private Cone.Interior x;
  private Cone.Interior z;
  private Reals y;
  private int centerings;

  private InteriorPoint(Sdp sdp, double start) {
    this.sdp = sdp;
    this.cone = sdp.cone;
    this.degree = cone.diagonal().length;
    this.roundoff = sdp.b.precision().epsilon();
    this.large = sdp.rows() > LARGE_ROWS;
    this.equations = new NormalEquations(sdp);
    this.y = sdp.b.zeros(sdp.order());
    Reals identity = y.zeros(cone.length());
    for (int place : cone.diagonal()) identity.set(place, start);
    this.x = requireNonNull(cone.interior(identity));
    this.z = x;
  }

  /** Follows the central path from a multiple of the identity until a point is accepted. */
  public static Result solve(Sdp sdp, double start, Predicate<Iterate> accept) {
    return new InteriorPoint(sdp, start).follow(accept);
  }

  /** Goes on from a point of the same program, which may have been reached with fewer digits. */
  public static Result resume(Sdp sdp, double start, Iterate from, Predicate<Iterate> accept) {
    InteriorPoint solver = new InteriorPoint(sdp, start);
    Cone.Interior x = sdp.cone.interior(solver.widen(from.x));
    Cone.Interior z = sdp.cone.interior(solver.widen(from.z));
    if (x != null && z != null && from.y.size() == sdp.order()) {
      solver.x = x;
      solver.z = z;
      solver.y = solver.widen(from.y);
    }
    return solver.follow(accept);
  }

  private Reals widen(Reals coarse) {
    if (coarse.precision() == y.precision()) return coarse;
    Reals fine = y.zeros(coarse.size());
    for (int i = 0; i < fine.size(); i++) fine.set(i, coarse.exact(i));
    return fine;
  }

  private Result follow(Predicate<Iterate> accept) {
    Iterate best = null;
    int sinceProgress = 0;
    for (int count = 0; ; count++) {
      Reals primalResidual = sdp.residual(sdp.b, x.point, y);
      Reals dualResidual = sdp.c.plus(-1, sdp.adjoint(y));
      dualResidual.add(-1, z.point);
      Iterate now =
          new Iterate(
              x.point,
              y,
              z.point,
              sdp.primal(x.point, y),
              sdp.dual(y),
              x.point.dot(z.point),
              primalResidual.largest(0, sdp.rows()),
              Math.max(dualResidual.largest(), primalResidual.largest(sdp.rows(), sdp.order())),
              x::depth,
              z::depth);
      if (accept.test(now)) return new Result(Status.ACCEPTED, now, count);
      sinceProgress = best == null || now.error() < PROGRESS * best.error() ? 0 : sinceProgress + 1;
      if (best == null || now.error() < best.error()) best = now;
      if (!(Math.max(x.point.largest(), z.point.largest()) < 1 / roundoff))
        return new Result(Status.DIVERGED, best, count);
      int patience = best.error() < SMALL_ERROR ? LATE_PATIENCE + centerings : EARLY_PATIENCE;
      boolean stuck =
          sinceProgress > patience || count > BASE_ITERATIONS + y.precision().bits() / 2;
      if (stuck || !advance(primalResidual, dualResidual, now.gap() / degree))
        return new Result(Status.STALLED, best, count);
    }
  }

  /** One predictor and one corrector; false if the point cannot move. */
  private boolean advance(Reals primalResidual, Reals dualResidual, double mu) {
    Pace pace = large && mu < CAUTIOUS_MU ? CAUTIOUS : BOLD;
    Reals zInverse = z.inverse();
    equations.factor(x.point, zInverse, large ? RIDGE * roundoff : 0);
    NewtonSystem newton =
        new NewtonSystem(sdp, equations, x.point, zInverse, primalResidual, dualResidual);

    // The predictor aims at X Z = 0. How far it gets says how much to centre.
    Reals target = y.zeros(cone.length());
    target.add(-1, x.point);
    target.add(-1, cone.product(x.point, dualResidual, zInverse));
    Direction predictor = newton.solve(target);
    double primalStep = Math.min(1, x.room(predictor.x()));
    double dualStep = Math.min(1, z.room(predictor.z()));
    double predictedMu =
        x.point.plus(primalStep, predictor.x()).dot(z.point.plus(dualStep, predictor.z())) / degree;
    double reach = Math.min(primalStep, dualStep);
    double sigma = centering(pace, predictedMu / mu, reach);
    if (Double.isNaN(sigma)) return false;
    if (lags(primalResidual.largest(), mu) && centerings < MAX_CENTERINGS) {
      centerings++;
      sigma = 1;
    }

    // The corrector aims at X Z = σμ, less the predictor's second-order term.
    target.add(sigma * mu, zInverse);
    target.add(-1, cone.product(predictor.x(), predictor.z(), zInverse));
    Direction corrector = newton.solve(target);
    if (mu < (large ? REFINED_MU : Math.pow(roundoff, REFINED_POWER)))
      corrector = newton.refine(corrector, REFINED_ROUNDOFFS * roundoff);
    return step(corrector, pace.damping + DAMPING_GAIN * reach);
  }

  /** Mehrotra's σ, from the part of μ that the predictor leaves and the length of its step. */
  private static double centering(Pace pace, double left, double reach) {
    double exponent = Math.max(pace.leastExponent, MEHROTRA_EXPONENT * reach * reach);
    return Math.min(1, Math.max(pace.leastSigma, Math.pow(Math.max(left, 0), exponent)));
  }

  /**
   * Short steps leave the residual as large as the gap; a step to the centre is full, and removes
   * it.
   */
  private boolean lags(double residual, double mu) {
    return mu < LAGGING_MU && residual > Math.max(LAGGING_PART * mu, LAGGING_ROUNDOFFS * roundoff);
  }

  /** Goes a part of the way to the boundary, or less if rounding puts that point outside. */
  private boolean step(Direction direction, double damping) {
    double primalStep = Math.min(1, damping * x.room(direction.x()));
    double dualStep = Math.min(1, damping * z.room(direction.z()));
    for (int halvings = 0;
        halvings < MAX_HALVINGS && primalStep + dualStep > SHORTEST_STEP;
        halvings++) {
      Cone.Interior nextX = cone.interior(x.point.plus(primalStep, direction.x()));
      Cone.Interior nextZ = cone.interior(z.point.plus(dualStep, direction.z()));
      if (nextX != null && nextZ != null) {
        x = nextX;
        z = nextZ;
        y = y.copy();
        for (int i = 0; i < y.size(); i++)
          y.add(i, i < sdp.rows() ? dualStep : primalStep, direction.y(), i);
        return true;
      }
      primalStep /= 2;
      dualStep /= 2;
    }
    return false;
  }
}
