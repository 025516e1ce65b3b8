package org.lyapcert.internal.export;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.files.LockedFile;
import org.lyapcert.internal.files.UserError;
import org.lyapcert.internal.files.Workspace;

/**
 * A proof assistant's project in a folder. No other export writes there until this is closed, or a
 * check might be of another run's theorem.
 */
public final class Export implements AutoCloseable {
  private static final long RETRY_MILLIS = 200;

  private final Workspace files;
  private final Path folder;
  private final Consumer<String> progress;
  private @Nullable LockedFile lock;

  public Export(Workspace files, Path folder, Consumer<String> progress) {
    this.files = files;
    this.folder = folder;
    this.progress = progress;
  }

  /**
   * Waits its turn, and writes a project, which may depend on what the folder then holds. Any other
   * file there is left alone, and the input is never overwritten.
   */
  public Project write(Supplier<Project> maker, @Nullable Path input) {
    // What cannot be exported leaves no folder behind.
    Project early = files.exists(folder) ? null : maker.get();
    files.makeFolder(folder);
    try {
      lock = awaitTurn();
      Project project = early != null && holdsOnlyTheLock() ? early : maker.get();
      for (String name : project.files().keySet()) {
        Path parent = folder.resolve(name).getParent();
        if (parent != null) files.makeFolder(parent);
        if (input != null) files.checkOutput(folder.resolve(name), input);
      }
      project.files().forEach((name, text) -> files.write(folder.resolve(name), text));
      for (String name : project.stale()) Files.deleteIfExists(files.resolve(folder).resolve(name));
      return project;
    } catch (IOException e) {
      throw UserError.of(folder, "write", e);
    }
  }

  private LockedFile awaitTurn() throws IOException {
    Path name = files.resolve(folder).resolve(".lyapcert.lock");
    LockedFile locked = LockedFile.open(name);
    if (locked == null) progress.accept("waiting for another export to " + folder);
    try {
      for (; locked == null; locked = LockedFile.open(name)) Thread.sleep(RETRY_MILLIS);
      return locked;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    }
  }

  private boolean holdsOnlyTheLock() throws IOException {
    try (Stream<Path> entries = Files.list(files.resolve(folder))) {
      return entries.limit(2).count() == 1;
    }
  }

  @Override
  public void close() {
    if (lock == null) return;
    try (LockedFile held = lock) {
      lock = null;
      Files.deleteIfExists(held.path());
    } catch (IOException e) {
      throw UserError.of(folder, "write", e);
    }
  }
}
