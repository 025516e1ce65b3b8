package org.lyapcert.internal.exact;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.sdp.Approximation;
import org.lyapcert.internal.sdp.Dense;
import org.lyapcert.internal.sdp.Precision;
import org.lyapcert.internal.sdp.Reals;
import org.lyapcert.internal.symbolic.Linear;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Square;

/** Writes a positive definite matrix as a sum of squares whose numbers stay short. */
final class Squares {
  private Squares() {}

  /**
   * A rounded Cholesky factor, and a diagonally dominant remainder; exact elimination if that is
   * short.
   *
   * @param scale the power of two that balances each index
   * @param depth about the logarithm of the balanced matrix's least eigenvalue
   * @return null if the matrix is not found to be semidefinite
   */
  static @Nullable List<Square> of(Scalar[][] matrix, IntUnaryOperator scale, int depth) {
    int n = matrix.length;
    if (n <= 2
        || (n <= 6 && Arrays.stream(matrix).flatMap(Arrays::stream).allMatch(Squares::isShort))) {
      List<Square> squares = Square.decompose(matrix);
      return squares != null && squares.stream().allMatch(square -> square.weight().signum() > 0)
          ? squares
          : null;
    }
    Approximation approximation = new Approximation();
    Scalar[][] rest = new Scalar[n][n];
    int top = Integer.MIN_VALUE;
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++)
        rest[i][j] = matrix[i][j].times(power(scale.applyAsInt(i) + scale.applyAsInt(j)));
      top = Math.max(top, approximation.of(rest[i][i], 8).magnitude());
    }
    int needed = top - depth + 16;
    Precision precision =
        Arrays.stream(Precision.values())
            .filter(p -> p.bits() >= needed)
            .findFirst()
            .orElse(Precision.WIDER);
    Reals factor = precision.zeros(n * n);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++)
        factor.set(
            i * n + j,
            approximation.of(
                i == j ? rest[i][j].minus(power(depth - 2)) : rest[i][j], precision.bits()));
    }
    if (!Dense.cholesky(factor, n)) return null;

    int place = depth - 3 - (top + 1) / 2 - 2 * (32 - Integer.numberOfLeadingZeros(n));
    BigInteger[][] rounded = new BigInteger[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        rounded[i][j] = factor.exact(i * n + j).units(place);
        BigInteger product = BigInteger.ZERO;
        for (int s = 0; s <= j; s++) product = product.add(rounded[i][s].multiply(rounded[j][s]));
        rest[i][j] = rest[i][j].minus(Rational.dyadic(product, 2 * place));
      }
    }
    int largest = IntStream.range(0, n).map(scale).max().orElseThrow();
    List<Square> squares = new ArrayList<>();
    for (int j = 0; j < n; j++) {
      Map<Integer, Scalar> column = new LinkedHashMap<>();
      for (int i = j; i < n; i++)
        Linear.accumulate(
            column, i, Rational.of(rounded[i][j].shiftLeft(largest - scale.applyAsInt(i))));
      squares.add(new Square(power(2 * (place - largest)), column));
    }
    return dominant(rest, scale, squares) ? squares : null;
  }

  /** Adds |r|·(e_i ± e_j)² for each entry off the diagonal, and then what is left on it. */
  private static boolean dominant(Scalar[][] rest, IntUnaryOperator scale, List<Square> squares) {
    for (int i = rest.length - 1; i >= 0; i--) {
      for (int j = 0; j < i; j++) {
        int sign = rest[i][j].signum();
        if (sign == 0) continue;
        Scalar size = sign < 0 ? rest[i][j].negate() : rest[i][j];
        rest[i][i] = rest[i][i].minus(size);
        rest[j][j] = rest[j][j].minus(size);
        int largest = Math.max(scale.applyAsInt(i), scale.applyAsInt(j));
        Map<Integer, Scalar> pair = new LinkedHashMap<>();
        pair.put(j, power(largest - scale.applyAsInt(j)));
        pair.put(i, power(largest - scale.applyAsInt(i)).times(sign));
        squares.add(new Square(size.times(power(-2 * largest)), pair));
      }
      if (rest[i][i].signum() < 0) return false;
      squares.add(
          new Square(rest[i][i].times(power(-2 * scale.applyAsInt(i))), Map.of(i, Rational.ONE)));
    }
    return true;
  }

  private static boolean isShort(Scalar value) {
    return value instanceof Rational r
        && r.numerator().bitLength() + r.denominator().bitLength() <= 32;
  }

  private static Rational power(int exponent) {
    return Rational.dyadic(BigInteger.ONE, exponent);
  }
}
