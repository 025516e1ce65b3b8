package org.lyapcert.internal.problem;

import org.jspecify.annotations.Nullable;

/**
 * What is to be proved.
 *
 * @param measure the E of a rate, sum or maximum, or the smaller side of a claim
 * @param limit the stated rate, or the larger side of a claim
 * @param from the first step of a claim
 */
public record Goal(Kind kind, Expr measure, @Nullable Expr limit, int from, Position position) {
  /** The four kinds of goal. */
  public enum Kind {
    RATE,
    SUMMABLE,
    MAXIMIZE,
    CLAIM
  }

  /** Whether it speaks of every step, rather than of fixed ones. */
  public boolean moves() {
    return kind == Kind.RATE
        || kind == Kind.SUMMABLE
        || measure.moves()
        || (limit != null && limit.moves());
  }

  /** Whether a number is sought, rather than a yes or no. */
  public boolean seeksValue() {
    return kind == Kind.MAXIMIZE || (kind == Kind.RATE && limit == null);
  }
}
