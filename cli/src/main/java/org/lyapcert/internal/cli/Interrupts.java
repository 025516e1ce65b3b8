package org.lyapcert.internal.cli;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.exact.Budget;
import org.lyapcert.internal.search.Options;

/** Turns Ctrl-C into the end of a search's budget, so that its best result is still written. */
final class Interrupts {
  private static final CompletableFuture<Integer> EXIT = new CompletableFuture<>();
  private static volatile @Nullable Budget current;

  private Interrupts() {}

  /** Installs the handler; only the real process does. */
  static void install() {
    // Apfloat would add a shutdown hook on its first use, which is refused after a signal.
    System.setProperty("apfloat.cleanupAtExit", "false");
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  Budget budget = current;
                  if (budget == null || EXIT.isDone()) return;
                  budget.cancel();
                  Runtime.getRuntime()
                      .halt(EXIT.completeOnTimeout(130, 60, TimeUnit.SECONDS).join());
                }));
  }

  static Options watching(Options options) {
    current = options.budget();
    return options;
  }

  static void exit(int code) {
    EXIT.complete(code);
    System.exit(code);
  }
}
