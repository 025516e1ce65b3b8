package org.lyapcert.internal.job;

import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.exact.Budget;

/**
 * Holds a search to its time limit and to interrupts, even while a library ignores both. The search
 * runs on a thread of its own, which is abandoned if it does not stop soon after it is told to.
 */
public final class Watchdog {
  /** The most time that a stopped search gets, to round and verify the best that it has found. */
  public static final Duration LONGEST_GRACE = Duration.ofSeconds(15);

  private static final long SHORTEST_GRACE = Duration.ofSeconds(3).toNanos();
  private static final long LONGEST_SILENCE = Duration.ofSeconds(10).toNanos();
  private static final long POLL_MILLIS = 50;
  private static final long STACK_BYTES = 16 << 20;

  private static final ExecutorService THREADS = Executors.newCachedThreadPool(Watchdog::thread);
  private static final AtomicInteger WATCHED = new AtomicInteger();
  private static final AtomicInteger ABANDONED = new AtomicInteger();

  private final long start = System.nanoTime();
  private final Consumer<String> progress;
  private final Budget budget;
  private volatile long lastHeard = start;
  private boolean interrupted;

  private Watchdog(Duration limit, Consumer<String> progress) {
    this.progress = progress;
    this.budget = new Budget(limit, this::say);
  }

  /** A thread with room for the deepest expression, which does not keep Java alive. */
  public static Thread thread(Runnable work) {
    Thread thread = new Thread(null, work, "lyapcert", STACK_BYTES);
    thread.setDaemon(true);
    return thread;
  }

  /**
   * The result of a search, or else what {@code abandoned} makes of the reason why it had to stop.
   * An interrupt stops it as the limit does, and stays set.
   */
  public static <T> T within(
      Duration limit,
      Consumer<String> progress,
      Function<Budget, T> search,
      Function<String, T> abandoned) {
    Watchdog watchdog = new Watchdog(limit, progress);
    WATCHED.incrementAndGet();
    try {
      return watchdog.watch(search, abandoned);
    } catch (ExecutionException e) {
      throw unchecked(e);
    } finally {
      WATCHED.decrementAndGet();
      if (watchdog.interrupted) Thread.currentThread().interrupt();
    }
  }

  /** Whether a search is under way, which would have a result if it were interrupted. */
  public static boolean isWatching() {
    return WATCHED.get() > 0;
  }

  /** Whether a search has been abandoned. It may use a core until the process ends. */
  public static boolean hasAbandoned() {
    return ABANDONED.get() > 0;
  }

  private <T> T watch(Function<Budget, T> search, Function<String, T> abandoned)
      throws ExecutionException {
    if (Thread.interrupted()) cancel();
    Future<T> result = THREADS.submit(() -> search.apply(budget));
    String reason = null;
    long deadline = 0;
    while (reason == null || System.nanoTime() - deadline < 0) {
      try {
        return result.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
      } catch (InterruptedException e) {
        cancel();
      } catch (TimeoutException e) {
        if (System.nanoTime() - lastHeard > LONGEST_SILENCE)
          say(Duration.ofNanos(System.nanoTime() - start).toSeconds() + " s: still searching");
      }
      if (reason != null) continue;
      reason = reasonToStop();
      deadline = System.nanoTime() + grace();
    }
    result.cancel(true);
    ABANDONED.incrementAndGet();
    return abandoned.apply(reason);
  }

  /** A long search has a large result to check. */
  private long grace() {
    return Math.min(SHORTEST_GRACE + (System.nanoTime() - start) / 10, LONGEST_GRACE.toNanos());
  }

  private void cancel() {
    interrupted = true;
    budget.cancel();
  }

  private @Nullable String reasonToStop() {
    try {
      if (Thread.interrupted()) cancel();
      budget.check();
      return null;
    } catch (Budget.Exhausted e) {
      return e.getMessage();
    }
  }

  private void say(String state) {
    lastHeard = System.nanoTime();
    progress.accept(state);
  }

  /** What went wrong on another thread, as it would have on this one. */
  static RuntimeException unchecked(ExecutionException e) {
    if (e.getCause() instanceof Error error) throw error;
    return e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
  }
}
