package org.lyapcert.internal.exact;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import org.lyapcert.internal.symbolic.Rational;

/** Lattice reduction (Lenstra, Lenstra and Lovász), on integers throughout. */
public final class Lattice {
  private final BigInteger[][] basis;

  /** The Gram determinants, and the Gram-Schmidt coefficients times them. */
  private final BigInteger[] d;

  private final BigInteger[][] lambda;

  private Lattice(BigInteger[][] rows) {
    int n = rows.length;
    basis = Arrays.stream(rows).map(BigInteger[]::clone).toArray(BigInteger[][]::new);
    d = new BigInteger[n + 1];
    lambda = new BigInteger[n][n];
    d[0] = BigInteger.ONE;
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        BigInteger u = BigInteger.ZERO;
        for (int s = 0; s < basis[i].length; s++) u = u.add(basis[i][s].multiply(basis[j][s]));
        for (int s = 0; s < j; s++)
          u = d[s + 1].multiply(u).subtract(lambda[i][s].multiply(lambda[j][s])).divide(d[s]);
        if (j < i) lambda[i][j] = u;
        else d[i + 1] = u;
      }
    }
  }

  /** A short nonzero vector of the lattice that independent rows span. */
  public static BigInteger[] shortest(BigInteger[][] rows) {
    Lattice lattice = new Lattice(rows);
    for (int i = 1; i < rows.length; ) {
      for (int j = i - 1; j >= 0; j--) lattice.reduce(i, j);
      i = lattice.exchange(i) ? Math.max(1, i - 1) : i + 1;
    }
    return lattice.basis[0];
  }

  private void reduce(int i, int j) {
    BigInteger q =
        Rational.of(lambda[i][j].shiftLeft(1).add(d[j + 1]), d[j + 1].shiftLeft(1)).floor();
    for (int s = 0; s < basis[i].length; s++)
      basis[i][s] = basis[i][s].subtract(q.multiply(basis[j][s]));
    lambda[i][j] = lambda[i][j].subtract(q.multiply(d[j + 1]));
    for (int s = 0; s < j; s++) lambda[i][s] = lambda[i][s].subtract(q.multiply(lambda[j][s]));
  }

  private boolean exchange(int i) {
    BigInteger mu = lambda[i][i - 1];
    BigInteger next = d[i - 1].multiply(d[i + 1]).add(mu.multiply(mu)).divide(d[i]);
    if (next.multiply(BigInteger.TEN).compareTo(d[i].multiply(BigInteger.valueOf(9))) >= 0)
      return false;
    Collections.swap(Arrays.asList(basis), i, i - 1);
    for (int s = 0; s < i - 1; s++) {
      BigInteger held = lambda[i][s];
      lambda[i][s] = lambda[i - 1][s];
      lambda[i - 1][s] = held;
    }
    for (int r = i + 1; r < basis.length; r++) {
      BigInteger t = lambda[r][i];
      lambda[r][i] = d[i + 1].multiply(lambda[r][i - 1]).subtract(mu.multiply(t)).divide(d[i]);
      lambda[r][i - 1] = next.multiply(t).add(mu.multiply(lambda[r][i])).divide(d[i + 1]);
    }
    d[i] = next;
    return true;
  }
}
