package org.lyapcert.internal.sdp;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Gaussian elimination on dense rows, which takes what cancels to rounding error as zero. */
public final class Elimination {
  /** A row and the column that it determines. */
  public record Pivot(Reals row, int column) {}

  private Elimination() {}

  /**
   * Eliminates the columns from..to-1 with complete pivoting.
   *
   * @param rows loses its pivot rows
   * @param followers rows that are reduced too, and never chosen
   */
  public static List<Pivot> eliminate(List<Reals> rows, List<Reals> followers, int from, int to) {
    List<Pivot> pivots = new ArrayList<>();
    while (true) {
      int bestRow = -1;
      int bestColumn = -1;
      double best = 0;
      for (int r = 0; r < rows.size(); r++) {
        Reals row = rows.get(r);
        for (int j = from; j < to; j++) {
          if (Math.abs(row.get(j)) <= best) continue;
          best = Math.abs(row.get(j));
          bestRow = r;
          bestColumn = j;
        }
      }
      if (bestRow < 0) return pivots;
      Pivot pivot = new Pivot(rows.remove(bestRow), bestColumn);
      int[] support =
          IntStream.range(0, pivot.row.size()).filter(j -> pivot.row.get(j) != 0).toArray();
      rows.forEach(row -> reduce(row, pivot, support));
      followers.forEach(row -> reduce(row, pivot, support));
      pivots.add(pivot);
    }
  }

  private static void reduce(Reals row, Pivot pivot, int[] support) {
    if (row.get(pivot.column) == 0) return;
    Reals ratio = row.slice(pivot.column, 1);
    ratio.divide(0, pivot.row, pivot.column);
    double noise = Math.pow(row.precision().epsilon(), 0.78);
    for (int j : support) {
      double before = Math.abs(row.get(j));
      row.addProduct(j, -1, ratio, 0, pivot.row, j);
      if (Math.abs(row.get(j)) < noise * before) row.set(j, 0);
    }
    row.set(pivot.column, 0);
  }

  /**
   * Fills in the pivots' columns of a point so that each pivot row has inner product zero with it.
   */
  public static void backSubstitute(List<Pivot> pivots, Reals point) {
    for (int p = pivots.size() - 1; p >= 0; p--) {
      Pivot pivot = pivots.get(p);
      Reals value = point.zeros(1);
      value.addDot(0, -1, pivot.row, 0, point, 0, point.size());
      value.divide(0, pivot.row, pivot.column);
      point.copy(pivot.column, value, 0, 1);
    }
  }
}
