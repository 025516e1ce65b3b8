package org.lyapcert.internal.coq;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.lyapcert.internal.process.Tool;

/** Finding and running the compiler, with a script in its place. */
@DisabledOnOs(OS.WINDOWS)
final class CoqcTest {
  @TempDir Path folder;

  private Coqc installed(String name, String script) throws IOException {
    Path program = Files.writeString(folder.resolve(name), "#!/bin/sh\n" + script + "\n");
    assertTrue(program.toFile().setExecutable(true));
    Files.writeString(folder.resolve("Proof.v"), "");
    return Coqc.in(folder.toString()).orElseThrow();
  }

  @Test
  void rocqIsFoundWhereThereIsNoCoqc() throws Exception {
    assertTrue(Coqc.in(folder.toString()).isEmpty());
    assertEquals(
        "compile -q -noglob -Q . Lyapcert Proof.v\n",
        installed("rocq", "echo \"$@\"").compile(folder, List.of("Proof.v"), Workshop.PATIENCE));
  }

  @Test
  void theTimeLimitNamesTheFile() throws Exception {
    Coqc slow = installed("coqc", "exec sleep 600");
    Tool.Failure failure =
        assertThrows(
            Tool.Failure.class, () -> slow.compile(folder, List.of("Proof.v"), Duration.ZERO));
    assertEquals("Coq did not finish Proof.v within the time limit", failure.getMessage());
  }
}
