package org.lyapcert.internal.sdp;

/**
 * The linearized optimality conditions at one point. Late on the path the factorization is inexact,
 * so it serves as the preconditioner of conjugate gradients, which repair what rounding left.
 */
final class NewtonSystem {
  record Direction(Reals x, Reals y, Reals z) {}

  private static final int MAX_ROUNDS = 30;

  /** Refinement ends after so many rounds in a row that do not halve the residual. */
  private static final int MAX_MISSES = 4;

  private final Sdp sdp;
  private final NormalEquations factored;
  private final Reals x;
  private final Reals zInverse;
  private final Reals primalResidual;
  private final Reals dualResidual;

  NewtonSystem(
      Sdp sdp,
      NormalEquations factored,
      Reals x,
      Reals zInverse,
      Reals primalResidual,
      Reals dualResidual) {
    this.sdp = sdp;
    this.factored = factored;
    this.x = x;
    this.zInverse = zInverse;
    this.primalResidual = primalResidual;
    this.dualResidual = dualResidual;
  }

  /** The direction with dx + X (dz - dual residual) Z⁻¹ = target that removes both residuals. */
  Direction solve(Reals target) {
    Direction start = new Direction(target, x.zeros(sdp.order()), dualResidual);
    return moved(start, 1, response(factored.solve(residual(start))));
  }

  /** A direction whose residual is smaller, down to a goal if that can be reached. */
  Direction refine(Direction first, double goal) {
    Direction now = first;
    Direction best = first;
    Reals residual = residual(first);
    double least = residual.largest();
    Reals search = x.zeros(sdp.order());
    double previous = Double.POSITIVE_INFINITY;
    for (int round = 1, misses = 0;
        round < MAX_ROUNDS && misses < MAX_MISSES && least > goal;
        round++) {
      Reals solved = factored.solve(residual);
      double norm = residual.dot(solved);
      search = solved.plus(norm / previous, search);
      previous = norm;
      Direction change = response(search);
      double length = norm / -search.dot(sdp.residual(x.zeros(sdp.order()), change.x, search));
      if (!Double.isFinite(length)) break;
      now = moved(now, length, change);
      residual = residual(now);
      misses = residual.largest() < least / 2 ? 0 : misses + 1;
      if (residual.largest() < least) best = now;
      least = Math.min(least, residual.largest());
    }
    return best;
  }

  private Reals residual(Direction d) {
    return sdp.residual(primalResidual, d.x, d.y);
  }

  /** How x and z must change with y. */
  private Direction response(Reals dy) {
    Reals image = sdp.adjoint(dy);
    Reals dz = x.zeros(image.size());
    dz.add(-1, image);
    return new Direction(sdp.cone.product(x, image, zInverse), dy, dz);
  }

  private static Direction moved(Direction d, double length, Direction change) {
    return new Direction(
        d.x.plus(length, change.x), d.y.plus(length, change.y), d.z.plus(length, change.z));
  }
}
