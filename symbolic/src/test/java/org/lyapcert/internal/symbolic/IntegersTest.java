package org.lyapcert.internal.symbolic;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;

class IntegersTest {
  @Test
  void agreesWithTheJdkOnNumbersOfEverySize() {
    Random random = new Random(1);
    for (int trial = 0; trial < 20_000; trial++) {
      BigInteger common =
          new BigInteger(random.nextInt(130), random).shiftLeft(random.nextInt(3) * 20);
      BigInteger a = new BigInteger(random.nextInt(260), random).multiply(common);
      BigInteger b = new BigInteger(random.nextInt(260), random).multiply(common);
      if (trial % 3 == 0) a = a.negate();
      if (trial % 5 == 0)
        b =
            BigInteger.ONE
                .shiftLeft(random.nextInt(130))
                .multiply(BigInteger.valueOf(trial % 2 == 0 ? 1 : -1));
      BigInteger gcd = Integers.gcd(a, b);
      assertEquals(a.gcd(b), gcd);
      if (gcd.signum() != 0) assertEquals(a.divide(gcd), Integers.quotient(a, gcd));
    }
  }
}
