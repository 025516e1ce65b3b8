package org.lyapcert.internal.cli;

import java.io.Console;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.sweep.Sweep;

/** A bar that redraws itself on a terminal, and in a log takes a line now and then. */
final class ProgressBar implements Sweep.Listener {
  private static final int WIDTH = 30;
  private static final int SHOWN_MISTAKES = 5;

  private final PrintWriter err;
  private final boolean terminal;
  private int total;
  private int resumed;
  private int done;
  private int mistakes;
  private long start;
  private long drawn;

  ProgressBar(PrintWriter err, boolean terminal) {
    this.err = err;
    this.terminal = terminal;
  }

  @Override
  public void start(int resumed, int total) {
    this.resumed = resumed;
    this.done = resumed;
    this.total = total;
    start = System.nanoTime();
    if (resumed > 0) err.println("resuming: " + resumed + " of " + total + " done");
    if (done < total) draw();
  }

  /** Some newer Javas give a console even to a pipe, and only they have a way to ask it. */
  @SuppressWarnings("SystemConsoleNull")
  static boolean onTerminal() {
    Console console = System.console();
    if (console == null) return false;
    try {
      return Console.class.getMethod("isTerminal").invoke(console).equals(true);
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }

  @Override
  public void step(@Nullable String mistake) {
    if (mistake != null && mistakes++ < SHOWN_MISTAKES) warn(mistake);
    done++;
    if (done == total && mistakes > SHOWN_MISTAKES)
      warn("and " + (mistakes - SHOWN_MISTAKES) + " more points with a mistake");
    if (done == total
        || System.nanoTime() - drawn > Duration.ofMillis(terminal ? 100 : 10_000).toNanos()) draw();
  }

  /** Prints a line above the bar. */
  @Override
  public void warn(String text) {
    err.println(terminal ? "\r" + " ".repeat(WIDTH + 45) + "\r" + text : text);
  }

  private void draw() {
    drawn = System.nanoTime();
    int full = (int) ((long) WIDTH * done / total);
    String bar = "[" + "#".repeat(full) + "-".repeat(WIDTH - full) + "] " + done + "/" + total;
    if (done > resumed && done < total) {
      long left = (long) (1e-9 * (drawn - start) / (done - resumed) * (total - done));
      bar +=
          String.format(Locale.ROOT, ", %d:%02d:%02d left", left / 3600, left / 60 % 60, left % 60);
    }
    if (terminal) err.printf("\r%-70s", bar);
    else err.print(bar);
    if (!terminal || done == total) err.println();
    err.flush();
  }
}
