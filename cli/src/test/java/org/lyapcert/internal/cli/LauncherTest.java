package org.lyapcert.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lyapcert.internal.syntax.Parser;

/** The Unix launcher, with a script in the place of Java. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  @TempDir Path folder;

  private Process launch(String java, String command) throws IOException {
    Path script = Files.createDirectories(folder.resolve("bin")).resolve("java");
    Files.writeString(
        script, "#!/bin/sh\ncase $* in *exitOffset=100*) ;; *) exit 1 ;; esac\n" + java);
    Files.setPosixFilePermissions(script, PosixFilePermissions.fromString("rwx------"));
    ProcessBuilder launcher =
        new ProcessBuilder("sh", "-eu", "src/launcher/lib/launch.sh", command, "p.lyap");
    launcher
        .environment()
        .putAll(
            Map.of(
                "JAVA_HOME",
                folder.toString(),
                "cache",
                folder.toString(),
                "jar",
                script.toString(),
                "options",
                "none"));
    return launcher.redirectError(ProcessBuilder.Redirect.DISCARD).start();
  }

  @ParameterizedTest
  @CsvSource({"100, 0", "101, 1", "102, 2", "103, 3", "0, 2", "1, 2", "3, 2", "137, 137"})
  void onlyACodeOfLyapcertsOwnIsAVerdict(int java, int code) throws Exception {
    assertEquals(code, launch("exit " + java, "prove").waitFor());
  }

  @Test
  void aCommandGetsTheOptimizingCompilerWhenItAsks() throws Exception {
    String java =
        "case $* in *StopAtLevel=1*) exit " + (100 + Exit.RUN_AGAIN) + " ;; *) exit 103 ;; esac";
    assertEquals(Exit.UNDECIDED, launch(java, "sweep").waitFor());
    assertEquals(Exit.UNDECIDED, launch(java, "prove").waitFor());
  }

  @Test
  void inputAndSignalsReachJavaAndItsAnswerComesBack() throws Exception {
    Process process =
        launch(
            "trap 'sleep 0.1; exit 101' TERM; read -r line; echo \"$line\"; while :; do sleep 0.05; done",
            "prove");
    try (BufferedReader out = process.inputReader(StandardCharsets.UTF_8)) {
      process.getOutputStream().write("ready\n".getBytes(StandardCharsets.UTF_8));
      process.getOutputStream().flush();
      assertEquals("ready", out.readLine());
      process.toHandle().destroy();
      assertEquals(Exit.REFUTED, process.waitFor());
    }
  }

  @Test
  void onlyALongHorizonAsksForIt() throws IOException {
    String steps = Files.readString(Invocation.example("gradient-descent-n-steps"));
    assertTrue(JitCompiler.isLarge(Parser.parse(steps, Map.of("N", "160"))));
    assertFalse(JitCompiler.isLarge(Parser.parse(steps, Map.of("N", "5"))));
  }
}
