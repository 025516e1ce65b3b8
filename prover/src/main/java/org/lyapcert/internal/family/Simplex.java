package org.lyapcert.internal.family;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.exact.Affine;
import org.lyapcert.internal.exact.Budget;
import org.lyapcert.internal.symbolic.Linear;
import org.lyapcert.internal.symbolic.Scalar;

/**
 * Finds a vertex of {x ≥ 0 : A x = b} exactly. A vertex has few nonzero entries, so it reads well.
 */
final class Simplex {
  private static final int RIGHT = -1;
  private static final int MAX_PIVOTS = 600;

  private Simplex() {}

  /** The nonzero entries of a solution, or null if there is none or it takes too long. */
  static <K> @Nullable Map<Integer, Scalar> solve(
      List<Map<K, Scalar>> columns, Map<K, Scalar> right, Budget budget) {
    Map<K, Map<Integer, Scalar>> byKey = new LinkedHashMap<>();
    for (int j = RIGHT; j < columns.size(); j++) {
      for (Map.Entry<K, Scalar> entry : (j == RIGHT ? right : columns.get(j)).entrySet()) {
        byKey
            .computeIfAbsent(entry.getKey(), key -> new LinkedHashMap<>())
            .put(j, entry.getValue());
      }
    }
    Affine[] rows =
        byKey.values().stream()
            .map(Affine::new)
            .map(row -> row.get(RIGHT).signum() < 0 ? row.negate() : row)
            .toArray(Affine[]::new);
    // Each row starts with an artificial variable of its own, and their sum is driven to zero.
    int[] basic = IntStream.range(0, rows.length).map(r -> -2 - r).toArray();
    Affine excess = Affine.ZERO.plusAll(Arrays.asList(rows));
    for (int count = 0; !excess.get(RIGHT).isZero(); count++) {
      budget.check();
      int column =
          excess.terms().entrySet().stream()
              .filter(term -> term.getKey() >= 0 && term.getValue().signum() > 0)
              .mapToInt(Map.Entry::getKey)
              .min()
              .orElse(RIGHT);
      if (column == RIGHT || count > MAX_PIVOTS) return null;
      int pivot =
          IntStream.range(0, rows.length)
              .boxed()
              .filter(r -> rows[r].get(column).signum() > 0)
              .min(
                  Comparator.comparing(
                          (Integer r) -> rows[r].get(RIGHT).over(rows[r].get(column)),
                          Scalar::compare)
                      .thenComparing(r -> basic[r]))
              .orElseThrow();
      rows[pivot] = rows[pivot].times(rows[pivot].get(column).inverse());
      for (int r = 0; r < rows.length; r++) {
        if (r != pivot && !rows[r].get(column).isZero())
          rows[r] = rows[r].plus(rows[r].get(column).negate(), rows[pivot]);
      }
      excess = excess.plus(excess.get(column).negate(), rows[pivot]);
      basic[pivot] = column;
    }
    Map<Integer, Scalar> solution = new TreeMap<>();
    for (int r = 0; r < rows.length; r++) Linear.accumulate(solution, basic[r], rows[r].get(RIGHT));
    return solution;
  }
}
