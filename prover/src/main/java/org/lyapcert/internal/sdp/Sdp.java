package org.lyapcert.internal.sdp;

import java.util.Arrays;
import java.util.List;

/** Minimize {@code <c, x> + constant} over the cone, subject to A x = b, with A sparse. */
public final class Sdp {
  /** The nonzero entries of a row or a column. */
  private static final class Sparse {
    final int[] at;
    final Reals values;

    Sparse(int[] at, Reals values) {
      this.at = at;
      this.values = values;
    }
  }

  final Cone cone;
  final Reals b;
  final Reals c;
  final Reals constant;
  private final Sparse[] rows;
  private final Sparse[] scalarColumns;

  /** For each block and row, where that row's entries in the block begin. */
  private final int[][] begin;

  /** For each block, the entries of all rows end to end, and the row of each. */
  private final Sparse[] blockEntries;

  private final int[][] owners;

  /** Each row has the cone's length, symmetric blocks, and then its right-hand side. */
  public Sdp(Cone cone, List<Reals> dense, Reals objective) {
    int length = cone.length();
    this.cone = cone;
    this.c = objective.slice(0, length);
    this.constant = objective.slice(length, 1);
    this.b = objective.zeros(dense.size());
    this.rows = new Sparse[dense.size()];
    this.begin = new int[cone.blocks() + 1][dense.size()];
    int[] counts = new int[cone.scalars()];
    int[] places = new int[length];
    for (int r = 0; r < rows.length; r++) {
      Reals row = dense.get(r);
      int count = 0;
      for (int i = 0, block = 0; i <= length; i++) {
        while (block <= cone.blocks() && i == cone.offset(block)) begin[block++][r] = count;
        if (i == length || row.get(i) == 0) continue;
        places[count++] = i;
        if (i < counts.length) counts[i]++;
      }
      rows[r] = new Sparse(Arrays.copyOf(places, count), row.zeros(count));
      for (int e = 0; e < count; e++) rows[r].values.copy(e, row, places[e], 1);
      b.copy(r, row, length, 1);
    }
    this.scalarColumns = new Sparse[counts.length];
    for (int i = 0; i < counts.length; i++)
      scalarColumns[i] = new Sparse(new int[counts[i]], b.zeros(counts[i]));
    for (int r = rows.length - 1; r >= 0; r--) {
      for (int e = 0; e < begin[0][r]; e++) {
        int i = rows[r].at[e];
        scalarColumns[i].at[--counts[i]] = r;
        scalarColumns[i].values.copy(counts[i], rows[r].values, e, 1);
      }
    }
    this.blockEntries = new Sparse[cone.blocks()];
    this.owners = new int[cone.blocks()][];
    for (int block = 0; block < cone.blocks(); block++) pack(block);
  }

  private void pack(int block) {
    int count = Arrays.stream(begin[block + 1]).sum() - Arrays.stream(begin[block]).sum();
    Sparse entries = new Sparse(new int[count], b.zeros(count));
    blockEntries[block] = entries;
    owners[block] = new int[count];
    for (int r = 0, next = 0; r < rows.length; r++) {
      for (int e = begin[block][r]; e < begin[block + 1][r]; e++, next++) {
        owners[block][next] = r;
        entries.at[next] = rows[r].at[e] - cone.offset(block);
        entries.values.copy(next, rows[r].values, e, 1);
      }
    }
  }

  public int rows() {
    return rows.length;
  }

  /** The vector from - A x. */
  Reals residual(Reals from, Reals x) {
    Reals rest = from.copy();
    for (int r = 0; r < rows.length; r++) {
      Sparse row = rows[r];
      for (int e = 0; e < row.at.length; e++) rest.addProduct(r, -1, row.values, e, x, row.at[e]);
    }
    return rest;
  }

  /** The point Aᵀ y. */
  Reals adjoint(Reals y) {
    Reals sum = y.zeros(cone.length());
    for (int r = 0; r < rows.length; r++) {
      Sparse row = rows[r];
      for (int e = 0; e < row.at.length; e++) sum.addProduct(row.at[e], 1, row.values, e, y, r);
    }
    return sum;
  }

  /** Writes the lower triangle of the Schur complement, with entries {@code <A_r, X A_s Z⁻¹>}. */
  void schur(Reals x, Reals zInverse, Reals into) {
    int m = rows.length;
    Reals zeros = x.zeros(m);
    for (int r = 0; r < m; r++) into.copy(r * m, zeros, 0, r + 1);
    Reals work = x.zeros(2);
    for (int i = 0; i < scalarColumns.length; i++) {
      Sparse column = scalarColumns[i];
      work.set(0, 0);
      work.addProduct(0, 1, x, i, zInverse, i);
      for (int e = 0; e < column.at.length; e++) {
        work.set(1, 0);
        work.addProduct(1, 1, work, 0, column.values, e);
        int row = column.at[e] * m;
        for (int f = 0; f <= e; f++)
          into.addProduct(row + column.at[f], 1, work, 1, column.values, f);
      }
    }
    for (int block = 0; block < cone.blocks(); block++) {
      int n = cone.size(block);
      Reals empty = x.zeros(n * n);
      Reals image = x.zeros(n * n);
      Reals line = x.zeros(n);
      for (int r = 0; r < m; r++) {
        if (begin[block][r] == begin[block + 1][r]) continue;
        image.copy(0, empty, 0, n * n);
        sandwich(block, r, x, zInverse, image, line, empty);
        gather(block, r, image, into);
      }
    }
  }

  /** Adds X A_r Z⁻¹, from the nonzero lines of A_r alone. */
  private void sandwich(
      int block, int r, Reals x, Reals zInverse, Reals image, Reals line, Reals empty) {
    int n = cone.size(block);
    int at = cone.offset(block);
    Sparse row = rows[r];
    for (int e = begin[block][r], end = begin[block + 1][r]; e < end; ) {
      int i = (row.at[e] - at) / n;
      line.copy(0, empty, 0, n);
      for (; e < end && row.at[e] < at + (i + 1) * n; e++)
        line.addRun(0, 1, row.values, e, zInverse, at + (row.at[e] - at - i * n) * n, n);
      for (int j = 0; j < n; j++) image.addRun(j * n, 1, x, at + i * n + j, line, 0, n);
    }
  }

  private void gather(int block, int r, Reals image, Reals into) {
    Sparse entries = blockEntries[block];
    int[] owner = owners[block];
    int line = r * rows.length;
    for (int e = 0; e < owner.length && owner[e] <= r; e++)
      into.addProduct(line + owner[e], 1, entries.values, e, image, entries.at[e]);
  }
}
