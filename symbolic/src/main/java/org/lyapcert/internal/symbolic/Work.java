package org.lyapcert.internal.symbolic;

import java.util.function.Supplier;

/**
 * A bound on the total work of reading or checking one input, since sizes that each keep to their
 * limit can still multiply. Work is counted, not timed, so every machine refuses the same inputs.
 * One unit is about one operation on small fractions.
 */
public final class Work {
  private static final ThreadLocal<Work> METER = ThreadLocal.withInitial(Work::new);

  /** Running out of heap is slow, so this refuses sooner; a larger heap may hold more. */
  private static final long KEPT = Math.max(Limits.KEPT, Runtime.getRuntime().maxMemory() / 400);

  private boolean bounded;
  private long left;
  private long kept;

  private Work() {}

  /** Runs a task within {@link Limits#WORK}, or within what is left of an enclosing task's. */
  public static <T> T bounded(Supplier<T> task) {
    return bounded(Limits.WORK, task);
  }

  /** The same with another allowance. */
  public static <T> T bounded(long units, Supplier<T> task) {
    Work meter = METER.get();
    if (meter.bounded) return task.get();
    meter.bounded = true;
    meter.left = units;
    meter.kept = 0;
    try {
      return task.get();
    } catch (OutOfMemoryError e) {
      throw new LimitException("this passes the limit of the memory that Java was given");
    } catch (StackOverflowError e) {
      throw new LimitException("this is nested past the limit of the stack");
    } finally {
      meter.bounded = false;
    }
  }

  /** Counts work that is about to be done; outside a bounded task it is free. */
  public static void spend(long units) {
    Work meter = METER.get();
    if (!meter.bounded) return;
    meter.left -= units;
    if (meter.left < 0)
      throw new LimitException("this passes the limit on the total work of exact arithmetic");
  }

  /** Counts the terms of a combination that stays in memory until the task ends. */
  public static void keep(Linear<?, ?> combination) {
    Work meter = METER.get();
    if (!meter.bounded) return;
    meter.kept += combination.terms().size();
    Limits.check(meter.kept, KEPT, "terms in all named quantities and facts");
  }

  /** The cost of one product of numbers of so many bits. */
  public static long ofProduct(long bits) {
    return 1 + bits / 256 + bits * bits / 131_072;
  }
}
