package org.lyapcert.internal.explain;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.symbolic.Decimals;
import org.lyapcert.internal.symbolic.Linear;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Square;

/**
 * A sum of squares as the matrix of its quadratic form. Where the entries are long, a short matrix
 * stands in: one that is so near, and so far inside the cone, that it proves the same.
 *
 * @param rows the vectors in which it is a form, as combinations of the basis
 * @param places for a stand-in, the power of ten by which the matrix was multiplied before rounding
 */
record Remainder(
    List<Map<Integer, Scalar>> rows, List<List<Rational>> entries, @Nullable Integer places) {
  /** Elimination in exact numbers is slow beyond this order. */
  private static final int MAX_ORDER = 40;

  private static final int MAX_DIGITS = 40;

  /** The matrix, or null if there is none that people would prefer to the squares. */
  static @Nullable Remainder of(List<Square> squares) {
    List<Integer> rows =
        squares.stream()
            .flatMap(s -> s.coefficients().keySet().stream())
            .distinct()
            .sorted()
            .toList();
    int n = rows.size();
    if (n == 0 || n > MAX_ORDER || !numbers(squares).allMatch(Scalar::isConstant)) return null;
    Scalar[][] matrix = new Scalar[n][n];
    for (Scalar[] row : matrix) Arrays.fill(row, Rational.ZERO);
    for (Square square : squares) {
      square
          .coefficients()
          .forEach(
              (i, a) ->
                  square
                      .coefficients()
                      .forEach(
                          (j, b) -> {
                            Scalar[] row = matrix[rows.indexOf(i)];
                            int column = rows.indexOf(j);
                            row[column] = row[column].plus(square.weight().times(a).times(b));
                          }));
    }
    // The proof of a tight value has a singular matrix, which is definite in fewer vectors.
    NavigableMap<Integer, Scalar[]> span = span(matrix);
    List<Integer> pivots = List.copyOf(span.keySet());
    Scalar[][] definite =
        pivots.stream()
            .map(i -> pivots.stream().map(j -> matrix[i][j]).toArray(Scalar[]::new))
            .toArray(Scalar[][]::new);
    List<Map<Integer, Scalar>> vectors = new ArrayList<>();
    for (Scalar[] row : span.values()) {
      Map<Integer, Scalar> vector = new LinkedHashMap<>();
      for (int j = 0; j < n; j++) Linear.accumulate(vector, rows.get(j), row[j]);
      vectors.add(vector);
    }
    if (Stream.of(definite).flatMap(Stream::of).allMatch(Remainder::isShort))
      return new Remainder(vectors, map(definite, Rational.class::cast), null);
    return rounded(vectors, definite);
  }

  /** The reduced echelon form of a positive semidefinite matrix, by pivot. */
  private static NavigableMap<Integer, Scalar[]> span(Scalar[][] matrix) {
    NavigableMap<Integer, Scalar[]> rows = new TreeMap<>();
    List<Square> squares = requireNonNull(Square.decompose(matrix));
    for (int s = squares.size() - 1; s >= 0; s--) {
      Map<Integer, Scalar> coefficients = squares.get(s).coefficients();
      Scalar[] row = new Scalar[matrix.length];
      Arrays.setAll(row, j -> coefficients.getOrDefault(j, Rational.ZERO));
      rows.forEach(
          (pivot, later) -> {
            Scalar factor = row[pivot];
            Arrays.setAll(row, j -> row[j].minus(factor.times(later[j])));
          });
      rows.put(Collections.min(coefficients.keySet()), row);
    }
    return rows;
  }

  private static Stream<Scalar> numbers(List<Square> squares) {
    return squares.stream()
        .flatMap(s -> Stream.concat(Stream.of(s.weight()), s.coefficients().values().stream()));
  }

  private static boolean isShort(Scalar value) {
    return value instanceof Rational number
        && Numerals.of(number).text().length() <= Numerals.SHORT;
  }

  /**
   * An error of less than 1 in each entry has a norm below the order n. So the matrix is positive
   * semidefinite if the rounded one is with n taken off its diagonal.
   */
  private static @Nullable Remainder rounded(List<Map<Integer, Scalar>> rows, Scalar[][] matrix) {
    int n = rows.size();
    List<List<BigDecimal>> near =
        map(matrix, entry -> Decimals.round(entry, 2 * MAX_DIGITS, RoundingMode.HALF_EVEN));
    BigDecimal largest =
        near.stream().flatMap(List::stream).max(BigDecimal::compareTo).orElseThrow();
    int first = largest.scale() - largest.precision() + 1;
    for (int places = first; places < first + MAX_DIGITS; places++) {

      Scalar[][] whole = new Scalar[n][n];
      for (int e = 0; e < n * n; e++)
        whole[e / n][e % n] =
            Rational.of(
                near.get(e / n)
                    .get(e % n)
                    .movePointRight(places)
                    .setScale(0, RoundingMode.HALF_EVEN));
      List<List<Rational>> entries = map(whole, Rational.class::cast);
      for (int i = 0; i < n; i++) whole[i][i] = whole[i][i].minus(Rational.of(n));
      if (Square.isSemidefinite(whole)) return new Remainder(rows, entries, places);
    }
    return null;
  }

  private static <T> List<List<T>> map(Scalar[][] matrix, Function<Scalar, T> entry) {
    return Stream.of(matrix).map(row -> Stream.of(row).map(entry).toList()).toList();
  }
}
