package org.lyapcert.internal.verifier;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.lyapcert.internal.verifier.Checks.proved;
import static org.lyapcert.internal.verifier.Checks.rejected;
import static org.lyapcert.internal.verifier.Checks.terms;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apfloat.ApfloatContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.kernel.SquareSum;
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

  /** A program that embeds the verifier may use apfloat itself. */
  @Test
  void apfloatsDefaultRadixChangesNothing() {
    ApfloatContext context = (ApfloatContext) ApfloatContext.getContext().clone();
    context.setDefaultRadix(16);
    ApfloatContext.setThreadContext(context);
    try {
      integersOfAnyLengthAgreeWithFractions(8);
      integersOfAnyLengthAgreeWithFractions(400);
    } finally {
      ApfloatContext.removeThreadContext();
    }
  }

  /** The low 64 bits of the coefficient are 1. */
  @Test
  void aLongCoefficientDoesNotWrapAround() {
    Draft draft = Draft.of("claim");
    for (String point : List.of("a", "b", "c", "d", "e")) draft.square("0", point);
    draft.square(new Certificate.Weighted("1", terms("0 = 2^64 + 1, 1, 2, 3, 4")));
    String problem = "point a, b, c, d, e; claim 0 <= |(2^64 + 1)*a + b + c + d + e|^2";
    proved(draft.about(problem));
    rejected("differ in the term", draft.about(problem + " - ((2^64 + 1)^2 - 1)*|a|^2"));
    rejected("differ in the term", draft.about(problem.replace("(2^64 + 1)*", "")));
  }
}
