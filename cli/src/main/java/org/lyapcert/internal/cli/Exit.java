package org.lyapcert.internal.cli;

import org.lyapcert.internal.search.Outcome;

/** The exit codes. */
final class Exit {
  static final int PROVED = 0;
  static final int REFUTED = 1;
  static final int BAD_INPUT = 2;
  static final int UNDECIDED = 3;

  private Exit() {}

  static int of(Outcome.Status status) {
    return switch (status) {
      case PROVED -> PROVED;
      case REFUTED -> REFUTED;
      case UNDECIDED -> UNDECIDED;
    };
  }
}
