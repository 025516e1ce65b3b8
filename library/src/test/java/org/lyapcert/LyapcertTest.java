package org.lyapcert;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LyapcertTest {
  private static String descent() throws IOException {
    return Files.readString(Path.of("..", "examples", "gradient-descent.lyap"));
  }

  @Test
  void theReadmeExampleCompilesAndRuns(@TempDir Path folder)
      throws IOException, InterruptedException {
    Matcher example =
        Pattern.compile("```java\n(.*?)```", Pattern.DOTALL)
            .matcher(Files.readString(Path.of("..", "README.md")));
    assertTrue(example.find());
    Path source = Files.writeString(folder.resolve("Example.java"), example.group(1));
    String classes = System.getProperty("java.class.path");
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    assertEquals(
        0,
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, errors, "-cp", classes, source.toString()),
        errors.toString(StandardCharsets.UTF_8));
    Process run =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                classes + File.pathSeparator + folder,
                "Example")
            .directory(new File(".."))
            .redirectErrorStream(true)
            .start();
    assertEquals(
        List.of("99/101", "PROVED"),
        new String(run.getInputStream().readAllBytes(), StandardCharsets.UTF_8).lines().toList());
    assertEquals(0, run.waitFor());
  }

  @Test
  void decimalsAreRoundedOutward() throws IOException {
    Result result =
        Lyapcert.parse(descent()).withLift(0).withTolerance(new BigDecimal("1e-8")).prove();
    assertEquals(
        new Result.Value("9/11", new BigDecimal("0.818181818181818182")),
        result.upper().orElseThrow());
    assertEquals(
        new Result.Value("9/11", new BigDecimal("0.818181818181818181")),
        result.lower().orElseThrow());
  }

  @Test
  void anUndecidedGoalHasNoCertificate() throws IOException {
    Result result = Lyapcert.parse(descent()).withTimeout(Duration.ZERO).prove();
    assertEquals(Result.Status.UNDECIDED, result.status());
    assertEquals(Optional.empty(), result.certificate());
    assertTrue(result.text().contains("time limit"));
  }

  @Test
  void mistakesAreTyped() throws IOException {
    String text = descent();
    assertEquals(
        11,
        assertThrows(
                InvalidInputException.class, () -> Lyapcert.parse(text.replace("alpha*", "alhpa*")))
            .line());
    String altered =
        Lyapcert.parse(text)
            .prove()
            .certificate()
            .orElseThrow()
            .replace("let L = 10", "let L = 11");
    assertThrows(InvalidCertificateException.class, () -> Lyapcert.verify(altered));
    assertThrows(InvalidCertificateException.class, () -> Lyapcert.verify("[]"));
  }

  @Test
  void auditsInEitherUnit() throws IOException {
    Lyapcert problem = Lyapcert.parse(descent());
    Audited rounded = problem.audit("0.818");
    assertEquals(Result.Status.REFUTED, rounded.result().status());
    assertEquals("-1/5500", rounded.gap().orElseThrow().exact());
    assertTrue(rounded.remarks().get(0).contains("rounding"));
    assertThrows(
        IllegalStateException.class,
        () -> rounded.result().export(Result.Target.COQ, Path.of("unwritten")));
    assertEquals("81/121", problem.auditFactor("0.7").nearest().orElseThrow().exact());
    assertThrows(IllegalArgumentException.class, () -> problem.audit("fast"));
  }

  @Test
  void sweepsInOrderAndMarksAnInvalidPoint() throws IOException {
    Lyapcert problem = Lyapcert.parse(descent());
    List<SweepPoint> points = problem.sweep("L=3,1/2,7");
    assertEquals(
        List.of("1/2", "none", "3/4"),
        points.stream()
            .map(
                point ->
                    point.result().flatMap(Result::upper).map(Result.Value::exact).orElse("none"))
            .toList());
    assertEquals(Map.of("L", "0.5"), points.get(1).values());
    assertTrue(points.get(1).mistake().orElseThrow().contains("m <= L"));
    assertThrows(IllegalArgumentException.class, () -> problem.sweep("kappa=1,2"));
  }

  @Test
  void explainsAndExports(@TempDir Path folder) throws IOException {
    Result result = Lyapcert.parse(descent()).prove();
    assertEquals(List.of(), result.conditions());
    assertTrue(result.explain().contains("ρ = 9/11"));
    assertTrue(result.explainInLatex().contains("\\begin{document}"));
    result.export(Result.Target.COQ, folder.resolve("coq"));
    result.export(Result.Target.LEAN, folder.resolve("lean"));
    assertTrue(Files.exists(folder.resolve("coq/Proof.v")));
    assertTrue(Files.exists(folder.resolve("lean/lean-toolchain")));
    assertThrows(
        IOException.class, () -> result.export(Result.Target.COQ, folder.resolve("coq/Proof.v")));
  }
}
