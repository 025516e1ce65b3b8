package org.lyapcert.internal.search;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.lyapcert.internal.encode.Pairs;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.unroll.Call;
import org.lyapcert.internal.unroll.Run;

/**
 * The facts that proofs usually need: between samples taken close in time, and against the
 * solution.
 */
final class Neighbours {
  private Neighbours() {}

  /** The pairs that are at most so many samples apart, and those that begin with a solution. */
  static BitSet within(Run run, Pairs pairs, int reach) {
    return within(run, pairs, reach, reach);
  }

  /** The same, where a pair's second sample may come so far before its first, or after it. */
  static BitSet within(Run run, Pairs pairs, int before, int after) {
    List<Call> samples = pairs.samples();
    boolean[] solution = new boolean[samples.size()];
    int[] position = new int[samples.size()];
    boolean[] end = new boolean[samples.size()];
    for (Oracle oracle : run.problem().oracles().values()) {
      List<Integer> own =
          IntStream.range(0, samples.size())
              .filter(i -> samples.get(i).oracle().equals(oracle))
              .boxed()
              .toList();
      if (own.isEmpty()) continue;
      int resting =
          own.stream().min(Comparator.comparingInt(i -> motion(run, samples.get(i)))).orElseThrow();
      solution[resting] = true;
      List<Integer> moving = own.stream().filter(i -> i != resting).toList();
      for (int i = 0; i < moving.size(); i++) {
        position[moving.get(i)] = i;
        end[moving.get(i)] = i == 0 || i == moving.size() - 1;
      }
    }
    BitSet near = new BitSet();
    for (int p = 0; p < pairs.size(); p++) {
      int a = pairs.first(p);
      int b = pairs.second(p);
      // Of the two facts against the solution, the one at the sample's tangent is the usual one.
      boolean ordered = pairs.isOrdered(p);
      int lag = position[b] - position[a];
      boolean close =
          ordered ? lag >= -before && lag <= after : Math.abs(lag) <= Math.max(before, after);
      near.set(
          p,
          solution[a]
              || (solution[b] ? !ordered || before + after > 2 || (end[a] && before > 0) : close));
    }
    return near;
  }

  /**
   * Least for the sample that is most likely a solution: a declared one, or one outside the steps.
   */
  private static int motion(Run run, Call call) {
    if (call.equals(run.oracles().minimizer(call.oracle()))) return 0;
    return call.ref().step() == null ? 1 : 2;
  }
}
