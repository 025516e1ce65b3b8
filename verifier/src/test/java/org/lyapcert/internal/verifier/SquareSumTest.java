package org.lyapcert.internal.verifier;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Square;

/** Rows of integers are multiplied out apart from the others, and must give the same. */
class SquareSumTest {
  @ParameterizedTest
  @ValueSource(ints = {8, 62, 63, 64, 65, 400})
  void integersOfAnyLengthAgreeWithFractions(int bits) {
    Random random = new Random(bits);
    Map<Integer, Scalar> row = new HashMap<>();
    Map<Integer, Scalar> scaled = new HashMap<>();
    for (int i = 0; i < 8; i++) {
      BigInteger odd = new BigInteger(bits, random).setBit(bits - 1).setBit(0);
      Scalar entry = Rational.of(i % 2 == 0 ? odd : odd.negate());
      row.put(i, entry);
      scaled.put(i, entry.times(Rational.HALF));
    }
    assertEquals(
        SquareSum.expand(List.of(new Square(Rational.of(4), scaled))),
        SquareSum.expand(List.of(new Square(Rational.ONE, row))));
  }
}
