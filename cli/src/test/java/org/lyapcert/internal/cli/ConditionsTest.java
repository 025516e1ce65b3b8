package org.lyapcert.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lyapcert.Lyapcert;

/** A proof that needs more than the file states says so wherever it is reported. */
class ConditionsTest {
  private static final String CONDITION = "h is finite at x at every step";
  private static final String UNPROJECTED =
      """
      let L = 10
      function f: SmoothStronglyConvex(1, L)
      function h: Indicator
      minimizer xs of f + h
      state x
      step
        next x = x - grad f(x)/L
      end
      rate of f(x) + h(x) - f(xs) - h(xs)
      """;

  @TempDir Path folder;
  private Path problem;

  @BeforeEach
  void write() throws IOException {
    problem = Files.writeString(folder.resolve("p.lyap"), UNPROJECTED);
  }

  @Test
  void inOneResult() throws IOException {
    Path kept = folder.resolve("c.json");
    String out = Invocation.of("prove", problem, "-o", kept).exits(0).out();
    assertTrue(out.endsWith("\nproved, if " + CONDITION + "; the bound is then tight\n"), out);
    Invocation.of("verify", kept).exits(0).prints("valid, proved, if " + CONDITION);
    assertEquals(
        CONDITION, Invocation.of("verify", kept, "--json").json().at("/0/conditions/0").asText());
    Invocation.of("audit", problem, "--value", "0.5")
        .exits(1)
        .prints("\nrefuted\n")
        .prints("needs:  " + CONDITION);
    assertEquals(List.of(CONDITION), Lyapcert.verify(Files.readString(kept)).conditions());
  }

  @Test
  void inASweepAndATable() throws IOException {
    Path table = folder.resolve("t.csv");
    Path plot = folder.resolve("t.svg");
    Invocation.of("sweep", problem, "--over", "L=2,4", "-o", table, "--plot", plot)
        .exits(0)
        .prints("2 proved (2 under a condition)");
    assertTrue(Files.readAllLines(table).get(1).endsWith(",if " + CONDITION));
    assertTrue(Files.readString(plot).contains("p (under a condition)"));
    Invocation.of("audit", problem, "--table", table, "--column", "upper")
        .exits(0)
        .prints(", if " + CONDITION)
        .prints("2 proved (2 under a condition)");
  }
}
