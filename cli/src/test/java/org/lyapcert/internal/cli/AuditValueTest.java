package org.lyapcert.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lyapcert.internal.cli.Invocation.example;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AuditValueTest {
  @ParameterizedTest
  @CsvSource({
    "gradient-descent, --value 0.81768, 1, ''",
    "gradient-descent, --value 9/11, 0, ''",
    "gradient-descent, --value 1.5, 0, ''",
    "gradient-descent, --value sqrt(2/3), 1, ''",
    "gradient-descent, --value 81/121 --factor, 0, ''",
    "gradient-descent, --value 0.818, 1, it is merely a rounding",
    "gradient-descent, --value 0.8181817, 1, floating-point solver",
    "gradient-descent, --value 0.669, 1, add --factor",
    "gradient-descent, --value 0.8182 --factor, 0, leave out --factor",
    "triple-momentum, --value 0.683, 1, it is merely a rounding",
    "triple-momentum, --value 0.684, 0, ''",
    "heavy-ball, --value 0.85, 3, ''",
    "fast-gradient, --value 0.715719, 3, within 1e-5 of the provable value",
    "gradient-descent-n-steps, --value 0.045, 1, it is merely a rounding",
    "gradient-descent-n-steps, --value 0.0455, 0, ''"
  })
  void givesTheVerdictAndOnlyTheRemarkThatFits(String name, String flags, int code, String remark)
      throws IOException {
    JsonNode remarks =
        Invocation.of("audit", example(name), flags.split(" "), "--json")
            .exits(code)
            .json()
            .get("remarks");
    assertEquals(remark.isEmpty() ? 0 : 1, remarks.size(), remarks.toString());
    assertTrue(remarks.toString().contains(remark), remarks.toString());
  }

  @Test
  void theGapIsInTheAuditedUnitAndTheBoundsAreRates() throws IOException {
    JsonNode answer =
        Invocation.of("audit", example("gradient-descent"), "--value=0.6", "--factor", "--json")
            .json();
    assertEquals("9/11", answer.at("/upper/exact").asText());
    assertEquals("81/121", answer.at("/nearest/exact").asText());
    assertEquals("-42/605", answer.at("/gap/exact").asText());
  }

  @Test
  void aKeptCounterexampleVerifies(@TempDir Path folder) {
    Path kept = folder.resolve("no.cert.json");
    Invocation.of("audit", example("gradient-descent"), "--value", "0.81768", "-o", kept)
        .exits(1)
        .prints("nearest provable: 9/11");
    Invocation.of("verify", kept).exits(0).prints("0.81768").prints("valid, refuted");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "gradient-descent; --json; say what to audit",
        "gradient-descent; --value -0.9; cannot be negative",
        "gradient-descent; --value 0,8; comma",
        "gradient-descent; --value 1 --column x; go with --table",
        "gradient-descent-n-steps; --value 1 --factor; --factor goes with a rate",
        "heavy-ball-convex; --value 1; no number to audit"
      })
  void refusesWhatCannotBeAudited(String name, String flags, String cause) {
    Invocation.of("audit", example(name), flags.split(" ")).refuses(cause);
  }

  @Test
  void theGapIsFromTheExactRateWhereAnInstanceShowsIt(@TempDir Path folder) throws IOException {
    Path problem =
        Files.writeString(
            folder.resolve("splitting.lyap"),
            """
        operator A: Monotone
        operator B: StronglyMonotone(1) and Lipschitz(2)
        zero xs of A + B
        state z
        step
          v = resolvent(5/4*A, z)
          next z = z + 2*(resolvent(5/4*B, 2*v - z) - v)
        end
        rate of |v - xs|^2
        """);
    Invocation.of("audit", problem, "--factor", "--value", "0.48717948")
        .exits(1)
        .prints("-7.18e-09");
  }

  @Test
  void noiseAroundATrueValueOfZeroIsNamed(@TempDir Path folder) throws IOException {
    Path problem =
        Files.writeString(
            folder.resolve("descent.lyap"),
            """
        function f: SmoothConvex(1)
        minimizer xs of f
        point x
        assume |x - xs|^2 <= 1
        maximize f(x - grad f(x)) - f(x)
        """);
    Invocation.of("audit", problem, "--value", "-3e-8").exits(1).prints("floating-point solver");
    assertFalse(
        Invocation.of("audit", problem, "--value", "-3e-3").exits(1).out().contains("solver"));
  }
}
