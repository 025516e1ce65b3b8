package org.lyapcert.internal.symbolic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** Each size is refused by its own limit, before the work is done. */
class SizeLimitsTest {
  private static Scalar read(String text) {
    return ScalarReader.read(text, new NumberField());
  }

  private static void refused(String limit, Executable task) {
    String message = assertThrows(LimitException.class, task).getMessage();
    assertTrue(message.contains(limit), message);
  }

  @Test
  void numbers() {
    assertEquals(Rational.ONE, read("1^10000"));
    refused("on an exponent", () -> read("1^10001"));
    refused("on an exponent", () -> Rational.of(new BigDecimal("1e10001")));
    refused("20020 digits", () -> read("0".repeat(20_021)));
    assertEquals(Rational.ONE, read(" ".repeat(20_021) + "1"));
  }

  @Test
  void bracketsCountOnlyWhileOpen() {
    assertEquals(Rational.of(200), read("(1) + ".repeat(200) + "0"));
    refused("nested brackets", () -> read("(".repeat(100) + "1" + ")".repeat(100)));
  }

  @Test
  void roots() {
    IntFunction<Scalar> tower = n -> read("sqrt(1 + ".repeat(n) + "1" + ")".repeat(n));
    assertEquals(1, tower.apply(8).signum());
    refused("independent square roots", () -> tower.apply(9));
  }

  @Test
  void polynomials() {
    refused("degree", () -> read("a^50*a^51"));
    refused("bits in a polynomial", () -> read("(a*10^6000*10^6000)*(b*10^6000*10^6000)"));
    refused("terms in a polynomial", () -> read("(1 + a + b)^12*(1 + c + d)^12"));
    refused("terms in a product", () -> read("(1 + a + b)^30*(1 + c + d)^30"));
  }

  private static Vec wide(String name, int size) {
    return new Vec(
        IntStream.range(0, size)
            .boxed()
            .collect(Collectors.toMap(i -> new Atom(name + i, "X"), i -> Rational.ONE)));
  }

  @Test
  void vectors() {
    refused("terms in an expression", () -> wide("x", Limits.TERMS + 1));
    refused("terms in a product", () -> wide("x", 700).squared());
    refused("chain of linear maps", () -> new Atom("x".repeat(20_001), "X").image("A", "X"));
  }

  @Test
  void whatATaskKeeps() {
    Vec kept = wide("x", 10_000);
    refused(
        "terms in all named quantities",
        () ->
            Work.bounded(
                () -> {
                  IntStream.range(0, 1_000_000).forEach(i -> Work.keep(kept));
                  return kept;
                }));
  }
}
