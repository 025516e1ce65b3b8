package org.lyapcert.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.lyapcert.internal.exact.Budget;
import org.lyapcert.internal.search.Options;
import org.lyapcert.internal.verifier.Verified;

/** After a signal Java is shutting down, and the result must still be checked and written. */
@DisabledOnOs(OS.WINDOWS)
class InterruptsTest {
  /** Waits for the signal to end its budget, and only then uses each library for the first time. */
  static final class Interrupted {
    private Interrupted() {}

    public static void main(String[] args) throws InterruptedException {
      Interrupts.install();
      Budget budget = Interrupts.watching(Options.defaults()).budget();
      System.out.println("ready");
      try {
        while (true) {
          budget.check();
          Thread.sleep(10);
        }
      } catch (Budget.Exhausted e) {
        PrintWriter ignored = new PrintWriter(Writer.nullWriter());
        Interrupts.exit(Main.run(args, ignored, ignored));
      }
    }
  }

  @Test
  void aProofIsFinishedAfterASignal(@TempDir Path folder) throws IOException, InterruptedException {
    Path certificate = folder.resolve("cert.json");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Interrupted.class.getName(),
                "prove",
                "../examples/gradient-descent-n-steps.lyap",
                "--set",
                "N=12",
                "-o",
                certificate.toString())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try (BufferedReader out = process.inputReader(StandardCharsets.UTF_8)) {
      assertEquals("ready", out.readLine());
      process.toHandle().destroy();
      assertEquals(Exit.PROVED, process.waitFor());
    } finally {
      process.destroyForcibly();
    }
    assertEquals(Verified.Verdict.PROVED, Certificates.verify(certificate).verdict());
  }
}
