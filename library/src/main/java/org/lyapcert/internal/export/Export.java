package org.lyapcert.internal.export;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.files.LockedFile;
import org.lyapcert.internal.files.UserError;
import org.lyapcert.internal.files.Workspace;

/** A proof assistant's project in a folder, which no other export writes to until it is closed. */
public final class Export implements AutoCloseable {
  private static final long RETRY_MILLIS = 200;

  private final Workspace files;
  private final Path folder;
  private final LockedFile lock;

  /** Makes the folder, and waits its turn: otherwise a check might be of another run's theorem. */
  public Export(Workspace files, Path folder, Consumer<String> progress) {
    this.files = files;
    this.folder = folder;
    files.makeFolder(folder);
    try {
      Path name = files.resolve(folder).resolve(".lyapcert.lock");
      LockedFile locked = LockedFile.open(name);
      if (locked == null) progress.accept("waiting for another export to " + folder);
      for (; locked == null; locked = LockedFile.open(name)) Thread.sleep(RETRY_MILLIS);
      this.lock = locked;
    } catch (IOException e) {
      throw UserError.of(folder, "write", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    }
  }

  /** Any other file in the folder is left alone, and the input is never overwritten. */
  public void write(Project written, @Nullable Path input) {
    Map<String, String> project = written.files();
    for (String name : project.keySet()) {
      Path parent = folder.resolve(name).getParent();
      if (parent != null) files.makeFolder(parent);
      if (input != null) files.checkOutput(folder.resolve(name), input);
    }
    project.forEach((name, text) -> files.write(folder.resolve(name), text));
  }

  @Override
  public void close() {
    try (lock) {
      Files.deleteIfExists(lock.path());
    } catch (IOException e) {
      throw UserError.of(folder, "write", e);
    }
  }
}
