package org.lyapcert.internal.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.problem.Printer;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.problem.Statement;

/** Lists, families, loops, `for all` and chance are read as written, or refused with the place. */
class UnrollingParserTest {
  private static Problem parse(String lines, String... settings) {
    return Parser.parse(
        lines.replace(';', '\n'),
        settings.length == 0 ? Map.of() : Map.of(settings[0], settings[1]));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "let h = [1, 3/2, 5] @ h[1] + h[5 mod 3] @ 13/2",
        "let W = [[1, 2], [3, 4]] @ W[1][0] + W[0, 1] @ 5",
        "let h = [7]; let g = h @ g[0] @ 7",
        "let n = 4 @ sum(j in 1..n, j^2) @ 30",
        "let n = 0 @ sum(j in 1..n, <a, b>) @ 0",
        "let n = 3 @ sum(i in 1..n, sum(j in i..n, 1)) @ 6",
        "let h = [2, 3] @ sum(j in 0..1, if(j == 0, 10, h[j - 1]/j)) @ 12",
        "let n = 2 @ if(n >= 2 and n != 3, 1, 5) + if(n > 2, <a, b>, 2) @ 3",
        "for j in 1..3; let a[j] = 2*j; end @ a[1] + a[3] @ 8",
        "for j in 1..2; let a = 3*j; let b = a + 1; end @ b[2] @ 7",
        "let a[0] = 1; for j in 1..3; let a[j] = 2*a[j - 1]; end @ a[3] @ 8",
        "for j in 1..0; for i in 1..2; nonsense; end; end @ -7 mod 3 @ 2",
        "let mod = 2; let if = 3; let expect = 4; noise = 5; random = 6; let dom = 7 @ mod*if + expect + noise + random + dom @ 28"
      })
  void aNumberIsWhatAPersonWouldRead(String head, String number, String value) {
    assertEquals(
        value, parse(head + "; maximize " + number).goal().measure().requireConstant().toString());
  }

  @Test
  void aListCanBeSet() {
    assertEquals(
        "9",
        parse("let h = [1]; maximize h[1]", "h", "[8, 9]")
            .goal()
            .measure()
            .requireConstant()
            .toString());
    assertTrue(
        assertThrows(InputException.class, () -> parse("let h = [1]; maximize h[0]", "h", "8"))
            .getMessage()
            .contains("must be a list"));
  }

  @Test
  void familiesOfEveryKindAreUnrolled() {
    Problem problem =
        parse(
            "space X[1..2]; function H on (X[1..2]): SmoothConvex(1); point x[1..2] in X[1..2]; for j in 1..2; function f[j] on X[j]: Convex; y[j] = prox(f[j], x[j] - grad[j] H(x[1..2])); end; maximize H(y[1..1], x[2..2])");
    assertEquals(List.of("H", "f₁", "f₂"), List.copyOf(problem.oracles().keySet()));
    assertEquals("maximize H(y₁, x₂)", Printer.text(problem.goal()));
  }

  @Test
  void theTermsOfAMinimizerKeepTheirWeights() {
    Problem problem =
        parse(
            "function f[1..2], h: Convex; minimizer xs of sum(j in 1..2, j*f[j])/4 + sum(j in 1..3, j)*h; maximize 0");
    assertEquals(
        List.of("1/4", "1/2", "6"),
        problem.all(Statement.Solution.class).get(0).weights().stream()
            .map(weight -> weight.requireConstant().toString())
            .toList());
  }

  @Test
  void aLoopIsPrintedAsWrittenUnlessAValueInItWasSet() {
    String text =
        "state p[1..2]; step; let a = 2; for j in 1..2 # each; next p[j] = a*p[j]; end; end; rate of |p[1]|^2";
    assertTrue(Printer.assumptions(parse(text)).contains(" for j in 1..2"));
    assertTrue(Printer.assumptions(parse(text, "a", "3")).contains("  let a = 3"));
  }

  @Test
  void thePeriodAndTheBranchesAreThoseOfTheWholeStep() {
    Problem problem =
        parse(
            "state x; step; random i in 1..2; random j in 1..2 with [1/3, 2/3]; next x = (i + j + k mod 4 + k mod 6)*x; end; rate of expect(|x|^2)");
    assertEquals(12, problem.period());
    assertEquals("[1/6, 1/3, 1/6, 1/3]", problem.chances().toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "let h = [1, 2]; maximize h[2] @ 2 @ has no index 2",
        "let h = [1, 2]; maximize h @ 2 @ needs an index",
        "point x; let h = [x] @ 2 @ fixed numbers",
        "point p[1..2]; maximize |p[3]|^2 @ 2 @ has no member 3",
        "point p[1..2]; maximize |p|^2 @ 2 @ needs an index",
        "point p[1..2]; point p @ 2 @ already declared",
        "point p[1..101] @ 1 @ limit of 100",
        "point p[1..20, 1..20] @ 1 @ limit of 100",
        "param n; point p[1..n] @ 2 @ must be a constant",
        "for j in 1..2; point p[j] @ 1 @ has no `end`",
        "let j = 1; for j in 1..2; end @ 2 @ already declared",
        "claim k mod 65 <= 65 @ 1 @ steps in a period",
        "random i in 1..2 @ 1 @ between `step` and `end`",
        "noise e @ 1 @ between `step` and `end`",
        "state x; step; random i in 1..25 @ 3 @ branches of a step",
        "state x; step; random i in 1..2 with [1] @ 3 @ list of 2",
        "state x; step; random i in 1..2 with [0, 1] @ 3 @ must be positive",
        "state x; step; noise e; next x = e; end; rate of |x|^2 @ 6 @ is random",
        "state x; step; noise e; next x = e; end; claim expect(|x|^2) <= initial(|e|^2) @ 6 @ is random",
        "state x; step; noise e; next x = e; end; start x = e; rate of expect(|x|^2) @ 6 @ the start is not random",
        "state x, y; z = next(x); step; next y = z; random i in 1..2; next x = i*x; end; rate of expect(|y|^2) @ 2 @ a step cannot use",
        "sequence t; state x; step; random i in 1..2; next t = i @ 5 @ cannot depend on a random choice",
        "sequence t; step; next t = next(t) @ 3 @ depends on itself",
        "function h: Convex; assume for all u: |grad h(u)|^2 <= 1 @ 2 @ need not have a gradient",
        "function h: Convex; assume for all u: |prox(h, u)|^2 <= 1 @ 2 @ cannot hold a variable",
        "assume for all u: 1 <= 2 @ 1 @ in its variables",
        "state x; assume for all u: <u, x> <= 0 @ 2 @ say when this holds",
        "operator B: Monotone; point p; assume p in dom B @ 3 @ takes a function"
      })
  void aMistakeIsNamedWithItsLine(String text, int line, String cause) {
    InputException mistake = assertThrows(InputException.class, () -> parse(text));
    assertTrue(mistake.getMessage().contains(cause), mistake.getMessage());
    assertEquals(line, mistake.position().line());
  }
}
