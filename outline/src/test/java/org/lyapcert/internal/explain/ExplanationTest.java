package org.lyapcert.internal.explain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lyapcert.internal.outline.NotExportable;
import org.lyapcert.internal.search.Options;
import org.lyapcert.internal.search.Prover;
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
  void theTextGivesEachInequalityWithItsWeightAndTheSquares() {
    String text = TextExplanation.of(decide(COCOERCIVE));
    assertTrue(text.startsWith("Theorem."), text);
    assertTrue(text.contains("*<x - y - 1*(B(x) - B(y)), B(x) - B(y)>\n"), text);
    assertTrue(text.contains("by the rule Cocoercive of B at x and y"), text);
    assertTrue(text.lines().anyMatch(line -> line.matches(" +\\+ .*\\|\\^2")), text);
  }

  @Test
  void aClaimIsExplainedInItsOwnK() throws IOException {
    String text = TextExplanation.of(example("theorems/gradient-descent-convex"));
    assertTrue(
        text.contains("claim: f(x[k]) - f(xs) <= |x[0] - xs|^2/(2*a*k) whenever 1 <= k"), text);
    assertTrue(text.contains("step: W[k+1] <= 0"), text);
    assertTrue(text.contains("by the invariant\n"), text);
  }

  @Test
  void aCounterexampleHasTextButNoLatex() {
    Verified refuted = decide("point x\nclaim 2*|x|^2 <= |x|^2");
    assertTrue(TextExplanation.of(refuted).startsWith("Counterexample."));
    assertThrows(NotExportable.class, () -> LatexExplanation.of(refuted));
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
