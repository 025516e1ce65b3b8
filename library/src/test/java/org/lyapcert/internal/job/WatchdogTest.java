package org.lyapcert.internal.job;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.lyapcert.internal.exact.Budget;
import org.lyapcert.internal.files.UserError;

class WatchdogTest {
  @Test
  void aSearchThatIgnoresItsLimitIsAbandoned() {
    Semaphore stuck = new Semaphore(0);
    String answer =
        Watchdog.within(
            Duration.ZERO,
            state -> {},
            budget -> {
              stuck.acquireUninterruptibly();
              return "done";
            },
            reason -> reason);
    stuck.release();
    assertTrue(answer.contains("time limit"), answer);
    assertTrue(Watchdog.hasAbandoned());
  }

  @Test
  void anInterruptKeepsTheBestResultAndStaysSet() {
    Thread caller = Thread.currentThread();
    String answer =
        Watchdog.within(
            Search.UNLIMITED,
            state -> {},
            budget -> {
              caller.interrupt();
              try {
                for (; ; LockSupport.parkNanos(1_000_000)) budget.check();
              } catch (Budget.Exhausted e) {
                return "the best so far";
              }
            },
            reason -> reason);
    assertTrue(Thread.interrupted());
    assertEquals("the best so far", answer);
  }

  @Test
  void aMistakeReachesTheCaller() {
    assertThrows(
        UserError.class,
        () ->
            Watchdog.within(
                Search.UNLIMITED,
                state -> {},
                budget -> {
                  throw new UserError("no");
                },
                reason -> reason));
  }
}
