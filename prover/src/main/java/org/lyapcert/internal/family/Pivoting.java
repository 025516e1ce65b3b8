package org.lyapcert.internal.family;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.problem.Range;
import org.lyapcert.internal.symbolic.Linear;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Square;

/** Writes a matrix with symbols as a sum of weighted squares. */
public final class Pivoting {
  private Pivoting() {}

  /**
   * Elimination, with a pivot that the range makes nonnegative and that leaves no pole in the
   * range.
   */
  public static @Nullable List<Square> squares(Scalar[][] matrix, Range range) {
    int n = matrix.length;
    for (Scalar[] line : matrix) Arrays.setAll(line, j -> range.reduce(line[j]));
    if (Arrays.stream(matrix).flatMap(Arrays::stream).allMatch(Scalar::isZero))
      return new ArrayList<>();
    for (int i :
        IntStream.range(0, n)
            .boxed()
            .filter(i -> !matrix[i][i].isZero())
            .sorted(Comparator.comparingInt(i -> matrix[i][i].toString().length()))
            .toList()) {
      Scalar pivot = matrix[i][i];
      Map<Integer, Scalar> row = new TreeMap<>();
      for (int j = 0; j < n; j++) Linear.accumulate(row, j, matrix[i][j].over(pivot));
      if (!row.values().stream().allMatch(range::defined) || !range.nonnegative(pivot)) continue;
      Scalar[][] rest = new Scalar[n][n];
      for (int e = 0; e < n * n; e++)
        rest[e / n][e % n] =
            matrix[e / n][e % n].minus(
                row.getOrDefault(e / n, Rational.ZERO).times(matrix[i][e % n]));
      List<Square> squares = squares(rest, range);
      if (squares != null) squares.add(0, new Square(pivot, row));
      if (squares != null || n > 3) return squares;
    }
    return null;
  }
}
