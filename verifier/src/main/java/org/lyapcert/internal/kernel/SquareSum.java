package org.lyapcert.internal.kernel;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apfloat.Apint;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.symbolic.Limits;
import org.lyapcert.internal.symbolic.Linear;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Square;
import org.lyapcert.internal.symbolic.Work;

/** Multiplies out Σ weight · (Σ c_i v_i)², a positive semidefinite form in the v_i. */
public final class SquareSum {
  /** The product v_row · v_column, with row ≤ column. */
  public record Entry(int row, int column) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Entry entry && row == entry.row && column == entry.column;
    }

    /** A record's own hash gives many entries of one matrix the same value. */
    @Override
    public int hashCode() {
      return 1_000_003 * row + column;
    }
  }

  /** Below this length, converting a row costs more than its gcds. */
  private static final int LONG_ROW = 5;

  private SquareSum() {}

  /** The coefficient of each product. */
  public static Map<Entry, Scalar> expand(List<Square> squares) {
    Limits.check(
        squares.stream()
            .mapToLong(s -> (long) s.coefficients().size() * s.coefficients().size())
            .sum(),
        20_000_000,
        "products in a sum of squares");
    Map<Entry, Scalar> sum = new LinkedHashMap<>();
    // A rounded Cholesky factor has integer rows and one weight. It is the bulk of the work, so it
    // is summed on integers, with no gcd, and weighted once.
    Map<Scalar, Integral> integral = new LinkedHashMap<>();
    for (Square square : squares) {
      if (square.coefficients().size() >= LONG_ROW
          && square.coefficients().values().stream()
              .allMatch(c -> c instanceof Rational r && r.isInteger())) {
        integral
            .computeIfAbsent(square.weight(), weight -> new Integral())
            .add(square.coefficients());
      } else {
        products(
            square.coefficients(),
            (entry, a, b) -> Linear.accumulate(sum, entry, a.times(b).times(square.weight())));
      }
    }
    integral.forEach(
        (weight, rows) ->
            rows.total()
                .forEach(
                    (entry, total) ->
                        Linear.accumulate(sum, entry, weight.times(Rational.of(total)))));
    sum.replaceAll((entry, value) -> entry.row == entry.column ? value : value.times(2));
    return sum;
  }

  /** The squares of some rows of integers. */
  private static final class Integral {
    /**
     * Apfloat takes the rows with longer entries. On short ones it spends 2 µs a product, which was
     * two fifths of the time of 200 steps of gradient descent.
     */
    private static final int SHORT_BITS = 128;

    private final Map<Entry, BigInteger> ofShort = new LinkedHashMap<>();
    private final Map<Entry, Apint> ofLong = new LinkedHashMap<>();

    void add(Map<Integer, Scalar> coefficients) {
      Map<Integer, BigInteger> row = new LinkedHashMap<>();
      coefficients.forEach((i, c) -> row.put(i, ((Rational) c).numerator()));
      int bits = row.values().stream().mapToInt(BigInteger::bitLength).max().orElse(0);
      Work.spend((long) row.size() * row.size() * (1 + Work.ofProduct(16L * bits) / 2));
      if (bits <= SHORT_BITS) {
        products(row, (entry, a, b) -> ofShort.merge(entry, a.multiply(b), BigInteger::add));
        return;
      }
      // Its conversion from a BigInteger takes a large buffer, however short the number.
      Map<Integer, Apint> wide = new LinkedHashMap<>();
      row.forEach((i, c) -> wide.put(i, new Apint(c.toString(), 10)));
      products(wide, (entry, a, b) -> ofLong.merge(entry, a.multiply(b), Apint::add));
    }

    Map<Entry, BigInteger> total() {
      Map<Entry, BigInteger> total = new LinkedHashMap<>(ofShort);
      ofLong.forEach((entry, part) -> total.merge(entry, part.toBigInteger(), BigInteger::add));
      return total;
    }
  }

  private interface Pair<T> {
    void accept(Entry entry, T a, T b);
  }

  private static <T> void products(Map<Integer, T> row, Pair<T> action) {
    row.forEach(
        (i, a) ->
            row.forEach(
                (j, b) -> {
                  if (i <= j) action.accept(new Entry(i, j), a, b);
                }));
  }
}
