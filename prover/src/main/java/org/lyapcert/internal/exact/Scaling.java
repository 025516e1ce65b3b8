package org.lyapcert.internal.exact;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.sdp.Approximation;
import org.lyapcert.internal.sdp.Reals;
import org.lyapcert.internal.symbolic.Scalar;

/**
 * Powers of two that bring a program's coefficients near 1.
 *
 * <p>Least squares on their logarithms does not depend on the units, and is right if it succeeds.
 * If it leaves them far apart, some are negligible, and the coefficients alone cannot tell which:
 * in other units it would be others. The first guess is those that are tiny beside the others of
 * their matrix, as written.
 */
final class Scaling {
  /** A fit that leaves more bits than this between the coefficients may be far off. */
  private static final int EVEN_BITS = 8;

  /** A program with more variables than this is one of many steps. */
  private static final int SHORT = 60;

  private static final int LARGE_BITS = 5;

  private final int[] exponents;
  private final int[] blockStart;
  private final int equalityStart;
  private final double @Nullable [] secondGuess;

  private Scaling(
      int[] exponents, int[] blockStart, int equalityStart, double @Nullable [] secondGuess) {
    this.exponents = exponents;
    this.blockStart = blockStart;
    this.equalityStart = equalityStart;
    this.secondGuess = secondGuess;
  }

  static Scaling of(Program program) {
    int equalityStart = program.variables();
    int[] blockStart = new int[program.blocks().size()];
    int count = equalityStart + program.equalities().size();
    for (int b = 0; b < blockStart.length; b++) {
      blockStart[b] = count;
      count += program.blocks().get(b).size();
    }
    Coefficients all = new Coefficients(count);
    BitSet indices = new BitSet();
    for (int e = 0; e < program.equalities().size(); e++)
      all.add(program.equalities().get(e), equalityStart + e, equalityStart + e);
    for (int b = 0; b < blockStart.length; b++) {
      Block block = program.blocks().get(b);
      if (block.size() > 1) indices.set(blockStart[b], blockStart[b] + block.size());
      for (int i = 0; i < block.size(); i++) {
        for (int j = 0; j <= i; j++) all.add(block.get(i, j), blockStart[b] + i, blockStart[b] + j);
      }
    }
    double[] balanced = all.balance();
    // With few facts, weights that decay geometrically can be fitted exactly, and the fit is far
    // off.
    if (MultiplierSide.suits(program))
      return new Scaling(
          rounded(all.equilibrate(new double[count])), blockStart, equalityStart, balanced);
    if (all.spread(balanced) <= EVEN_BITS)
      return new Scaling(rounded(balanced), blockStart, equalityStart, null);

    // With many, they pull any least-squares fit off.
    boolean decays = program.variables() > SHORT && all.largest(balanced) > LARGE_BITS;
    return new Scaling(
        rounded(
            decays
                ? all.equilibrate(new double[count])
                : all.balanceLargeAt(all.equilibrate(all.byMatrices(indices)))),
        blockStart,
        equalityStart,
        balanced);
  }

  private static int[] rounded(double[] exponents) {
    return Arrays.stream(exponents).mapToInt(value -> (int) Math.round(value)).toArray();
  }

  /** The plain least-squares fit, if this is a guess that differs from it. */
  @Nullable Scaling secondGuess() {
    return secondGuess == null
        ? null
        : new Scaling(rounded(secondGuess), blockStart, equalityStart, null);
  }

  /**
   * The scaling that brings to 1 the largest term of each diagonal entry at a point, and then the
   * largest coefficient of each variable and equality.
   *
   * @param point the variables, in the present scaling
   */
  Scaling around(Program program, Reals point) {
    int[] next = exponents.clone();
    int[] largest = new int[equalityStart];
    Arrays.fill(largest, Integer.MIN_VALUE);
    for (int b = 0; b < blockStart.length; b++) {
      Block block = program.blocks().get(b);
      for (int i = 0; i < block.size(); i++) {
        next[blockStart[b] + i] =
            -block.get(i, i).terms().entrySet().stream()
                    .filter(term -> point.get(term.getKey()) != 0)
                    .mapToInt(
                        term ->
                            magnitude(term.getValue())
                                + exponents[term.getKey()]
                                + Math.getExponent(point.get(term.getKey())))
                    .max()
                    .orElse(-2 * index(b, i))
                / 2;
        for (int j = 0; j <= i; j++) {
          int shift = next[blockStart[b] + i] + next[blockStart[b] + j];
          block
              .get(i, j)
              .terms()
              .forEach((v, c) -> largest[v] = Math.max(largest[v], magnitude(c) + shift));
        }
      }
    }
    for (int v = 0; v < equalityStart; v++) {
      if (largest[v] != Integer.MIN_VALUE) next[v] = -largest[v];
    }
    for (int e = 0; e < program.equalities().size(); e++)
      next[equalityStart + e] =
          -program.equalities().get(e).terms().entrySet().stream()
                  .mapToInt(term -> magnitude(term.getValue()) + next[term.getKey()])
                  .max()
                  .orElse(0)
              / 2;
    return new Scaling(next, blockStart, equalityStart, null);
  }

  private static int magnitude(Scalar value) {
    return Math.getExponent(Approximation.of(value));
  }

  /** A variable is 2^this times its scaled value. */
  int variable(int j) {
    return exponents[j];
  }

  int equality(int e) {
    return 2 * exponents[equalityStart + e];
  }

  /** A scaled block is D S D, where D has 2^this on its diagonal. */
  int index(int block, int i) {
    return exponents[blockStart[block] + i];
  }
}
