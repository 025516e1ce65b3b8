package org.lyapcert.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/**
 * The CSV file of a sweep, which is also its record of what is done. A row is appended as soon as
 * its point is finished, so a kill costs at most a torn last line.
 */
final class SweepFile implements AutoCloseable {
  static final String BAD = "error";
  static final List<String> STATUSES = List.of("proved", "refuted", "undecided", BAD);
  private static final CSVFormat CSV = CSVFormat.RFC4180;

  /** The result at a point; a number that there is none of is empty. */
  record Row(int index, String status, String upper, String lower) {}

  private final Path path;
  private final Grid grid;
  private final String header;
  private final FileChannel channel;
  private final BitSet present = new BitSet();

  /** Opens or makes the file, and keeps other sweeps out of it. */
  SweepFile(Path path, Grid grid) throws IOException {
    this.path = path;
    this.grid = grid;
    this.header = line(grid.headings(), "status", "upper", "lower");
    if (Files.exists(path) && !Files.isRegularFile(path))
      throw new IOException("a sweep needs a plain file, to resume from");
    this.channel =
        FileChannel.open(
            path, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
    if (isTaken()) {
      channel.close();
      throw new IOException("another sweep is writing it; give each shard a file of its own");
    }
  }

  private boolean isTaken() {
    try {
      return channel.tryLock() == null;
    } catch (OverlappingFileLockException e) {
      return true;
    } catch (IOException e) {
      return false; // some network file systems have no locks
    }
  }

  void clear() throws IOException {
    channel.truncate(0);
  }

  /** Reads the rows so far. Nothing is changed unless all of the file belongs to this sweep. */
  void read(Consumer<Row> rows) throws IOException {
    long whole = wholeLines();
    BufferedReader reader =
        new BufferedReader(
            new InputStreamReader(Channels.newInputStream(channel.position(0)), UTF_8));
    int number = 1;
    for (String line = reader.readLine(), next; line != null; line = next, number++) {
      next = reader.readLine();
      line = line.replace("\uFEFF", "");
      boolean torn = next == null && whole < channel.size();
      if (number == 1 && !(torn ? header.startsWith(line) : header.equals(line)))
        throw foreign(number, "its header is not " + header);
      // Shards are joined by putting their files end to end, headers and all.
      if (torn || line.isBlank() || line.equals(header)) continue;
      Row row = parse(line, number);
      present.set(row.index);
      rows.accept(row);
    }
  }

  /** Makes the file ready for more rows. */
  void resume() throws IOException {
    channel.truncate(wholeLines()).position(channel.size());
    if (channel.size() == 0) write(header);
  }

  private long wholeLines() throws IOException {
    long end = channel.size();
    ByteBuffer last = ByteBuffer.allocate(1);
    while (end > 0 && channel.read(last.clear(), end - 1) == 1 && last.get(0) != '\n') end--;
    return end;
  }

  private Row parse(String line, int number) throws IOException {
    List<String> cells;
    try (CSVParser parser = CSVParser.parse(line, CSV)) {
      cells = parser.iterator().next().toList();
    } catch (UncheckedIOException e) {
      throw foreign(number, "this row is damaged");
    }
    int at = grid.headings().size();
    if (cells.size() != at + 3
        || !STATUSES.contains(cells.get(at))
        || !cells.subList(at + 1, at + 3).stream()
            .allMatch(cell -> cell.matches("(-?\\d+(\\.\\d+)?(E[+-]?\\d+)?)?")))
      throw foreign(number, "this row is damaged");
    int index = grid.index(cells);
    if (index < 0) throw foreign(number, "this row is not a point of the sweep");
    return new Row(index, cells.get(at), cells.get(at + 1), cells.get(at + 2));
  }

  private UserError foreign(int line, String reason) {
    return new UserError(
        path
            + ":"
            + line
            + ":1: cannot resume: "
            + reason
            + "\n  hint: choose another file with -o, or replace this one with --restart");
  }

  void append(Row row) {
    try {
      write(line(row));
      present.set(row.index);
    } catch (IOException e) {
      throw UserError.of(path, "write", e);
    }
  }

  private void write(String line) throws IOException {
    for (ByteBuffer rest = UTF_8.encode(line + "\n"); rest.hasRemaining(); ) channel.write(rest);
  }

  private String line(Row row) {
    return line(grid.cells(grid.point(row.index)), row.status, row.upper, row.lower);
  }

  private static String line(List<String> key, String... results) {
    List<String> cells = new ArrayList<>(key);
    cells.addAll(List.of(results));
    return CSV.format(cells.toArray());
  }

  /**
   * Puts the rows in the grid's order, each once, and closes the file. They are nearly in order, so
   * few wait at a time.
   */
  void finish(Consumer<Row> sorted) throws IOException {
    Path target = path.toRealPath();
    Path draft = target.resolveSibling("." + target.getFileName() + ".sorting");
    try {
      try (FileChannel copy =
              FileChannel.open(
                  draft,
                  StandardOpenOption.CREATE,
                  StandardOpenOption.TRUNCATE_EXISTING,
                  StandardOpenOption.WRITE);
          Writer writer = Channels.newWriter(copy, UTF_8)) {
        writer.write(header + "\n");
        TreeMap<Integer, Row> waiting = new TreeMap<>();
        int[] next = {present.nextSetBit(0)};
        read(
            row -> {
              if (next[0] >= 0 && row.index >= next[0]) waiting.put(row.index, row);
              for (Row ready; (ready = waiting.remove(next[0])) != null; ) {
                try {
                  writer.write(line(ready) + "\n");
                } catch (IOException e) {
                  throw UserError.of(path, "write", e);
                }
                sorted.accept(ready);
                next[0] = present.nextSetBit(next[0] + 1);
              }
            });
        writer.flush();
        copy.force(false);
      }
      channel.close();
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
