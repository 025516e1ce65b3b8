package org.lyapcert.internal.process;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class ToolTest {
  @TempDir Path folder;

  private Tool.Output shell(String script, Instant deadline) throws IOException {
    return Tool.onPath("sh")
        .orElseThrow()
        .withDefaults(Map.of("GREETING", "hello"))
        .run(folder, List.of("-c", script), deadline, line -> {});
  }

  @Test
  void givesBothStreamsAndTheExitCode() throws IOException {
    assertEquals(
        new Tool.Output(4, false, "hello\nno\n"),
        shell("echo $GREETING; echo no >&2; exit 4", Instant.MAX));
    assertEquals(Optional.empty(), Tool.in(folder.toString(), "sh"));
  }

  @Test
  void endsAtTheDeadline() throws IOException {
    Tool.Output output = shell("exec sleep 1000", Instant.now());
    assertTrue(output.timedOut());
    assertFalse(output.succeeded());
  }

  @Test
  void endsWhenInterrupted() {
    Thread.currentThread().interrupt();
    assertThrows(InterruptedIOException.class, () -> shell("exec sleep 1000", Instant.MAX));
    assertTrue(Thread.interrupted());
  }
}
