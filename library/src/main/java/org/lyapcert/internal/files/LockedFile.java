package org.lyapcert.internal.files;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** An open file that no other run, in this process or another, can lock until it is closed. */
public final class LockedFile implements AutoCloseable {
  /** On Unix, closing any channel of a file drops the process's lock, so none is opened twice. */
  private static final Set<Path> OPEN = ConcurrentHashMap.newKeySet();

  private final Path path;
  private final FileChannel channel;
  private boolean closed;

  private LockedFile(Path path, FileChannel channel) {
    this.path = path;
    this.channel = channel;
  }

  /** Opens or makes a file; null if another run holds it. */
  public static @Nullable LockedFile open(Path name) throws IOException {
    Path path =
        Files.exists(name)
            ? name.toRealPath()
            : requireNonNull(name.toAbsolutePath().getParent())
                .toRealPath()
                .resolve(name.getFileName());
    if (!OPEN.add(path)) return null;
    FileChannel channel = null;
    try {
      channel = locked(path);
      return channel == null ? null : new LockedFile(path, channel);
    } finally {
      if (channel == null) OPEN.remove(path);
    }
  }

  private static @Nullable FileChannel locked(Path path) throws IOException {
    while (true) {
      Object before = identity(path);
      FileChannel channel =
          FileChannel.open(
              path, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
      boolean taken = isTaken(channel);
      // The last holder may have replaced or deleted the file between the opening and the locking.
      if (!taken && before != null && before.equals(identity(path))) return channel;
      channel.close();
      if (taken) return null;
    }
  }

  private static @Nullable Object identity(Path path) throws IOException {
    try {
      return Objects.requireNonNullElse(
          Files.readAttributes(path, BasicFileAttributes.class).fileKey(), path);
    } catch (NoSuchFileException e) {
      return null;
    }
  }

  private static boolean isTaken(FileChannel channel) {
    try {
      return channel.tryLock() == null;
    } catch (OverlappingFileLockException e) {
      return true;
    } catch (IOException e) {
      return false; // some network file systems have no locks
    }
  }

  public Path path() {
    return path;
  }

  public FileChannel channel() {
    return channel;
  }

  /** Moves another file into its place while the lock still holds, where the system allows. */
  public void replaceWith(Path draft) throws IOException {
    try {
      Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
    } catch (AccessDeniedException e) {
      channel.close(); // Windows replaces no open file
      Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
    }
  }

  @Override
  public void close() throws IOException {
    if (closed) return;
    closed = true;
    try {
      channel.close();
    } finally {
      OPEN.remove(path);
    }
  }
}
