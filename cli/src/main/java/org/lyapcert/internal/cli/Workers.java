package org.lyapcert.internal.cli;

import java.util.Iterator;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Works on many items at once, and holds only a few of them at a time. */
final class Workers {
  private record Done<T, R>(T item, R result) {}

  @Option(
      names = "--jobs",
      paramLabel = "N",
      description = "How many rows or points to work on at once (default: all cores).")
  private @Nullable Integer jobs;

  int count() {
    if (jobs == null) return Runtime.getRuntime().availableProcessors();
    if (jobs < 1 || jobs > 4096) throw new UserError("--jobs " + jobs + ": give from 1 to 4096");
    return jobs;
  }

  /** Hands each result to {@code done} on the calling thread, as soon as it is ready. */
  <T, R> void run(Iterator<T> items, Function<T, R> work, BiConsumer<T, R> done) {
    int threads = count();
    ExecutorService pool = Executors.newFixedThreadPool(threads);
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
      if (e.getCause() instanceof Error error) throw error;
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new UserError("lyapcert: interrupted");
    } finally {
      pool.shutdownNow();
    }
  }
}
