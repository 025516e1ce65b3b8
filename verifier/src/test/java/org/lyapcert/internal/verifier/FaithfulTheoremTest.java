package org.lyapcert.internal.verifier;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.lyapcert.internal.verifier.Checks.contains;
import static org.lyapcert.internal.verifier.Checks.proved;
import static org.lyapcert.internal.verifier.Checks.terms;
import static org.lyapcert.internal.verifier.Draft.condition;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.statement.Theorem;

/** The printed theorem says what was checked, and all that it rests on. */
class FaithfulTheoremTest {
  private static String text(Certificate certificate) {
    return Theorem.text(proved(certificate));
  }

  private static Certificate.Potential square(String vector) {
    return new Certificate.Potential(
        List.of(terms(vector)), List.of(new Certificate.Product("1", 0, 0)), Map.of());
  }

  private static String lyapunov(Certificate certificate) {
    String text = text(certificate);
    return text.substring(text.indexOf("V_k = "));
  }

  @Test
  void aBranchThatIsNotTakenStatesNothing() {
    assertEquals(
        List.of("h is finite at x at every step"),
        proved(
                Draft.of("claim")
                    .fact("-1", "Indicator.value", "h#2[k]")
                    .identity("claim+1")
                    .fact("-1", "Indicator.value", "h#2[k+1]")
                    .about(
                        "function h: Indicator; state x; step; assume if(k mod 2 == 0, h(x), 0) <= 0; next x = -x; end; claim h(x) <= 0"))
            .conditions());
  }

  @Test
  void aStatedValueIsNoStatedSubgradient() {
    contains(
        proved(
                new Draft()
                    .lyapunov(square("h#1"))
                    .identity("nonnegative")
                    .square("1", "h#1")
                    .identity("decrease")
                    .about(
                        "function h: Convex; point b; assume b in dom h; state x; step; next x = x; end; summable 0*|x|^2"))
            .conditions()
            .toString(),
        "has a subgradient");
  }

  @Test
  void aNegatedRemainderKeepsItsBrackets() {
    contains(
        text(Draft.of("claim").identity("claim+1").slack("1").about("claim -(k mod 2) <= 0")),
        "-(k mod 2) <= 0");
  }

  @Test
  void aSampleOfAForAllIsPrintedAtItsPoint() {
    contains(
        lyapunov(
            new Draft()
                .value("1")
                .lyapunov("f#1@x[k], f#1@b = -1")
                .identity("measure")
                .fact("1", "assume#1", "x[k]")
                .identity("decrease")
                .about(
                    "function f: Differentiable; point b; assume for all u: f(u) >= f(b); state x; step; next x = x; end; rate of 0*|x|^2")),
        "f(x) - f(b)");
  }

  @Test
  void twoBranchesOfTheNextStateArePrintedApart() {
    Function<String, String> v =
        name ->
            lyapunov(
                new Draft()
                    .value("1")
                    .lyapunov(square(name))
                    .windows(1, 0, 0)
                    .identity("measure")
                    .square("1", name)
                    .identity("decrease")
                    .about(
                        "state x; step; random i in 0..1; next x = (2*i - 1)*x; end; rate of expect(0*|x|^2)"));
    assertNotEquals(v.apply("x[k+1:0]"), v.apply("x[k+1:1]"));
  }

  @Test
  void aPeriodicInvariantHoldsOnlyOnceAPeriod() {
    contains(
        text(
            new Draft()
                .lyapunov("s[k]")
                .identity("base")
                .identity("step")
                .fact("1", "invariant")
                .identity("claim")
                .identity("claim+1")
                .about(
                    "state scalar s; start s = 0; step; next s = s + 1 - 2*(k mod 2); end; claim 0*s <= 0")),
        "multiple of 2");
  }

  @Test
  void aRootIsPrintedAsItIsWritten() {
    Draft draft = new Draft().value("q").lyapunov("claim[k] = sqrt#1^2/q");
    for (String identity : List.of("measure", "decrease"))
      draft
          .identity(identity)
          .positive("q", condition("assume#1"))
          .nonnegative("sqrt#1", condition("sqrt#1"));
    contains(
        lyapunov(
            draft.about(
                "param q where q > 0; state x; step; next x = sqrt(q)*x; end; rate of |x|^2 <= sqrt(q)")),
        "sqrt(q)");
  }

  @Test
  void aWrittenSubscriptIsNotPrintedLikeAnIndex() {
    contains(text(Draft.of("claim").about("point x[1..1], x₁; claim 0 <= 0")), "point x[1..1], x1");
  }
}
