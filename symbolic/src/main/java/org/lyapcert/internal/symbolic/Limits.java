package org.lyapcert.internal.symbolic;

/** The stated limits, set well above real use so that hostile input is refused quickly. */
public final class Limits {
  public static final int BITS = 66_500; // 20,000 digits
  public static final int EXPONENT = 10_000;
  public static final int DEGREE = 100;
  public static final int MONOMIALS = 5_000;
  public static final int ROOTS = 8;
  public static final int NESTING = 100;
  public static final int LIFT = 10;
  public static final int HORIZON = 200;
  public static final int FAMILY = 100;
  public static final int PERIOD = 64;
  public static final int BRANCHES = 24;
  public static final int OUTCOMES = 1024;
  public static final int TERMS = 200_000;
  public static final int PROBLEM_BYTES = 8 << 20;
  public static final int TOKENS = 1_500_000;
  public static final int DEPTH = 500;
  public static final int KEPT = 1_500_000;
  public static final long WORK = 50_000_000;

  private Limits() {}

  /** Refuses a size above its limit; {@code what} completes "the limit of N". */
  public static void check(long size, long limit, String what) {
    if (size > limit) {
      throw new LimitException("this passes the limit of " + limit + " " + what);
    }
  }
}
