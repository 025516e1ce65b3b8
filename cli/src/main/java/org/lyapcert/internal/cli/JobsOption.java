package org.lyapcert.internal.cli;

import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.files.UserError;
import org.lyapcert.internal.job.Workers;
import picocli.CommandLine.Option;

/** The flag of the commands that run many searches. */
final class JobsOption {
  @Option(
      names = "--jobs",
      paramLabel = "N",
      description = "How many rows or points to work on at once (default: all cores).")
  private @Nullable Integer jobs;

  Workers workers() {
    if (jobs == null) return Workers.onAllCores();
    if (jobs < 1 || jobs > 4096) throw new UserError("--jobs " + jobs + ": give from 1 to 4096");
    return new Workers(jobs);
  }
}
