package org.lyapcert.internal.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.unroll.Induction;

/** Holds proved rates against exact runs that share no code with the prover or the verifier. */
class RandomMethodsTest {
  private static final String METHOD =
      "function f: SmoothStronglyConvex(1, %s); minimizer xs of f; state x, xp; step; y = x + %s*(x - xp); next x = x + %s*(x - xp) - %s*grad f(y); next xp = x; end; rate of |x - xs|^2";

  /**
   * A gradient on the line that is linear between integers, with slopes from 1 to L, and zero at 0.
   */
  private record Gradient(List<Rational> slopes) {
    static Gradient random(Random random, int l) {
      return new Gradient(
          IntStream.range(0, 12)
              .mapToObj(
                  i ->
                      Rational.of(
                          random.nextBoolean()
                              ? 1 + random.nextInt(l)
                              : random.nextBoolean() ? 1 : l))
              .toList());
    }

    Scalar at(Scalar y) {
      int side = y.signum() < 0 ? 6 : 0;
      Scalar sum = Rational.ZERO;
      Scalar rest = y.abs();
      for (int i = 0; rest.signum() > 0; i++) {
        Scalar piece = i == 5 || rest.compare(Rational.ONE) < 0 ? rest : Rational.ONE;
        sum = sum.plus(piece.times(slopes.get(side + i)));
        rest = rest.minus(piece);
      }
      return sum.times(y.signum());
    }
  }

  @Test
  void noRunBeatsAProvedRate() {
    Random random = new Random(20_261_220);
    int proved = 0;
    for (int method = 0; method < 25; method++) {
      int l = 2 + random.nextInt(12);
      Rational alpha = Rational.of(1 + random.nextInt(22), 10L * l);
      Rational beta = Rational.of(random.nextInt(7), 10);
      Rational gamma = Rational.of(random.nextInt(7), 10);
      Outcome outcome = Problems.prove(METHOD.formatted(l, gamma, beta, alpha));
      if (outcome.status() != Outcome.Status.PROVED) continue;
      proved++;
      Induction plan = outcome.verified().proof().cases().get(0).induction();
      assertEquals(2, plan.constant().distance().size());
      for (int function = 0; function < 10; function++) {
        Gradient gradient = Gradient.random(random, l);
        Scalar x = Rational.of(random.nextInt(61) - 30, 5);
        Scalar previous = Rational.of(random.nextInt(61) - 30, 5);
        Scalar bound = plan.constant().factor().times(x.squared().plus(previous.squared()));
        for (int k = 0; k < 60; k++, bound = bound.times(plan.value())) {
          assertTrue(x.squared().compare(bound) <= 0, "method " + method + ", step " + k);
          Scalar momentum = x.minus(previous);
          previous = x;
          x =
              x.plus(beta.times(momentum))
                  .minus(alpha.times(gradient.at(x.plus(gamma.times(momentum)))));
        }
      }
    }
    assertTrue(proved >= 15, "only " + proved + " methods had a rate");
  }
}
