package org.lyapcert.internal.certificate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A file is its old text or its new one, whatever happens. */
class AtomicFilesTest {
  @TempDir Path folder;

  private List<Path> files() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }

  @Test
  void anInterruptedThreadStillWritesItsResultAndLeavesNothingElse() throws IOException {
    Path file = folder.resolve("a b.json");
    AtomicFiles.write(file, "old ρ");
    Thread.currentThread().interrupt();
    try {
      AtomicFiles.write(file, "new");
    } finally {
      assertTrue(Thread.interrupted());
    }
    assertEquals("new", Files.readString(file));
    assertEquals(List.of(file), files());
  }

  @Test
  void aFolderOrAMissingOneIsRefused() throws IOException {
    assertThrows(IOException.class, () -> AtomicFiles.write(folder, "text"));
    assertThrows(IOException.class, () -> AtomicFiles.write(folder.resolve("none/a"), "text"));
    assertEquals(List.of(), files());
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aLinkIsWrittenThrough() throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "old");
    Path link = Files.createSymbolicLink(folder.resolve("link"), file);
    AtomicFiles.write(link, "new");
    assertTrue(Files.isSymbolicLink(link));
    assertEquals("new", Files.readString(file));
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aReaderNeverSeesHalfAFile() throws IOException {
    Path file = folder.resolve("file");
    List<String> texts = List.of("a".repeat(200_000), "b".repeat(300_000));
    AtomicFiles.write(file, texts.get(0));
    CompletableFuture<Void> writer =
        CompletableFuture.runAsync(
            () -> {
              try {
                for (int i = 0; i < 20; i++) AtomicFiles.write(file, texts.get(i % 2));
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            });
    while (!writer.isDone()) assertTrue(texts.contains(Files.readString(file)));
    writer.join();
    assertEquals(texts.get(1), Files.readString(file));
    assertEquals(List.of(file), files());
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aPipeIsWrittenToAndNotReplaced() throws IOException, InterruptedException {
    Path pipe = folder.resolve("pipe");
    assertEquals(0, new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor());
    try (FileChannel reader =
        FileChannel.open(pipe, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
      AtomicFiles.write(pipe, "text");
      assertFalse(Files.isRegularFile(pipe));
      assertEquals(4, reader.read(ByteBuffer.allocate(8)));
    }
  }
}
