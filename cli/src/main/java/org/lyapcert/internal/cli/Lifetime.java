package org.lyapcert.internal.cli;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.lyapcert.internal.job.Watchdog;

/** How the process ends: by itself, at a signal, or with the launcher that started it. */
final class Lifetime {
  /**
   * Java itself exits with 0 or 1 for reasons that are no verdict. So a launcher asks for this to
   * be added to our codes, and takes it off again.
   */
  private static final int OFFSET = Integer.getInteger("lyapcert.exitOffset", 0);

  private static final Duration TO_TIDY_UP = Duration.ofSeconds(2);
  private static final long WATCH_MILLIS = 500;
  private static final CompletableFuture<Integer> EXIT = new CompletableFuture<>();

  private Lifetime() {}

  /**
   * From now on, Ctrl-C and SIGTERM interrupt this thread, and its best result is still written.
   */
  static void begin() {
    // Apfloat would add a shutdown hook on its first use, which is refused after a signal.
    System.setProperty("apfloat.cleanupAtExit", "false");
    Thread command = Thread.currentThread();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(command)));
    if (OFFSET != 0) Watchdog.thread(Lifetime::followLauncher).start();
  }

  static void end(int code) {
    EXIT.complete(code);
    System.exit(code == Exit.INTERRUPTED ? code : OFFSET + code);
  }

  /** Without a result, Java's own code for the signal stands. */
  private static void stop(Thread command) {
    Duration patience =
        Watchdog.isWatching() ? Watchdog.LONGEST_GRACE.plus(TO_TIDY_UP) : TO_TIDY_UP;
    if (!EXIT.isDone()) command.interrupt();
    int code =
        EXIT.completeOnTimeout(Exit.INTERRUPTED, patience.toMillis(), TimeUnit.MILLISECONDS).join();
    if (code != Exit.INTERRUPTED) Runtime.getRuntime().halt(OFFSET + code);
  }

  /** A launcher that is killed outright cannot pass the signal on. */
  private static void followLauncher() {
    Optional<ProcessHandle> launcher = ProcessHandle.current().parent();
    try {
      while (launcher.equals(ProcessHandle.current().parent())) Thread.sleep(WATCH_MILLIS);
    } catch (InterruptedException e) {
      return;
    }
    ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
    Runtime.getRuntime().halt(Exit.INTERRUPTED);
  }
}
