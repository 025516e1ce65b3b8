package org.lyapcert.internal.sdp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The Newton system in y and w: the Schur complement M, bordered as [M B; Bᵀ 0]. */
final class NormalEquations {
  /** From this order on, the vectorized factorization is the faster. */
  private static final int PANELS = 64;

  /** From this size on, a block's low rank saves more than it costs. */
  private static final int LOW_RANK = 12;

  private final Sdp sdp;
  private final int order;
  private final List<SchurTerm> terms = new ArrayList<>();
  private final Reals matrix;
  private final @Nullable PanelCholesky panels;

  /** The multiple of each equality's square that is added to M. */
  private final double[] penalties;

  NormalEquations(Sdp sdp) {
    this.sdp = sdp;
    this.order = sdp.order();
    this.matrix = sdp.b.zeros(order * order);
    this.penalties = new double[sdp.equalities.size()];
    boolean doubles = matrix instanceof Doubles;
    this.panels = doubles && order > PANELS ? new PanelCholesky(order, sdp.rows()) : null;
    terms.add(new ScalarTerm(sdp));
    for (int block = 0; block < sdp.cone.blocks(); block++) {
      SparseTerm term = new SparseTerm(sdp, block);
      terms.add(sdp.lowRank && doubles && term.size >= LOW_RANK ? new LowRankTerm(term) : term);
    }
  }

  /** Factors the system at a point, with M's diagonal raised by a fraction of itself. */
  void factor(Reals x, Reals zInverse, double ridge) {
    Reals zeros = x.zeros(order);
    for (int r = 0; r < order; r++) matrix.copy(r * order, zeros, 0, r + 1);
    for (SchurTerm term : terms) term.addTo(matrix, order, x, zInverse);
    Arrays.setAll(penalties, e -> penalty(sdp.equalities.get(e)));
    for (int e = 0; e < penalties.length; e++) border(e);
    for (int r = 0; r < sdp.rows(); r++) matrix.add(r * order + r, ridge, matrix, r * order + r);
    if (panels != null) panels.factor(Doubles.of(matrix));
    else Dense.choleskySkippingDependent(matrix, order, sdp.rows());
  }

  /** M alone is singular if a variable occurs only in equalities. This much swamps no other. */
  private double penalty(Sparse equality) {
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < equality.at.length; i++) {
      double diagonal = matrix.get(equality.at[i] * (order + 1));
      double entry = equality.values.get(i);
      if (diagonal > 0) least = Math.min(least, diagonal / (entry * entry));
    }
    return Double.isFinite(least) ? least : 1;
  }

  private void border(int e) {
    Sparse equality = sdp.equalities.get(e);
    Reals scaled = matrix.zeros(equality.at.length);
    scaled.add(penalties[e], equality.values);
    for (int i = 0; i < equality.at.length; i++) {
      matrix.copy((sdp.rows() + e) * order + equality.at[i], equality.values, i, 1);
      for (int j = 0; j <= i; j++)
        matrix.addProduct(
            equality.at[i] * order + equality.at[j], 1, scaled, i, equality.values, j);
    }
  }

  Reals solve(Reals right) {
    Reals solution = right.copy();
    Reals weights = right.zeros(penalties.length);
    for (int e = 0; e < penalties.length; e++) {
      weights.add(e, penalties[e], right, sdp.rows() + e);
      sdp.equalities.get(e).addTo(solution, 1, weights, e);
    }
    if (panels != null) panels.solve(Doubles.of(solution));
    else Dense.solve(matrix, order, sdp.rows(), solution);
    return solution;
  }
}
