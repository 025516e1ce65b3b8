package org.lyapcert.internal.files;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.certificate.AtomicFiles;
import org.lyapcert.internal.symbolic.Limits;

/**
 * Where one command's files are: on disk from a working folder, or in memory. Messages name a file
 * as the user did.
 */
public final class Workspace {
  private final Path folder;
  private final Map<Path, String> given;
  private final Set<Path> captured;
  private final Map<Path, String> written = new ConcurrentHashMap<>();

  /**
   * @param given texts that are read in place of these files
   * @param captured files whose text is kept for {@link #captured}, and not written
   */
  public Workspace(Path folder, Map<Path, String> given, Set<Path> captured) {
    this.folder = folder;
    this.given = Map.copyOf(given);
    this.captured = Set.copyOf(captured);
  }

  public static Workspace disk() {
    return new Workspace(Path.of(""), Map.of(), Set.of());
  }

  public Path resolve(Path file) {
    return folder.resolve(file);
  }

  public boolean exists(Path file) {
    return given.containsKey(file) || Files.exists(resolve(file));
  }

  public @Nullable String captured(Path file) {
    return written.get(file);
  }

  /** The text of a file of at most so many bytes. */
  public String read(Path file, int limit) {
    return read(file, limit, false);
  }

  public ProblemFile problem(Path file) {
    return new ProblemFile(file, read(file, Limits.PROBLEM_BYTES, true));
  }

  private String read(Path file, int limit, boolean strict) {
    String text = given.get(file);
    if (text != null) {
      checkSize(file, text.length(), limit);
      return text;
    }
    try (InputStream in = Files.newInputStream(resolve(file))) {
      byte[] bytes = in.readNBytes(limit + 1);
      checkSize(file, bytes.length, limit);
      return Encodings.decode(file, bytes, strict);
    } catch (IOException e) {
      throw UserError.of(file, "read", e);
    }
  }

  private static void checkSize(Path file, int size, int limit) {
    if (size > limit)
      throw UserError.at(file, 1, "the file passes the limit of " + (limit >> 20) + " MiB", "");
  }

  /** Writes a file whole or not at all. */
  public void write(Path file, String text) {
    if (captured.contains(file)) written.put(file, text);
    else write(file, text.getBytes(StandardCharsets.UTF_8));
  }

  public void write(Path file, byte[] bytes) {
    try {
      if (captured.contains(file)) throw new IOException("only text can be captured");
      AtomicFiles.write(resolve(file), bytes);
    } catch (IOException e) {
      throw UserError.of(file, "write", e);
    }
  }

  public void makeFolder(Path name) {
    Path path = resolve(name);
    try {
      if (Files.isRegularFile(path)) throw new IOException("it is a file, not a folder");
      if (!Files.isDirectory(path)) Files.createDirectories(path);
    } catch (IOException e) {
      throw UserError.of(name, "write", e);
    }
  }

  /** Refuses, before any work is done, an output that could not be written or that is an input. */
  public void checkOutput(@Nullable Path output, Path input) {
    if (output == null || captured.contains(output)) return;
    Path path = resolve(output);
    try {
      if (Files.isDirectory(path)) throw new IOException("it is a folder");
      if (Files.exists(path)
          && Files.exists(resolve(input))
          && Files.isSameFile(path, resolve(input)))
        throw new IOException("it is the input; choose another name with -o");
      if (!Files.isDirectory(requireNonNull(path.toAbsolutePath().getParent())))
        throw new IOException("its folder does not exist");
    } catch (IOException e) {
      throw UserError.of(output, "write", e);
    }
  }

  /** Refuses two outputs of one name. */
  public void checkApart(@Nullable Path output, @Nullable Path plot) {
    if (output != null
        && plot != null
        && resolve(output)
            .toAbsolutePath()
            .normalize()
            .equals(resolve(plot).toAbsolutePath().normalize()))
      throw new UserError("-o and --plot name the same file");
  }
}
