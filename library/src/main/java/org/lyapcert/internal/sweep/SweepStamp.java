package org.lyapcert.internal.sweep;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.lyapcert.internal.files.ProblemFile;
import org.lyapcert.internal.files.UserError;
import org.lyapcert.internal.files.Workspace;
import org.lyapcert.internal.job.Search;
import org.lyapcert.internal.search.Options;

/**
 * A hidden file beside a sweep's CSV, with a digest of each problem and the flags. Without it, rows
 * about a problem that has since been edited would pass for results about the new one.
 */
final class SweepStamp {
  private final Workspace files;
  private final Path csv;
  private final Path path;
  private final Map<String, String> digests = new LinkedHashMap<>();

  SweepStamp(Workspace files, Path csv, Grid grid, Search search) {
    this.files = files;
    Options options = search.options();
    this.csv = csv;
    this.path = csv.resolveSibling("." + csv.getFileName() + ".sweep");
    String flags =
        new TreeMap<>(search.settings())
            + " "
            + options.lift()
            + " "
            + options.tolerance()
            + " "
            + options.tight();
    for (ProblemFile file : grid.files()) {
      byte[] bytes = (flags + "\n" + file.text()).getBytes(StandardCharsets.UTF_8);
      digests.put(Grid.cell(file), UUID.nameUUIDFromBytes(bytes).toString());
    }
  }

  /** Refuses to resume from rows that answer another question. */
  void check(Consumer<String> warning) {
    if (!files.exists(path)) {
      warning.accept(csv + ": taking its rows to be about these problems and flags");
      return;
    }
    for (String line : files.read(path, 1 << 24).lines().toList()) {
      String[] parts = line.split(" ", 2);
      if (parts.length == 2 && !digests.getOrDefault(parts[1], parts[0]).equals(parts[0]))
        throw UserError.at(
            csv,
            0,
            "cannot resume: "
                + parts[1]
                + " or one of --set, --lift, --tolerance and --tight has changed since it was written",
            SweepFile.ADVICE);
    }
  }

  void write() {
    files.write(
        path,
        digests.entrySet().stream()
            .map(entry -> entry.getValue() + " " + entry.getKey() + "\n")
            .collect(Collectors.joining()));
  }
}
