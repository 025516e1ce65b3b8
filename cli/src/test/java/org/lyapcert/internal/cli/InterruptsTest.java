package org.lyapcert.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.lyapcert.internal.exact.Budget;
import org.lyapcert.internal.files.Certificates;
import org.lyapcert.internal.files.Workspace;
import org.lyapcert.internal.job.Search;
import org.lyapcert.internal.job.Watchdog;
import org.lyapcert.internal.verifier.Verified;

/** After a signal Java is shutting down, and the result must still be checked and written. */
@DisabledOnOs(OS.WINDOWS)
class InterruptsTest {
  /** Waits for the signal to end its budget, and only then uses each library for the first time. */
  static final class Interrupted {
    private Interrupted() {}

    public static void main(String[] args) {
      Lifetime.begin();
      Watchdog.within(Search.UNLIMITED, state -> {}, Interrupted::await, reason -> reason);
      boolean unused = Thread.interrupted();
      Lifetime.end(Invocation.of((Object) args).code());
    }

    private static String await(Budget budget) {
      System.out.println("ready");
      try {
        while (true) {
          budget.check();
          LockSupport.parkNanos(10_000_000);
        }
      } catch (Budget.Exhausted e) {
        return e.getMessage();
      }
    }
  }

  @Test
  void aProofIsFinishedAfterASignal(@TempDir Path folder) throws IOException, InterruptedException {
    Path certificate = folder.resolve("cert.json");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Dlyapcert.exitOffset=100",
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
      assertEquals(100 + Exit.PROVED, process.waitFor());
    } finally {
      process.destroyForcibly();
    }
    assertEquals(
        Verified.Verdict.PROVED, Certificates.verify(Workspace.disk(), certificate).verdict());
  }
}
