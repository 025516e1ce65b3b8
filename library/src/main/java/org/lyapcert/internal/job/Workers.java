package org.lyapcert.internal.job;

import java.util.Iterator;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** Works on many items at once, and holds only a few of them at a time. */
public record Workers(int threads) {
  private record Done<T, R>(T item, R result) {}

  public static Workers onAllCores() {
    return new Workers(Runtime.getRuntime().availableProcessors());
  }

  /**
   * Hands each result to {@code done} on the calling thread, as soon as it is ready. An interrupt
   * throws {@link CancellationException}, and no result that it has cut short is handed on.
   */
  public <T, R> void run(Iterator<T> items, Function<T, R> work, BiConsumer<T, R> done) {
    ExecutorService pool = Executors.newFixedThreadPool(threads, Watchdog::thread);
    CompletionService<Done<T, R>> results = new ExecutorCompletionService<>(pool);
    try {
      for (int open = 0; open > 0 || items.hasNext(); open--) {
        for (; open < 2 * threads && items.hasNext(); open++) {
          T item = items.next();
          var unused = results.submit(() -> new Done<>(item, work.apply(item)));
        }
        Done<T, R> next = results.take().get();
        done.accept(next.item, next.result);
      }
    } catch (ExecutionException e) {
      throw Watchdog.unchecked(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    } finally {
      pool.shutdownNow();
    }
  }
}
