package org.lyapcert.internal.report;

import java.util.Locale;
import org.lyapcert.internal.search.Outcome;

/** The answer at one row of a table or one point of a sweep. */
public enum Verdict {
  PROVED,
  REFUTED,
  UNDECIDED,
  /** Its values make the problem invalid, or cannot be read. */
  ERROR,
  /** It has no number to audit. */
  MISSING;

  public static Verdict of(Outcome outcome) {
    return valueOf(outcome.status().name());
  }

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
