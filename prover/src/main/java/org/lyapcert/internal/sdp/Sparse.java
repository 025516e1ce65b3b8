package org.lyapcert.internal.sdp;

/** The nonzero entries of a row or a column, in the order of their places. */
public final class Sparse {
  final int[] at;
  final Reals values;

  public Sparse(int[] at, Reals values) {
    this.at = at;
    this.values = values;
  }

  /** The nonzero entries among the first of an array. */
  public static Sparse of(Reals dense, int length) {
    int count = 0;
    for (int i = 0; i < length; i++) count += dense.get(i) == 0 ? 0 : 1;
    Sparse sparse = new Sparse(new int[count], dense.zeros(count));
    for (int i = 0, e = 0; e < count; i++) {
      if (dense.get(i) == 0) continue;
      sparse.at[e] = i;
      sparse.values.copy(e++, dense, i, 1);
    }
    return sparse;
  }

  /** Subtracts the inner product with x from one entry of an array. */
  void subtractDot(Reals from, int i, Reals x) {
    for (int e = 0; e < at.length; e++) from.addProduct(i, -1, values, e, x, at[e]);
  }

  /** Adds this times {@code sign * factors[i]} to an array. */
  void addTo(Reals sum, int sign, Reals factors, int i) {
    for (int e = 0; e < at.length; e++) sum.addProduct(at[e], sign, values, e, factors, i);
  }
}
