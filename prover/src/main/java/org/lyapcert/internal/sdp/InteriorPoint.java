package org.lyapcert.internal.sdp;

import static java.util.Objects.requireNonNull;

import java.util.function.Predicate;
import java.util.function.Supplier;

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
      Supplier<Double> depth) {
    /** The same point, for a caller whose problem is the dual one. Its depth is not known. */
    public Iterate dualized() {
      return new Iterate(z, y, x, -dual, -primal, gap, dualResidual, primalResidual, () -> 0.0);
    }

    public double error() {
      return Math.max(gap, Math.max(primalResidual, dualResidual));
    }
  }

  /** The accepted point, or else the most accurate one. */
  public record Result(Status status, Iterate iterate, int iterations) {}

  private record Direction(Reals x, Reals y, Reals z) {}

  private static final int LARGE = 150;

  private final Sdp sdp;
  private final Cone cone;
  private final int degree;
  private final Reals schur;
  private Cone.Interior x;
  private Cone.Interior z;
  private final Reals y;
  private int centerings;

  private InteriorPoint(Sdp sdp, double start) {
    this.sdp = sdp;
    this.cone = sdp.cone;
    this.degree = cone.diagonal().length;
    this.schur = sdp.b.zeros(sdp.rows() * sdp.rows());
    this.y = sdp.b.zeros(sdp.rows());
    Reals identity = y.zeros(cone.length());
    for (int place : cone.diagonal()) identity.set(place, start);
    this.x = requireNonNull(cone.interior(identity));
    this.z = x;
  }

  /** Follows the central path from a multiple of the identity until a point is accepted. */
  public static Result solve(Sdp sdp, double start, Predicate<Iterate> accept) {
    return new InteriorPoint(sdp, start).follow(accept);
  }

  /** Goes on from a point of the same program that was reached with fewer digits. */
  public static Result resume(Sdp sdp, double start, Iterate from, Predicate<Iterate> accept) {
    InteriorPoint solver = new InteriorPoint(sdp, start);
    Cone.Interior x = sdp.cone.interior(solver.widen(from.x));
    Cone.Interior z = sdp.cone.interior(solver.widen(from.z));
    if (x != null && z != null && from.y.size() == sdp.rows()) {
      solver.x = x;
      solver.z = z;
      solver.y.add(1, solver.widen(from.y));
    }
    return solver.follow(accept);
  }

  private Reals widen(Reals coarse) {
    Reals fine = y.zeros(coarse.size());
    for (int i = 0; i < fine.size(); i++) fine.set(i, coarse.exact(i));
    return fine;
  }

  private Result follow(Predicate<Iterate> accept) {
    Iterate best = null;
    int sinceProgress = 0;
    for (int count = 0; ; count++) {
      Reals primalResidual = sdp.residual(sdp.b, x.point);
      Reals dualResidual = sdp.c.copy();
      dualResidual.add(-1, sdp.adjoint(y));
      dualResidual.add(-1, z.point);
      Iterate now =
          new Iterate(
              x.point,
              y.copy(),
              z.point,
              dot(sdp.c, x.point, true),
              dot(sdp.b, y, true),
              dot(x.point, z.point, false),
              primalResidual.largest(),
              dualResidual.largest(),
              x::depth);
      if (accept.test(now)) return new Result(Status.ACCEPTED, now, count);
      sinceProgress = best == null || now.error() < 0.8 * best.error() ? 0 : sinceProgress + 1;
      if (best == null || now.error() < best.error()) best = now;
      if (!(Math.max(x.point.largest(), z.point.largest()) < 1 / y.precision().epsilon()))
        return new Result(Status.DIVERGED, best, count);
      boolean stuck =
          sinceProgress > (best.error() < 1e-6 ? 4 + Math.min(4, centerings) : 15)
              || count > 60 + y.precision().bits() / 2;
      if (stuck || !advance(primalResidual, dualResidual, now.gap() / degree))
        return new Result(Status.STALLED, best, count);
    }
  }

  private boolean advance(Reals primalResidual, Reals dualResidual, double mu) {
    Reals zInverse = z.inverse();
    sdp.schur(x.point, zInverse, schur);
    // A slight ridge keeps rounding from making a pivot tiny; the refinement takes it out again.
    for (int i = 0; sdp.rows() > LARGE && i < schur.size(); i += sdp.rows() + 1)
      schur.add(i, 32 * y.precision().epsilon(), schur, i);
    Dense.choleskySkippingDependent(schur, sdp.rows());

    Reals target = y.zeros(cone.length());
    target.add(-1, x.point);
    target.add(-1, cone.product(x.point, dualResidual, zInverse));
    Direction predictor = direction(target, primalResidual, dualResidual, zInverse, 1);
    double primalStep = Math.min(1, x.room(predictor.x));
    double dualStep = Math.min(1, z.room(predictor.z));
    double predicted =
        dot(moved(x.point, primalStep, predictor.x), moved(z.point, dualStep, predictor.z), false)
            / degree;
    double shortest = Math.min(primalStep, dualStep);
    // Rounding needs a point near the central path, and a large program drifts off it late.
    boolean delicate = sdp.rows() > LARGE && mu < 1e-6;
    double sigma =
        Math.min(
            1,
            Math.max(
                delicate ? 0.1 : 0.01,
                Math.pow(
                    Math.max(predicted, 0) / mu,
                    delicate ? Math.max(1.5, 3 * shortest * shortest) : 3)));
    if (Double.isNaN(sigma)) return false;
    // Short steps leave the residual as large as the gap; a step to the centre is full, and removes
    // it.
    double residual = primalResidual.largest();
    if (mu < 1e-5
        && residual > Math.max(mu / 100, 1e5 * y.precision().epsilon())
        && centerings++ < 4) sigma = 1;

    target.add(sigma * mu, zInverse);
    target.add(-1, cone.product(predictor.x, predictor.z, zInverse));
    Direction step =
        direction(
            target,
            primalResidual,
            dualResidual,
            zInverse,
            mu < (sdp.rows() > LARGE ? 1e-3 : Math.pow(y.precision().epsilon(), 0.4)) ? 30 : 1);
    double damping = (delicate ? 0.85 : 0.9) + 0.08 * shortest;
    primalStep = Math.min(1, damping * x.room(step.x));
    dualStep = Math.min(1, damping * z.room(step.z));
    for (int retry = 0;
        retry < 4 && primalStep + dualStep > 1e-8;
        retry++, primalStep /= 2, dualStep /= 2) {
      Cone.Interior nextX = cone.interior(moved(x.point, primalStep, step.x));
      Cone.Interior nextZ = cone.interior(moved(z.point, dualStep, step.z));
      if (nextX == null || nextZ == null) continue;
      x = nextX;
      z = nextZ;
      y.add(dualStep, step.y);
      return true;
    }
    return false;
  }

  /**
   * Solves the Newton system. Late on the path the factor is inexact, so it serves as the
   * preconditioner of conjugate gradients, which repair what rounding left of A dx = r.
   */
  private Direction direction(
      Reals target, Reals primalResidual, Reals dualResidual, Reals zInverse, int rounds) {
    Direction d = new Direction(target, y.zeros(sdp.rows()), dualResidual);
    Direction best = d;
    double least = Double.POSITIVE_INFINITY;
    Reals residual = sdp.residual(primalResidual, d.x);
    Reals search = y.zeros(sdp.rows());
    double previous = Double.POSITIVE_INFINITY;
    for (int round = 0, misses = 0;
        round < rounds && misses < 4 && least > 4 * y.precision().epsilon();
        round++) {
      Reals solved = residual.copy();
      Dense.solve(schur, sdp.rows(), solved);
      double norm = dot(residual, solved, false);
      // The first round is a plain solve, since a step length in doubles would spoil a finer one.
      search = round < 2 ? solved : moved(solved, norm / previous, search);
      previous = norm;
      Reals image = sdp.adjoint(search);
      Reals change = cone.product(x.point, image, zInverse);
      double length = round == 0 ? 1 : norm / dot(image, change, false);
      if (!Double.isFinite(length)) break;
      d =
          new Direction(
              moved(d.x, length, change), moved(d.y, length, search), moved(d.z, -length, image));
      if (rounds == 1) return d;
      residual = sdp.residual(primalResidual, d.x);
      misses = residual.largest() < least / 2 ? 0 : misses + 1;
      if (residual.largest() < least) best = d;
      least = Math.min(least, residual.largest());
    }
    return best;
  }

  private static Reals moved(Reals point, double step, Reals direction) {
    Reals moved = point.copy();
    moved.add(step, direction);
    return moved;
  }

  private double dot(Reals a, Reals b, boolean withConstant) {
    Reals sum = withConstant ? sdp.constant.copy() : a.zeros(1);
    sum.addDot(0, 1, a, 0, b, 0, a.size());
    return sum.get(0);
  }
}
