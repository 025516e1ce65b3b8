package org.lyapcert.internal.cli;

import org.lyapcert.internal.report.Tally;
import org.lyapcert.internal.report.Verdict;
import org.lyapcert.internal.search.Outcome;

/** The exit codes. */
final class Exit {
  static final int PROVED = 0;
  static final int REFUTED = 1;
  static final int BAD_INPUT = 2;
  static final int UNDECIDED = 3;

  /** Asks the launcher for the optimizing compiler, before any work is done. */
  static final int RUN_AGAIN = 10;

  static final int INTERRUPTED = 130;

  private Exit() {}

  static int of(Outcome.Status status) {
    return switch (status) {
      case PROVED -> PROVED;
      case REFUTED -> REFUTED;
      case UNDECIDED -> UNDECIDED;
    };
  }

  /** The worst news in a table comes first; one without a single verdict is bad input. */
  static int of(Tally rows) {
    if (rows.count(Verdict.REFUTED) > 0) return REFUTED;
    if (rows.count(Verdict.UNDECIDED) > 0) return UNDECIDED;
    return rows.count(Verdict.ERROR) > 0 || rows.count(Verdict.PROVED) == 0 ? BAD_INPUT : PROVED;
  }
}
