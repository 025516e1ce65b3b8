package org.lyapcert.internal.verifier;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.lyapcert.internal.verifier.Checks.contains;
import static org.lyapcert.internal.verifier.Checks.proved;
import static org.lyapcert.internal.verifier.Checks.rejected;

import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.kernel.Rejection;
import org.lyapcert.internal.symbolic.Work;

/** Past each limit comes a refusal that names it. These tests run in a heap of 512 MB. */
@Tag("heavy")
class LimitsTest {
  static Stream<Arguments> problems() {
    return Stream.of(
        past("8 MiB", () -> "#" + " ".repeat(8 << 20)),
        past("1500000 words", () -> "y = " + "1+".repeat(750_000) + "1"),
        past("100 levels of nesting", () -> "y = " + "(".repeat(100_000) + "1"),
        past("100 levels of nesting", () -> "y = " + "-".repeat(101) + "1"),
        past("100 factors", () -> "y = 1" + "*1".repeat(101)),
        past(
            "500 operations",
            () -> "y = " + "(".repeat(9) + "1" + ("*1".repeat(90) + ")").repeat(9)),
        past(
            "parts in an expression",
            () -> "scalar t; y = " + "abs(".repeat(60) + "t" + ")".repeat(60)),
        past("20000 digits", () -> "y = " + "9".repeat(20_001)),
        past("20000 digits", () -> "y = (10^10000)^10000"),
        past("20000 digits", () -> "state x; step; next x = 1e1000*x; end; y = at(200, x)"),
        past("10000 on an exponent", () -> "y = 1e10001"),
        past("10000 on an exponent", () -> "y = 1e99999999999"),
        past("limit of 10000", () -> "y = 9^9^9"),
        past("100 on a polynomial's degree", () -> "param a; y = a^101"),
        past("terms in a", () -> "param a, b, c, d, e, f; y = (a + b + c + d + e + f)^30"),
        past(
            "8 independent square roots",
            () -> "y = " + "sqrt(1 + ".repeat(9) + "1" + ")".repeat(9)),
        past("limit of 10", () -> "lift 11"),
        past("10 nested uses of next", () -> "y = " + "next(".repeat(11) + "k" + ")".repeat(11)),
        past(
            "1500000 terms",
            () ->
                "point "
                    + Hostile.join(1_000, ", ", i -> "p" + i)
                    + "; s = "
                    + Hostile.join(1_000, " + ", i -> "p" + i)
                    + ";"
                    + Hostile.join(1_500, ";", i -> "y" + i + " = s")),
        past("limit of 200", () -> "y = at(201, k)"),
        past(
            "limit of the stack",
            () ->
                "y0 = k;"
                    + Hostile.join(30_000, ";", i -> "y" + (i + 1) + " = y" + i)
                    + "; z = initial(y30000)"));
  }

  private static Arguments past(String limit, Supplier<String> problem) {
    return Arguments.of(limit, problem);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource
  void problems(String limit, Supplier<String> problem) {
    rejected(limit, Hostile.problem(problem.get()));
  }

  @Test
  void theLimitsThemselvesAreAllowed() {
    proved(
        Hostile.problem(
            "param a; lift 10; y = a^100 + 1e10000 + at(200, k); z = "
                + "sqrt(1 + ".repeat(8)
                + "1"
                + ")".repeat(8)));
    proved(Draft.of("claim").windows(10, 10, 200).about("claim k <= k for k >= 200"));
  }

  @Test
  void numbersInACertificate() {
    rejected("digits in a number", Hostile.slack("9".repeat(1_000_000)));
    rejected("100 nested brackets", Hostile.slack("(".repeat(1_000_000)));
    rejected("on an exponent", Hostile.slack("2^99999999999"));
    rejected("polynomial's degree", Hostile.slack("k^101"));
    Draft wide = Draft.of("claim");
    for (String letter : List.of("p", "q"))
      wide.square("1", Hostile.join(450, ", ", i -> letter + i));
    rejected(
        "terms in an identity",
        wide.about(
            "point " + Hostile.join(450, ", ", i -> "p" + i + ", q" + i) + "; claim 0 <= 0"));
    rejected("square roots", Hostile.slack("sqrt(1 + ".repeat(9) + "1" + ")".repeat(9)));
  }

  static Set<String> totalWork() {
    return Hostile.all().keySet();
  }

  /** With a small allowance, for speed: what matters is that each kind of work is counted. */
  @ParameterizedTest
  @MethodSource
  void totalWork(String name) {
    Certificate certificate = Hostile.all().get(name).get();
    contains(
        assertThrows(
                Rejection.class, () -> Work.bounded(200_000, () -> Verifier.verify(certificate)))
            .getMessage(),
        "limit");
  }

  @Test
  void theVerifierBoundsItsOwnWork() {
    rejected("total work", Hostile.all().get("a quotient of 10^10 terms").get());
  }
}
