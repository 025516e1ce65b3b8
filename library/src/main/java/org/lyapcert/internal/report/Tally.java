package org.lyapcert.internal.report;

import java.util.EnumMap;
import java.util.Map;

/** How many rows or points have had each verdict. */
public final class Tally {
  private final Map<Verdict, Integer> counts = new EnumMap<>(Verdict.class);
  private int conditional;

  public void add(Verdict verdict, boolean hasConditions) {
    counts.merge(verdict, 1, Integer::sum);
    if (hasConditions && verdict == Verdict.PROVED) conditional++;
  }

  public int count(Verdict verdict) {
    return counts.getOrDefault(verdict, 0);
  }

  public int total() {
    return counts.values().stream().mapToInt(n -> n).sum();
  }

  /** Such as "2 rows: 1 proved, 1 refuted, 0 undecided, 0 bad". */
  public String text(String noun) {
    return total()
        + " "
        + noun
        + (total() == 1 ? ": " : "s: ")
        + count(Verdict.PROVED)
        + " proved"
        + (conditional == 0 ? "" : " (" + conditional + " under a condition)")
        + ", "
        + count(Verdict.REFUTED)
        + " refuted, "
        + count(Verdict.UNDECIDED)
        + " undecided, "
        + count(Verdict.ERROR)
        + " bad"
        + (count(Verdict.MISSING) == 0 ? "" : ", " + count(Verdict.MISSING) + " missing");
  }
}
