package org.lyapcert.internal.symbolic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A weight times the square of a combination of a list's members, which it names by index. */
public record Square(Scalar weight, Map<Integer, Scalar> coefficients) {
  /**
   * A symmetric matrix as a sum of weighted squares, by elimination. It is positive semidefinite
   * exactly when this succeeds and every weight is positive.
   *
   * @return null when a zero pivot has a nonzero row
   */
  public static @Nullable List<Square> decompose(Scalar[][] matrix) {
    int n = matrix.length;
    Work.spend((long) n * n * n / 64);
    Scalar[][] rest = Arrays.stream(matrix).map(Scalar[]::clone).toArray(Scalar[][]::new);
    List<Square> squares = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      Map<Integer, Scalar> row = new LinkedHashMap<>();
      for (int j = i; j < n; j++) {
        if (rest[i][j].isZero()) continue;
        if (rest[i][i].isZero()) return null;
        Scalar ratio = rest[i][j].over(rest[i][i]);
        row.put(j, ratio);
        for (int l = j; j > i && l < n; l++) rest[j][l] = rest[j][l].minus(ratio.times(rest[i][l]));
      }
      if (!row.isEmpty()) squares.add(new Square(rest[i][i], row));
    }
    return squares;
  }

  /** Whether a symmetric matrix of constants is positive semidefinite. */
  public static boolean isSemidefinite(Scalar[][] matrix) {
    List<Square> squares = decompose(matrix);
    return squares != null && squares.stream().allMatch(square -> square.weight.signum() > 0);
  }
}
