package org.lyapcert.internal.sdp;

import java.util.List;

/**
 * Minimize {@code <c, x> + <d, w> + constant} over x in the cone and any w, subject to A x + B w =
 * b. Its dual is to maximize {@code <b, y> + constant}, where z = c - Aᵀy is in the cone and Bᵀy =
 * d. One array holds b and then d; another y and then w.
 */
public final class Sdp {
  final Cone cone;
  final Reals b;
  final Reals c;
  final Reals constant;

  /** The rows of A. */
  final List<Sparse> rows;

  /** The columns of B, which must be independent. */
  final List<Sparse> equalities;

  /** Whether each row's matrices are likely to have a low rank, as those of facts have. */
  final boolean lowRank;

  /**
   * A program without w. Each row has the cone's length, symmetric blocks, and then its right-hand
   * side.
   */
  public Sdp(Cone cone, List<Reals> dense, Reals objective) {
    this(
        cone,
        dense.stream().map(row -> Sparse.of(row, cone.length())).toList(),
        List.of(),
        objective.zeros(dense.size()),
        objective,
        false);
    for (int r = 0; r < dense.size(); r++) b.copy(r, dense.get(r), cone.length(), 1);
  }

  /** A program whose dual variables y are the multipliers of facts. */
  public static Sdp ofMultipliers(
      Cone cone, List<Sparse> rows, List<Sparse> equalities, Reals b, Reals objective) {
    return new Sdp(cone, rows, equalities, b, objective, true);
  }

  private Sdp(
      Cone cone,
      List<Sparse> rows,
      List<Sparse> equalities,
      Reals b,
      Reals objective,
      boolean lowRank) {
    this.cone = cone;
    this.rows = rows;
    this.equalities = equalities;
    this.b = b;
    this.c = objective.slice(0, cone.length());
    this.constant = objective.slice(cone.length(), 1);
    this.lowRank = lowRank;
  }

  public int rows() {
    return rows.size();
  }

  /** The length of y and w together. */
  int order() {
    return b.size();
  }

  /** The vector from - (A x + B w, Bᵀy). */
  Reals residual(Reals from, Reals x, Reals y) {
    Reals rest = from.copy();
    for (int r = 0; r < rows(); r++) rows.get(r).subtractDot(rest, r, x);
    for (int e = 0; e < equalities.size(); e++) {
      equalities.get(e).addTo(rest, -1, y, rows() + e);
      equalities.get(e).subtractDot(rest, rows() + e, y);
    }
    return rest;
  }

  /** The point Aᵀy. */
  Reals adjoint(Reals y) {
    Reals sum = y.zeros(cone.length());
    for (int r = 0; r < rows(); r++) rows.get(r).addTo(sum, 1, y, r);
    return sum;
  }

  double primal(Reals x, Reals y) {
    Reals sum = constant.copy();
    sum.addDot(0, 1, c, 0, x, 0, x.size());
    sum.addDot(0, 1, b, rows(), y, rows(), equalities.size());
    return sum.get(0);
  }

  double dual(Reals y) {
    Reals sum = constant.copy();
    sum.addDot(0, 1, b, 0, y, 0, rows());
    return sum.get(0);
  }
}
