package org.lyapcert.internal.sdp;

/**
 * What one part of the cone adds to the Schur complement, whose entries are {@code <A_r, X A_s
 * Z⁻¹>}.
 */
interface SchurTerm {
  /** Adds to the lower triangle of a matrix with so many columns. */
  void addTo(Reals schur, int order, Reals x, Reals zInverse);
}
