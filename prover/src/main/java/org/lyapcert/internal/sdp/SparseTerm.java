package org.lyapcert.internal.sdp;

import java.util.Arrays;

/** A block's part of the Schur complement, from the nonzero entries of each row's matrix. */
final class SparseTerm implements SchurTerm {
  final int size;
  final int offset;

  /** The entries of all rows end to end, the row of each, and where each row begins. */
  final Sparse entries;

  private final int[] owner;
  final int[] begin;

  SparseTerm(Sdp sdp, int block) {
    size = sdp.cone.size(block);
    offset = sdp.cone.offset(block);
    begin = new int[sdp.rows() + 1];
    for (int r = 0; r < sdp.rows(); r++)
      begin[r + 1] =
          begin[r] + first(sdp.rows.get(r), offset + size * size) - first(sdp.rows.get(r), offset);
    owner = new int[begin[sdp.rows()]];
    entries = new Sparse(new int[owner.length], sdp.b.zeros(owner.length));
    for (int r = 0; r < sdp.rows(); r++) {
      Sparse row = sdp.rows.get(r);
      for (int next = begin[r], e = first(row, offset); next < begin[r + 1]; e++, next++) {
        owner[next] = r;
        entries.at[next] = row.at[e] - offset;
        entries.values.copy(next, row.values, e, 1);
      }
    }
  }

  private static int first(Sparse row, int place) {
    int found = Arrays.binarySearch(row.at, place);
    return found < 0 ? ~found : found;
  }

  @Override
  public void addTo(Reals schur, int order, Reals x, Reals zInverse) {
    int n = size;
    Reals empty = x.zeros(n * n);
    Reals image = x.zeros(n * n);
    Reals line = x.zeros(n);
    for (int r = 0; r + 1 < begin.length; r++) {
      if (begin[r] == begin[r + 1]) continue;
      image.copy(0, empty, 0, n * n);
      // X A_r Z⁻¹, from the nonzero lines of A_r alone.
      for (int e = begin[r]; e < begin[r + 1]; ) {
        int i = entries.at[e] / n;
        line.copy(0, empty, 0, n);
        for (; e < begin[r + 1] && entries.at[e] < (i + 1) * n; e++)
          line.addRun(0, 1, entries.values, e, zInverse, offset + (entries.at[e] - i * n) * n, n);
        for (int j = 0; j < n; j++) image.addRun(j * n, 1, x, offset + i * n + j, line, 0, n);
      }
      gather(schur, r * order, begin[r + 1], image);
    }
  }

  private void gather(Reals schur, int line, int end, Reals image) {
    for (int e = 0; e < end; e++)
      schur.addProduct(line + owner[e], 1, entries.values, e, image, entries.at[e]);
  }
}
