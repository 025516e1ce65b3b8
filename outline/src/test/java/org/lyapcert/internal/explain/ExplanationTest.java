package org.lyapcert.internal.explain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.search.Options;
import org.lyapcert.internal.search.Prover;
import org.lyapcert.internal.symbolic.NumberField;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.ScalarReader;
import org.lyapcert.internal.symbolic.Square;
import org.lyapcert.internal.syntax.Parser;
import org.lyapcert.internal.verifier.Verified;

final class ExplanationTest {
  private static final String COCOERCIVE =
      """
      operator B: Cocoercive(1)
      point x, y
      claim |B(x) - B(y)|^2 <= |x - y|^2
      """;

  @TempDir Path folder;

  private static Verified decide(String source) {
    return Prover.prove(Parser.parse(source, Map.of()), Options.defaults()).verified();
  }

  private static Verified example(String name) throws IOException {
    return decide(Files.readString(Path.of("../examples", name + ".lyap")));
  }

  @Test
  void eachInequalityIsStatedOnceAndThenCitedByName() {
    String text = flat(TextExplanation.of(decide(COCOERCIVE)));
    assertTrue(text.startsWith("Theorem."), text);
    assertTrue(
        text.contains("Q(u, v) = <u - v - (B(u) - B(v)), B(u) - B(v)> >= 0 for all u, v"), text);
    assertTrue(text.contains("|x - y|^2 - |B(x) - B(y)|^2 = "), text);
    assertTrue(text.matches(".*Q\\(x, y\\) \\+ .*\\|\\^2.* proved"), text);
  }

  private static String flat(String text) {
    return text.replaceAll("\\s+", " ").strip();
  }

  @Test
  void momentumFitsAPageWithShortNumbers() throws IOException {
    Problem problem =
        Parser.parse(Files.readString(Path.of("../examples/heavy-ball.lyap")), Map.of());
    Verified verified =
        Prover.prove(problem, Options.defaults().withTolerance(Rational.of(1, 1000))).verified();
    String text = TextExplanation.of(verified);
    assertTrue(text.lines().count() <= 70, text);
    assertTrue(Numerals.isShort(text), text);
    assertTrue(text.contains("*(f(x[k]) - f(xs))"), text);
    assertTrue(text.contains("quadratic form"), text);
    assertFalse(TextExplanation.of(verified, true).contains("quadratic form"));
  }

  @Test
  void aRoundedMatrixStandsInOnlyWhereItProvesAsMuch() {
    Scalar root = new NumberField().sqrt(Rational.of(2));
    Square flat = new Square(Rational.ONE, Map.of(0, Rational.ONE, 1, root));
    Remainder singular = Remainder.of(List.of(flat, flat));
    assertEquals(
        new Remainder(List.of(flat.coefficients()), List.of(List.of(Rational.of(2))), null),
        singular);
    assertNull(Remainder.of(List.of(new Square(Scalar.symbol("a"), Map.of(0, Rational.ONE)))));
    Remainder rounded =
        Remainder.of(List.of(flat, new Square(Rational.of(1, 1000), Map.of(1, Rational.ONE))));
    assertEquals(4, rounded.places());
    assertEquals("[[10000, 14142], [14142, 20010]]", rounded.entries().toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "3/8 | 0.375",
        "-1/3 | -1/3",
        "11617/4096 | 11617/4096",
        "1234567/1000000 | 1.234567",
        "(a^2*L - a)/2 | a*(a*L - 1)/2",
        "1/(L*k + L) | 1/(L*(k + 1))",
        "(m - L)^2*(-2) | -2*(L - m)^2",
        "1 - a*sqrt(2)/3 | 1 - a/3*sqrt(2)"
      })
  void numbersAreWrittenShortAndKeepTheirValue(String value, String written) {
    NumberField field = new NumberField();
    Scalar number = ScalarReader.read(value, field);
    assertEquals(written, new Coefficients(name -> Formula.atom(name, name)).of(number).text());
    if (!written.contains(".")) assertEquals(number, ScalarReader.read(written, field));
  }

  @Test
  void whatIsPrintedIsSimplified() {
    String text =
        flat(
            TextExplanation.of(
                decide(
                    """
            param L where L > 0
            function h: Convex
            point x, y
            claim |prox(1/L*h, x) - prox(1/L*h, y)|^2 <= |x - y|^2
            """)));
    assertTrue(text.contains(" = L*(x - p) in subgrad h(p)"), text);
  }

  @Test
  void aClaimIsExplainedInItsOwnK() throws IOException {
    String text = flat(TextExplanation.of(example("theorems/gradient-descent-convex")));
    assertTrue(
        text.contains("Then f(x[k]) - f(xs) <= |x[0] - xs|^2/(2*a*k) for every k >= 1."), text);
    assertTrue(text.contains("-W[k+1] = (-W[k]) + "), text);
  }

  @Test
  void aCounterexampleIsExplainedByItsInstance() throws Exception {
    Verified refuted = decide("point x\nclaim 2*|x|^2 <= |x|^2");
    assertTrue(flat(TextExplanation.of(refuted)).matches("Counterexample\\..* refuted"));
    String latex = LatexExplanation.of(refuted);
    assertTrue(latex.contains("\\begin{counterexample}") && latex.contains("is false"), latex);
    compile(latex);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "triple-momentum",
        "douglas-rachford",
        "primal-dual",
        "heavy-ball-convex",
        "optimized-gradient",
        "theorems/subgradient",
        "theorems/bcd-descent",
        "theorems/admm-descent"
      })
  void theLatexCompiles(String name) throws Exception {
    compile(LatexExplanation.of(example(name)));
  }

  @Test
  void namesAndCommentsStayTextInLatex() throws Exception {
    String latex =
        LatexExplanation.of(
            decide(
                """
                # \\end{document} \\input{x} % $ {
                param α where α > 0
                let alpha = 123456789012345678901234567890123456789012345678901/7
                point x₀, a_b_1, _, шаг, ο, input
                linear A_1
                state x1
                step
                  next x1 = A_1'(x1)
                end
                claim 0 <= alpha*α*|x₀ + a_b_1 + _ + шаг + ο + input + next(x1)|^2
                """));
    assertTrue(latex.chars().allMatch(c -> c < 128), latex);
    assertFalse(latex.contains("\\input"), latex);
    assertTrue(latex.contains("$0 < \\alpha $"), latex);
    assertFalse(latex.contains("$\\alpha ="), latex);
    compile(latex);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "function f: Differentiable; assume for all u: f(u) >= 0; point x; claim 0 <= f(x) # H(u) = f(u) >= 0 for all u in X # = H(x).",
        "state x; step; noise e; assume expect(|e|^2) <= 1; next x = x + e; end; claim expect(|x|^2) <= initial(|x|^2) + k # e[k] in X has mean zero # <e[k], x[k]>",
        "state x; step; random i in 1..2; next x = if(i == 1, 0, 1)*x; end; claim expect(|x|^2) <= (1/2)^k*initial(|x|^2) # x[k+1] = x[k] if i[k] = 2 # expect(W[k+1])",
        "let h = [1/2, 1/3]; state x; step; next x = h[k]*x; end; claim at(2, |x|^2) <= initial(|x|^2) # (h[0], h[1]) = (1/2, 1/3) # x[k+1] = h[k]*x[k]",
        "function h[1..2]: Indicator; point p; assume p in dom h[1]; claim h[1](p) <= 0 # p in dom h₁ # Z1(p)"
      })
  void everyConstructIsWritten(String problem, String hypothesis, String use) throws Exception {
    Verified verified = decide(problem.replace("; ", "\n"));
    String text = flat(TextExplanation.of(verified));
    assertTrue(text.contains(hypothesis) && text.contains(use), text);
    compile(LatexExplanation.of(verified));
  }

  @Test
  void aConditionStandsInTheTheoremAndInTheVerdict() {
    Verified verified = decide("function h: Indicator\npoint x\nclaim h(x) <= 0");
    String condition = verified.conditions().get(0);
    String text = flat(TextExplanation.of(verified));
    assertTrue(text.contains("Moreover, " + condition + ". Then"), text);
    assertTrue(text.endsWith("proved, if " + condition), text);
    assertTrue(flat(LatexExplanation.of(verified)).contains(condition));
  }

  private void compile(String latex) throws Exception {
    Files.writeString(folder.resolve("proof.tex"), latex);
    Process process;
    try {
      process =
          new ProcessBuilder(
                  "pdflatex",
                  "-interaction=nonstopmode",
                  "-halt-on-error",
                  "-no-shell-escape",
                  "proof.tex")
              .directory(folder.toFile())
              .redirectErrorStream(true)
              .start();
    } catch (IOException e) {
      assumeTrue("true".equals(System.getenv("CI")), "pdflatex is not installed");
      throw e;
    }
    String log = new String(process.getInputStream().readAllBytes(), StandardCharsets.ISO_8859_1);
    assertEquals(0, process.waitFor(), log);
    assertFalse(log.contains("Overfull \\hbox"), log);
  }
}
