package org.lyapcert.internal.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.lyapcert.internal.files.LockedFile;
import org.lyapcert.internal.files.UserError;
import org.lyapcert.internal.files.Workspace;
import org.lyapcert.internal.report.Verdict;

/**
 * The CSV file of a sweep, which is also its record of what is done. A row is appended as soon as
 * its point is finished, so a kill costs at most a torn last line.
 */
final class SweepFile implements AutoCloseable {
  static final String ADVICE = "choose another file with -o, or replace this one with --restart";
  private static final CSVFormat CSV = CSVFormat.RFC4180;
  private static final Map<String, Verdict> VERDICTS =
      Stream.of(Verdict.PROVED, Verdict.REFUTED, Verdict.UNDECIDED, Verdict.ERROR)
          .collect(Collectors.toMap(Verdict::word, verdict -> verdict));

  /** The columns of a result. Those after the first three are there only if some row needs them. */
  private static final List<String> RESULTS =
      List.of("status", "upper", "lower", "conditions", "formula");

  private static final int ALWAYS = 3;

  /** The result at a point; what there is none of is empty. */
  record Row(
      int index, Verdict verdict, String upper, String lower, String conditions, String formula) {
    List<String> cells() {
      return List.of(verdict.word(), upper, lower, conditions, formula);
    }

    int width() {
      return !formula.isEmpty() ? ALWAYS + 2 : conditions.isEmpty() ? ALWAYS : ALWAYS + 1;
    }
  }

  private final Path path;
  private final Grid grid;
  private final List<String> headers;
  private final LockedFile file;
  private final FileChannel channel;
  private final BitSet present = new BitSet();
  private int width = ALWAYS;

  /** Opens or makes the file, and keeps other sweeps out of it. */
  SweepFile(Workspace files, Path path, Grid grid) throws IOException {
    this.path = path;
    this.grid = grid;
    this.headers =
        IntStream.rangeClosed(ALWAYS, RESULTS.size())
            .mapToObj(n -> line(grid.headings(), RESULTS.subList(0, n)))
            .toList();
    Path real = files.resolve(path);
    if (Files.exists(real) && !Files.isRegularFile(real))
      throw new IOException("a sweep needs a plain file, to resume from");
    LockedFile locked = LockedFile.open(real);
    if (locked == null)
      throw new IOException("another sweep is writing it; give each shard a file of its own");
    this.file = locked;
    this.channel = locked.channel();
  }

  void clear() throws IOException {
    channel.truncate(0);
  }

  /**
   * Reads the rows so far, and counts their points. Nothing is changed unless all of the file
   * belongs to this sweep.
   */
  int read(Consumer<Row> rows) throws IOException {
    long whole = wholeLines();
    BufferedReader reader =
        new BufferedReader(
            new InputStreamReader(Channels.newInputStream(channel.position(0)), UTF_8));
    int number = 1;
    for (String line = reader.readLine(), next; line != null; line = next, number++) {
      next = reader.readLine();
      line = line.replace("\uFEFF", "");
      boolean torn = next == null && whole < channel.size();
      if (number == 1
          && !(torn ? headers.get(headers.size() - 1).startsWith(line) : headers.contains(line)))
        throw foreign(number, "its header is not " + headers.get(0));
      // Shards are joined by putting their files end to end, headers and all.
      if (torn || line.isBlank() || headers.contains(line)) continue;
      Row row = parse(line, number);
      note(row);
      rows.accept(row);
    }
    return present.cardinality();
  }

  /** Makes the file ready for more rows. */
  void resume() throws IOException {
    channel.truncate(wholeLines()).position(channel.size());
    if (channel.size() == 0) write(headers.get(0));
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
    Verdict verdict = cells.size() < at + ALWAYS ? null : VERDICTS.get(cells.get(at));
    if (verdict == null
        || cells.size() > at + RESULTS.size()
        || !cells.subList(at + 1, at + 3).stream()
            .allMatch(cell -> cell.matches("(-?\\d+(\\.\\d+)?(E[+-]?\\d+)?)?")))
      throw foreign(number, "this row is damaged");
    int index = grid.index(cells);
    if (index < 0) throw foreign(number, "this row is not a point of the sweep");
    IntFunction<String> result = i -> at + i < cells.size() ? cells.get(at + i) : "";
    return new Row(
        index, verdict, result.apply(1), result.apply(2), result.apply(3), result.apply(4));
  }

  private void note(Row row) {
    present.set(row.index);
    width = Math.max(width, row.width());
  }

  private UserError foreign(int line, String reason) {
    return UserError.at(path, line, "cannot resume: " + reason, ADVICE);
  }

  void append(Row row) {
    try {
      note(row);
      write(line(row));
    } catch (IOException e) {
      throw UserError.of(path, "write", e);
    }
  }

  private void write(String line) throws IOException {
    for (ByteBuffer rest = UTF_8.encode(line + "\n"); rest.hasRemaining(); ) channel.write(rest);
  }

  private String line(Row row) {
    return line(grid.cells(grid.point(row.index)), row.cells().subList(0, width));
  }

  private static String line(List<String> key, List<String> results) {
    List<String> cells = new ArrayList<>(key);
    cells.addAll(results);
    return CSV.format(cells.toArray());
  }

  /**
   * Puts the rows in the grid's order, each once; no row may follow. They are nearly in order, so
   * few wait at a time.
   */
  void finish(Consumer<Row> sorted) throws IOException {
    Path target = file.path();
    Path draft = target.resolveSibling("." + target.getFileName() + ".sorting");
    try {
      try (FileChannel copy =
              FileChannel.open(
                  draft,
                  StandardOpenOption.CREATE,
                  StandardOpenOption.TRUNCATE_EXISTING,
                  StandardOpenOption.WRITE);
          Writer writer = Channels.newWriter(copy, UTF_8)) {
        writer.write(headers.get(width - ALWAYS) + "\n");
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
      file.replaceWith(draft);
    } catch (IOException | RuntimeException e) {
      Files.deleteIfExists(draft);
      throw e;
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
