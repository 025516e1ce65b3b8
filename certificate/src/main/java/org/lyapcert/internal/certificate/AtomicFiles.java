package org.lyapcert.internal.certificate;

import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Writes a file whole or not at all. */
public final class AtomicFiles {
  private AtomicFiles() {}

  public static void write(Path path, String text) throws IOException {
    write(path, text.getBytes(StandardCharsets.UTF_8));
  }

  public static void write(Path path, byte[] bytes) throws IOException {
    if (Files.isDirectory(path)) throw new IOException("it is a folder");
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      Files.write(path, bytes); // a device or a pipe must not be replaced
      return;
    }
    Path target = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
    Path draft =
        target.resolveSibling(
            ".lyapcert-"
                + ProcessHandle.current().pid()
                + "-"
                + System.nanoTime()
                + "-"
                + Thread.currentThread().getId());
    try {
      // An interrupt would close a channel, and lose the result that it was meant to keep.
      try (FileOutputStream out = new FileOutputStream(Files.createFile(draft).toFile())) {
        out.write(bytes);
        out.getFD().sync();
      }
      Files.move(
          draft, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
