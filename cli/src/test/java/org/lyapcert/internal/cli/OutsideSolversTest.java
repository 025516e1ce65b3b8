package org.lyapcert.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.lyapcert.internal.cli.Invocation.example;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against the real CSDP and SDPA. */
class OutsideSolversTest {
  @TempDir Path folder;

  private Path solve(String solver, String name, String flags) throws Exception {
    Invocation.of("sdp", example(name), flags.split(" "), "-o", folder.resolve("p.dat-s")).exits(0);
    Process process;
    try {
      process =
          new ProcessBuilder(solver, "p.dat-s", "p.sol")
              .directory(folder.toFile())
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start();
    } catch (IOException e) {
      assumeTrue("true".equals(System.getenv("CI")), solver + " is not installed");
      throw e;
    }
    try {
      assertTrue(process.waitFor(60, TimeUnit.SECONDS));
    } finally {
      process.destroyForcibly();
    }
    return folder.resolve("p.sol");
  }

  private static Invocation audit(Path solution, String name, String flags, Object... more) {
    return Invocation.of("audit", example(name), flags.split(" "), "--solution", solution, more);
  }

  @ParameterizedTest
  @CsvSource({
    "csdp, gradient-descent, --value 9/11, 0.8181818181, 0.8181818182",
    "sdpa, gradient-descent, --value 0.7225 --factor, 0.85, 0.85",
    "csdp, gradient-descent, --lift 1, 0.84, 0.84",
    "sdpa, stated-rate, --lift 1, 0.82, 0.82",
    "csdp, triple-momentum, --value 0.6838, 0.6838, 0.6838",
    "sdpa, douglas-rachford, --value 0.7, 0.7, 0.7",
    "csdp, gradient-descent-n-steps, --set N=2, 0.1, 0.100001",
    "sdpa, gradient-descent-n-steps, --set N=2, 0.1, 0.101",
    "sdpa, gradient-descent-n-steps, --value 0.046, 0.046, 0.046",
    "csdp, heavy-ball-convex, --lift 1, 0, 0"
  })
  void aSolutionIsRoundedToACertificate(
      String solver, String name, String flags, double low, double high) throws Exception {
    Path kept = folder.resolve("cert.json");
    audit(solve(solver, name, flags), name, flags, "-o", kept).exits(0);
    double upper =
        Invocation.of("verify", kept, "--json").exits(0).json().at("/0/upper/decimal").asDouble();
    assertTrue(low <= upper && upper <= high, "proved " + upper);
  }

  @ParameterizedTest
  @CsvSource({"csdp", "sdpa"})
  void aFalseRateFailsAConditionAndIsNotCalledRefuted(String solver) throws Exception {
    audit(solve(solver, "gradient-descent", "--value=0.8"), "gradient-descent", "--value=0.8")
        .exits(3)
        .prints("in the identity `")
        .prints("must be nonnegative");
  }

  @Test
  void aSolutionProvesNoBetterRateThanItWasFor() throws Exception {
    Path solution = solve("csdp", "gradient-descent", "--value=0.82");
    assertEquals(3, audit(solution, "gradient-descent", "--value=0.818").code());
    audit(solution, "triple-momentum", "--value=0.82").refuses("p.sol:1:1: this solves a program");
  }

  @Test
  void damageIsPlacedOrMeasured() throws Exception {
    Path solution = solve("csdp", "gradient-descent", "--value=0.9");
    List<String> lines = Files.readAllLines(solution);
    String start = String.join("\n", lines) + "\n";
    Files.writeString(solution, start + "2 1 2 2 50\n");
    audit(solution, "gradient-descent", "--value=0.9").exits(3).prints("is off by");
    Files.writeString(solution, start + "2 1 2 2 nan\n");
    audit(solution, "gradient-descent", "--value=0.9")
        .refuses("p.sol:" + (lines.size() + 1) + ":9: expected a number");
    Files.writeString(solution, lines.get(0));
    audit(solution, "gradient-descent", "--value=0.9").refuses("ends before the matrix X");
    Files.writeString(solution, "yMat = \n{\n{1,2,");
    audit(solution, "gradient-descent", "--value=0.9").refuses("ends inside yMat");
  }

  @Test
  void aFamilyIsNotOneProgram() {
    Invocation.of("sdp", example("theorems/gradient-descent-tight"), "-o", folder.resolve("p"))
        .refuses("pin the parameters");
  }
}
