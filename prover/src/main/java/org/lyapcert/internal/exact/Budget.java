package org.lyapcert.internal.exact;

import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** The time that a search may take, and where it tells of its progress. */
public final class Budget {
  /** The time is up, or the user has interrupted. */
  public static final class Exhausted extends RuntimeException {
    private static final long serialVersionUID = 1;

    Exhausted(String reason) {
      super(reason, null, false, false);
    }
  }

  private static final long QUIET = Duration.ofSeconds(3).toNanos();

  private static final int LARGE_ROWS = 450;
  private static volatile Runnable beforeLargeSolve = () -> {};

  private final LongSupplier clock;
  private final long start;
  private final long limit;
  private final Consumer<String> progress;
  private long lastReport;

  private volatile boolean cancelled;

  public Budget(Duration limit, Consumer<String> progress) {
    this(limit, progress, System::nanoTime);
  }

  /** The same, on a clock that counts nanoseconds. */
  public Budget(Duration limit, Consumer<String> progress, LongSupplier clock) {
    this.clock = clock;
    this.start = clock.getAsLong();
    this.lastReport = start;
    this.limit = limit.compareTo(Duration.ofDays(3650)) > 0 ? Long.MAX_VALUE : limit.toNanos();
    this.progress = progress;
  }

  public static Budget unlimited() {
    return new Budget(Duration.ofDays(10_000), message -> {});
  }

  /**
   * Has an action run before each solve of this process that is large enough to need an optimizing
   * compiler.
   */
  public static void beforeLargeSolves(Runnable action) {
    beforeLargeSolve = action;
  }

  /** Announces a solve with so many rows. */
  static void foresee(int rows) {
    if (rows >= LARGE_ROWS) beforeLargeSolve.run();
  }

  /** May be called from any thread. */
  public void cancel() {
    cancelled = true;
  }

  public void check() {
    if (cancelled || Thread.currentThread().isInterrupted())
      throw new Exhausted("the search was interrupted");
    if (clock.getAsLong() - start > limit)
      throw new Exhausted("the time limit was reached; raise it with --timeout");
  }

  /** Checks the time, and in a long run says what is being done. */
  public void report(Supplier<String> state) {
    check();
    if (clock.getAsLong() - lastReport < QUIET) return;
    lastReport = clock.getAsLong();
    progress.accept(Duration.ofNanos(lastReport - start).toSeconds() + " s: " + state.get());
  }
}
