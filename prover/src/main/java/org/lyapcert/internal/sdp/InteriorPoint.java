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
      Reals z,
      double primal,
      double dual,
      double gap,
      double primalResidual,
      double dualResidual,
      Supplier<Double> depth) {
    /** The same point, for a caller whose problem is the dual one. Its depth is not known. */
    public Iterate dualized() {
      return new Iterate(z, x, -dual, -primal, gap, dualResidual, primalResidual, () -> 0.0);
    }

    public double error() {
      return Math.max(gap, Math.max(primalResidual, dualResidual));
    }
  }

  /** The accepted point, or else the most accurate one. */
  public record Result(Status status, Iterate iterate, int iterations) {}

  private record Direction(Reals x, Reals y, Reals z) {}

  private final Sdp sdp;
  private final Cone cone;
  private final int degree;
  private final Reals schur;
  private Cone.Interior x;
  private Cone.Interior z;
  private final Reals y;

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
          sinceProgress > (best.error() < 1e-6 ? 4 : 15) || count > 60 + y.precision().bits() / 2;
      if (stuck || !advance(primalResidual, dualResidual, now.gap() / degree))
        return new Result(Status.STALLED, best, count);
    }
  }

  private boolean advance(Reals primalResidual, Reals dualResidual, double mu) {
    Reals zInverse = z.inverse();
    sdp.schur(x.point, zInverse, schur);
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
    double sigma =
        Math.min(
            1,
            Math.max(
                1e-2, Math.pow(Math.max(predicted, 0) / mu, Math.max(1, 3 * shortest * shortest))));
    if (Double.isNaN(sigma)) return false;

    target.add(sigma * mu, zInverse);
    target.add(-1, cone.product(predictor.x, predictor.z, zInverse));
    Direction step = direction(target, primalResidual, dualResidual, zInverse, mu < 1e-7 ? 3 : 1);
    double damping = 0.9 + 0.08 * shortest;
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
   * Solves the Newton system; each round after the first repairs what rounding left of A dx = r.
   */
  private Direction direction(
      Reals target, Reals primalResidual, Reals dualResidual, Reals zInverse, int rounds) {
    Direction d = new Direction(target.copy(), y.zeros(sdp.rows()), dualResidual.copy());
    double previous = Double.POSITIVE_INFINITY;
    for (int round = 0; round < rounds; round++) {
      Reals correction = sdp.residual(primalResidual, d.x);
      double size = correction.largest();
      if (round > 0 && (size > previous / 2 || size < y.precision().epsilon())) break;
      previous = size;
      Dense.solve(schur, sdp.rows(), correction);
      Reals image = sdp.adjoint(correction);
      d.y.add(1, correction);
      d.z.add(-1, image);
      d.x.add(1, cone.product(x.point, image, zInverse));
    }
    return d;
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
