package org.lyapcert.internal.sdp;

import java.util.Arrays;

/** The nonnegative numbers' part of the Schur complement: an outer product for each. */
final class ScalarTerm implements SchurTerm {
  private final Sparse[] columns;

  ScalarTerm(Sdp sdp) {
    int[] counts = new int[sdp.cone.scalars()];
    for (Sparse row : sdp.rows) {
      for (int e = 0; e < row.at.length && row.at[e] < counts.length; e++) counts[row.at[e]]++;
    }
    columns = new Sparse[counts.length];
    Arrays.setAll(columns, i -> new Sparse(new int[counts[i]], sdp.b.zeros(counts[i])));
    for (int r = sdp.rows() - 1; r >= 0; r--) {
      Sparse row = sdp.rows.get(r);
      for (int e = 0; e < row.at.length && row.at[e] < counts.length; e++) {
        int i = row.at[e];
        columns[i].at[--counts[i]] = r;
        columns[i].values.copy(counts[i], row.values, e, 1);
      }
    }
  }

  @Override
  public void addTo(Reals schur, int order, Reals x, Reals zInverse) {
    Reals work = x.zeros(2);
    for (int i = 0; i < columns.length; i++) {
      Sparse column = columns[i];
      work.set(0, 0);
      work.addProduct(0, 1, x, i, zInverse, i);
      for (int e = 0; e < column.at.length; e++) {
        work.set(1, 0);
        work.addProduct(1, 1, work, 0, column.values, e);
        int row = column.at[e] * order;
        for (int f = 0; f <= e; f++)
          schur.addProduct(row + column.at[f], 1, work, 1, column.values, f);
      }
    }
  }
}
