package org.lyapcert.internal.sdp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A block's part of the Schur complement in doubles, where each row's matrix is a short sum Σ a·bᵀ.
 * Two such products add (bᵀ X a')(aᵀ Z⁻¹ b'), so no matrix is formed for a row.
 */
final class LowRankTerm implements SchurTerm {
  /** An entry that elimination leaves this small, beside a pivot, is rounding error. */
  private static final double NOISE = 1e-14;

  /** A pivot may be this much smaller than the largest entry, if its column is sparser. */
  private static final double PIVOT = 0.1;

  /** So many products stay in the second-level cache while all the others pass by. */
  private static final int CHUNK = 256;

  private static final class Product {
    final int row;
    final Sparse a;
    final Sparse b;

    Product(int row, Sparse a, Sparse b) {
      this.row = row;
      this.a = a;
      this.b = b;
    }
  }

  private final int size;
  private final int offset;
  private final List<Product> products = new ArrayList<>();

  /** X a and Z⁻¹ b for every product, one array a coordinate. */
  private final double[][] xa;

  private final double[][] zb;

  LowRankTerm(SparseTerm block) {
    size = block.size;
    offset = block.offset;
    for (int r = 0; r + 1 < block.begin.length; r++) {
      int[] support =
          IntStream.range(block.begin[r], block.begin[r + 1])
              .map(e -> block.entries.at[e] / size)
              .distinct()
              .toArray();
      double[][] matrix = new double[support.length][support.length];
      for (int e = block.begin[r]; e < block.begin[r + 1]; e++) {
        int place = block.entries.at[e];
        matrix[Arrays.binarySearch(support, place / size)][
                Arrays.binarySearch(support, place % size)] =
            block.entries.values.get(e);
      }
      factor(r, matrix, support);
    }
    xa = new double[size][products.size()];
    zb = new double[size][products.size()];
  }

  /** Gaussian elimination. Signed squares would write {@code <u, v>} with a cancellation. */
  private void factor(int row, double[][] matrix, int[] support) {
    int n = support.length;
    double noise = 0;
    for (int p = pivotLine(matrix); p >= 0; p = pivotLine(matrix)) {
      double[] b = matrix[p].clone();
      int q = 0;
      for (int j = 0; j < n; j++) q = Math.abs(b[j]) > Math.abs(b[q]) ? j : q;
      noise = Math.max(noise, NOISE * Math.abs(b[q]));
      double[] a = new double[n];
      for (int i = 0; i < n; i++) {
        a[i] = matrix[i][q] / b[q];
        for (int j = 0; j < n; j++) {
          double rest = matrix[i][j] - a[i] * b[j];
          matrix[i][j] = Math.abs(rest) > noise ? rest : 0;
        }
      }
      products.add(new Product(row, sparse(a, support), sparse(b, support)));
    }
  }

  /** The sparsest line with a large entry, or -1 if the matrix is zero. */
  private static int pivotLine(double[][] matrix) {
    double[] largest = new double[matrix.length];
    int[] counts = new int[matrix.length];
    double top = 0;
    for (int i = 0; i < matrix.length; i++) {
      for (double entry : matrix[i]) {
        largest[i] = Math.max(largest[i], Math.abs(entry));
        counts[i] += entry == 0 ? 0 : 1;
      }
      top = Math.max(top, largest[i]);
    }
    int best = -1;
    for (int i = 0; i < matrix.length; i++) {
      if (largest[i] > PIVOT * top && (best < 0 || counts[i] < counts[best])) best = i;
    }
    return best;
  }

  private static Sparse sparse(double[] dense, int[] support) {
    int[] at = IntStream.range(0, dense.length).filter(i -> dense[i] != 0).toArray();
    Reals values = Precision.DOUBLE.zeros(at.length);
    for (int e = 0; e < at.length; e++) {
      values.set(e, dense[at[e]]);
      at[e] = support[at[e]];
    }
    return new Sparse(at, values);
  }

  @Override
  public void addTo(Reals schur, int order, Reals x, Reals zInverse) {
    double[][] xRows = Kernels.rows(Doubles.of(x), offset, size);
    double[][] zRows = Kernels.rows(Doubles.of(zInverse), offset, size);
    int count = products.size();
    double[] left = new double[Math.max(size, count)];
    double[] right = new double[left.length];
    int[] owner = new int[count];
    for (int s = 0; s < count; s++) {
      owner[s] = products.get(s).row;
      combine(products.get(s).a, xRows, left, 0, size);
      combine(products.get(s).b, zRows, right, 0, size);
      for (int i = 0; i < size; i++) {
        xa[i][s] = left[i];
        zb[i][s] = right[i];
      }
    }
    for (int from = 0; from < count; from += CHUNK) {
      int last = Math.min(count, from + CHUNK);
      for (int r = 0, end = from; r < count; r++) {
        while (end < last && owner[end] <= owner[r]) end++;
        if (end == from) continue;
        combine(products.get(r).b, xa, left, from, end);
        combine(products.get(r).a, zb, right, from, end);
        scatter(Doubles.of(schur), owner[r] * order, owner, left, right, from, end);
      }
    }
  }

  private static void scatter(
      double[] schur, int line, int[] owner, double[] left, double[] right, int from, int end) {
    for (int s = from; s < end; s++) schur[line + owner[s]] += left[s] * right[s];
  }

  /** Writes a stretch of a combination of some rows. */
  private static void combine(Sparse weights, double[][] rows, double[] into, int from, int end) {
    double[] w = Doubles.of(weights.values);
    int[] at = weights.at;
    Arrays.fill(into, from, end, 0);
    int e = 0;
    for (; e + 3 < at.length; e += 4)
      Kernels.add(
          into,
          from,
          end,
          w[e],
          rows[at[e]],
          w[e + 1],
          rows[at[e + 1]],
          w[e + 2],
          rows[at[e + 2]],
          w[e + 3],
          rows[at[e + 3]]);
    for (; e < at.length; e++) Kernels.add(into, from, end, w[e], rows[at[e]]);
  }
}
