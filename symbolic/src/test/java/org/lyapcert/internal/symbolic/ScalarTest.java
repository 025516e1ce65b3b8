package org.lyapcert.internal.symbolic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Coefficients form an ordered field, with one representation for each value. */
class ScalarTest {
  private final Random random = new Random(7);
  private final NumberField field = new NumberField();

  private Scalar read(String text) {
    return ScalarReader.read(text, field);
  }

  private Rational fraction() {
    int bits = List.of(3, 30, 31, 32, 62, 64, 150).get(random.nextInt(7));
    BigInteger top = new BigInteger(bits, random);
    return Rational.of(
        random.nextBoolean() ? top : top.negate(),
        new BigInteger(bits, random).add(BigInteger.ONE));
  }

  /** A quotient of two combinations of 1 and some generators. */
  private Scalar member(String generators) {
    Scalar top = fraction();
    Scalar bottom = Rational.of(1 + random.nextInt(5));
    for (String generator : generators.split(",", -1)) {
      top = top.plus(read(generator).times(random.nextInt(5) - 2));
      if (random.nextInt(3) == 0) bottom = bottom.plus(read(generator));
    }
    return top.over(bottom);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1",
        "sqrt(2),sqrt(3),sqrt(6)",
        "sqrt(5),sqrt(2 + sqrt(5))",
        "a,b[k+1],a*a",
        "a,sqrt(2)"
      })
  void obeysTheLawsOfAField(String generators) {
    for (int i = 0; i < 12; i++) {
      Scalar x = member(generators);
      Scalar y = member(generators);
      Scalar z = member(generators);
      assertEquals(x.plus(y), y.plus(x));
      assertEquals(x.times(y).hashCode(), y.times(x).hashCode());
      assertEquals(x.plus(y).plus(z), x.plus(y.plus(z)));
      assertEquals(x.times(y).times(z), x.times(y.times(z)));
      assertEquals(x.times(y.plus(z)), x.times(y).plus(x.times(z)));
      assertEquals(Rational.ZERO, x.minus(x));
      assertNotEquals(x, x.plus(Rational.ONE));
      assertEquals(x.times(x).times(x), x.pow(3));
      if (!y.isZero()) assertEquals(x, x.times(y).times(y.pow(-1)));
      assertEquals(x, read(x.toString()));
      Function<String, Scalar> point = name -> Rational.of(name.length(), 7);
      assertEquals(
          x.substitute(point).times(y.substitute(point)).plus(z.substitute(point)),
          x.times(y).plus(z).substitute(point));
    }
  }

  @Test
  void fractionsAgreeWithCrossMultiplication() {
    for (int i = 0; i < 2_000; i++) {
      Rational x = fraction();
      Rational y = fraction();
      BigInteger bottom = x.denominator().multiply(y.denominator());
      assertEquals(
          Rational.of(
              x.numerator().multiply(y.denominator()).add(y.numerator().multiply(x.denominator())),
              bottom),
          x.add(y));
      assertEquals(
          Rational.of(x.numerator().multiply(y.numerator()).negate(), bottom.negate()),
          x.multiply(y));
      assertEquals(BigInteger.ONE, x.numerator().gcd(x.denominator()));
      Scalar rest = x.minus(Rational.of(x.floor()));
      assertTrue(rest.signum() >= 0 && rest.compare(Rational.ONE) < 0);
    }
  }

  @Test
  void signsAndDecimalsAgreeWithAHundredDigits() {
    MathContext fine = new MathContext(100);
    BigDecimal two = BigDecimal.valueOf(2).sqrt(fine);
    BigDecimal nested = two.add(BigDecimal.ONE).sqrt(fine);
    for (int i = 0; i < 100; i++) {
      long a = random.nextInt(2_001) - 1_000L;
      long b = random.nextInt(2_001) - 1_000L;
      BigDecimal exact =
          two.multiply(BigDecimal.valueOf(a)).add(nested.multiply(BigDecimal.valueOf(b)));
      Scalar value = read("sqrt(2)").times(a).plus(read("sqrt(1 + sqrt(2))").times(b));
      for (RoundingMode mode : List.of(RoundingMode.FLOOR, RoundingMode.CEILING)) {
        BigDecimal near = Decimals.round(value, 30, mode);
        assertEquals(0, exact.round(new MathContext(30, mode)).compareTo(near));
        assertEquals(mode == RoundingMode.FLOOR ? 1 : -1, value.compare(Rational.of(near)));
      }
    }
    assertEquals("0.500", Decimals.text(Rational.HALF, 3, RoundingMode.UP));
  }

  @Test
  void aRootIsOrderedAsItsSquareIs() {
    for (int i = 0; i < 500; i++) {
      Scalar p = fraction().abs();
      Scalar q = fraction().abs();
      Scalar difference = p.minus(q.times(read("sqrt(3)")));
      assertEquals(p.squared().compare(q.squared().times(3)), difference.signum());
      assertEquals(-difference.signum(), difference.negate().signum());
    }
  }

  @Test
  void aSquareHasItsRootInTheSameField() {
    for (int i = 0; i < 20; i++) {
      Scalar x = member("sqrt(2),sqrt(3),sqrt(1 + sqrt(2))");
      assertEquals(x.abs(), field.sqrt(x.squared()));
    }
    assertEquals(3, field.roots().size());
    assertEquals(read("3*sqrt(2)/2"), read("sqrt(9/2)"));
    assertThrows(
        IllegalArgumentException.class,
        () -> new NumberField().sqrt(Rational.of(7)).plus(read("sqrt(2)")));
  }

  @Test
  void denominatorsAreThoseThatRemain() {
    assertEquals(List.of(), read("(a^2 - 1)/(2*a - 2)").denominators());
    assertEquals(List.of(read("a - 1")), read("1/(2 - 2*a)").denominators());
    assertEquals(List.of(read("a"), read("b")), read("1/a + sqrt(2)/b").denominators());
    assertEquals(List.of("b"), read("a + b - a").symbols());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "0.5",
        "1e3",
        "1 2",
        "(1",
        "1)",
        "2^-1",
        "--1",
        "1/0",
        "1/(a - a)",
        "sqrt(-1)",
        "sqrt(a)",
        "٣",
        "NaN!"
      })
  void theReaderRefusesWhatIsNotAnExactNumber(String text) {
    assertThrows(ArithmeticException.class, () -> read(text));
  }

  @Test
  void everySymbolCounts() {
    assertEquals(List.of("a", "b"), read("b + a*sqrt(2)").symbols());
    assertEquals(
        Rational.of(11, 2),
        read("(a + b^2)/a").substitute(name -> Rational.of(name.equals("a") ? 2 : 3)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1/(a + 1)", "1/(2*a)", "(a + 1)/b^2"})
  void aDenominatorIsBracketedWhereItMustBe(String text) {
    assertEquals(text, read(text).toString());
  }

  @Test
  void zeroHasARootAndDyadicsTheirScale() {
    assertEquals(Rational.ZERO, field.sqrt(Rational.ZERO));
    assertEquals(Rational.of(3, 8), Rational.dyadic(BigInteger.valueOf(3), -3));
    assertEquals(Rational.of(24), Rational.dyadic(BigInteger.valueOf(3), 3));
  }

  @Test
  void decimalsSurviveCancellation() {
    // Both terms have some 38 digits before the point, and the sum as many zeros after it.
    MathContext fine = new MathContext(200);
    BigDecimal base = BigDecimal.valueOf(2).sqrt(fine).subtract(BigDecimal.ONE);
    for (int n = 90; n < 110; n++) {
      for (RoundingMode mode : List.of(RoundingMode.FLOOR, RoundingMode.CEILING))
        assertEquals(
            base.pow(n, fine).round(new MathContext(5, mode)),
            Decimals.round(read("sqrt(2) - 1").pow(n), 5, mode));
    }
    assertEquals("0", Decimals.text(Rational.ZERO, 3, RoundingMode.UP));
    assertEquals("1.0E-40", Decimals.text(read("1/10^40"), 2, RoundingMode.UP));
    assertEquals("0.00000000010", Decimals.text(read("1/10^10"), 2, RoundingMode.UP));
  }
}
