package org.lyapcert.internal.export;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lyapcert.internal.files.Workspace;

class ExportTest {
  @Test
  void aSecondExportWaitsUntilTheFirstIsChecked(@TempDir Path folder) throws Exception {
    CountDownLatch waiting = new CountDownLatch(1);
    CompletableFuture<Void> second;
    try (Export first = new Export(Workspace.disk(), folder, state -> {})) {
      first.write(() -> new Project.Coq(Map.of("Proof.v", "first")), null);
      second =
          CompletableFuture.runAsync(
              () -> {
                try (Export export =
                    new Export(Workspace.disk(), folder, state -> waiting.countDown())) {
                  export.write(() -> new Project.Coq(Map.of("Proof.v", "second")), null);
                } finally {
                  waiting.countDown();
                }
              });
      waiting.await();
      assertEquals("first", Files.readString(folder.resolve("Proof.v")));
    }
    second.get();
    assertEquals("second", Files.readString(folder.resolve("Proof.v")));
    assertEquals(List.of("Proof.v"), List.of(folder.toFile().list()));
  }
}
