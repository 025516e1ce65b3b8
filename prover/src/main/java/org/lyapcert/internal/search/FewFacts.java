package org.lyapcert.internal.search;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.encode.Frame;
import org.lyapcert.internal.encode.Pairs;
import org.lyapcert.internal.encode.Valuation;
import org.lyapcert.internal.exact.Budget;
import org.lyapcert.internal.exact.Minimum;
import org.lyapcert.internal.exact.Presolve;
import org.lyapcert.internal.exact.Prices;
import org.lyapcert.internal.exact.Program;
import org.lyapcert.internal.sdp.Approximation;
import org.lyapcert.internal.sdp.Precision;
import org.lyapcert.internal.unroll.Citation;

/**
 * Chooses the facts for a maximum over a long run. It starts with neighbouring samples and the
 * solution, and adds what the worst case of those breaks, until it breaks nothing that matters.
 */
final class FewFacts {
  /**
   * A choice of facts, solved.
   *
   * @param gain the part of the bound that the most broken of the other facts might take off
   */
  record Choice(NumericGoal goal, Program face, Minimum minimum, Valuation worst, double gain) {
    double bound() {
      return Approximation.of(minimum.estimate());
    }

    /** Whether the solver has found a bound at all. */
    boolean isBounded() {
      return minimum.error() < UNSETTLED * Math.abs(bound());
    }
  }

  /**
   * A fact that is grossly broken shows long before the gap is closed: at this gap, by this gain.
   */
  private static final double COARSE = 1e-3;

  private static final double GROSS = 0.05;

  /**
   * A degenerate worst case is known only to the root of the gap, and seems to break facts by that.
   */
  private static final double SLIGHT = 1e-3;

  private static final double UNSETTLED = 0.1;

  /** The most rows, as a part of what the entries' side would have, and in all. */
  private static final double WORTHWHILE = 1;

  private static final int MAX_ROWS = 5000;

  /** The furthest that neighbours reach when there is no worst case to ask. */
  private static final int MAX_REACH = 4;

  private final Frame frame;
  private final Pairs pairs;
  private final Budget budget;
  private final BitSet chosen = new BitSet();
  private final List<Choice> earlier = new ArrayList<>();
  private @Nullable Choice best;

  FewFacts(Frame sparse, Pairs pairs, Budget budget) {
    this.frame = sparse;
    this.pairs = pairs;
    this.budget = budget;
  }

  /** The choice with the least bound so far; it outlasts a search that runs out of time. */
  @Nullable Choice best() {
    return best;
  }

  /** Whether {@link #best} now gives the bound of all facts, to a relative tolerance. */
  boolean search(double tolerance) {
    int reach = 1;
    chosen.or(Neighbours.within(frame.run(), pairs, reach));
    for (int round = 1; ; round++) {
      NumericGoal goal =
          new NumericGoal(frame.with(chosen.stream().mapToObj(pairs::citation).toList()));
      Program face = Presolve.reduce(goal.program());
      if (face.isEmpty()) {
        reach *= 2;
        if (reach > MAX_REACH) return false;
        chosen.or(Neighbours.within(frame.run(), pairs, reach));
        continue;
      }
      if (face.rows() <= BoundSearch.CHEAP_ROWS
          || face.multipliers() > Math.min(MAX_ROWS, WORTHWHILE * face.rows())) return false;
      BitSet broken = new BitSet();
      Choice next =
          examine(
              goal,
              face,
              Minimum.priced(face, NumericGoal.BOUND, Math.max(COARSE, tolerance), budget),
              round,
              broken);
      if (next.gain < GROSS)
        next =
            examine(
                goal,
                face,
                next.minimum.refine(tolerance, Precision.DOUBLE, budget),
                round,
                broken);
      if (next.gain < GROSS
          && !next.minimum.converged()
          && !next.minimum.interrupted()
          && Precision.DOUBLE.andFiner(face.effort()).size() > 1)
        next =
            examine(
                goal,
                face,
                next.minimum.refine(tolerance, Precision.DOUBLE_DOUBLE, budget),
                round,
                broken);
      boolean same =
          best != null
              && best.isBounded()
              && next.bound() > best.bound() - tolerance * Math.abs(best.bound());
      if (same && requireNonNull(best).gain < SLIGHT) return !next.minimum.interrupted();
      if (!same || !next.minimum.interrupted()) best = next;
      if (next.minimum.interrupted()) return false;
      if (broken.isEmpty()) {
        best = earliest(next, tolerance);
        return true;
      }
      earlier.add(next);
      chosen.or(broken);
    }
  }

  /** Reads a solve's worst case, and finds the worst few broken facts at each sample. */
  private Choice examine(NumericGoal goal, Program face, Minimum minimum, int few, BitSet broken) {
    Prices prices = minimum.prices();
    Valuation worst = goal.identity().worstCase(prices);
    double bound = Math.abs(Approximation.of(minimum.estimate()));
    double[] slacks = pairs.slacks(worst);
    double[] weights = weights(goal, prices);
    IntToDoubleFunction gain = p -> -slacks[p] * weights[pairs.kind(p)];
    double noise = minimum.error() < UNSETTLED * bound ? minimum.error() : 0;
    int[] asFirst = new int[pairs.samples().size()];
    int[] asSecond = new int[asFirst.length];
    broken.clear();
    List<Integer> worstFirst =
        IntStream.range(0, slacks.length)
            .filter(p -> !chosen.get(p) && gain.applyAsDouble(p) > noise)
            .boxed()
            .sorted(Comparator.comparingDouble(p -> -gain.applyAsDouble(p)))
            .toList();
    for (int p : worstFirst) {
      if (asFirst[pairs.first(p)] >= few && asSecond[pairs.second(p)] >= few) continue;
      asFirst[pairs.first(p)]++;
      asSecond[pairs.second(p)]++;
      broken.set(p);
    }
    return new Choice(
        goal,
        face,
        minimum,
        worst,
        broken.isEmpty() ? 0 : gain.applyAsDouble(worstFirst.get(0)) / bound);
  }

  /**
   * For each rule, the multiplier that a broken fact might get: the largest that one has. An idle
   * rule's are about the gap over their slacks, so its facts count once they are broken by as much.
   */
  private double[] weights(NumericGoal goal, Prices prices) {
    double[] weights = new double[pairs.kinds()];
    Map<Citation, Integer> multipliers = goal.identity().multipliers();
    chosen.stream()
        .forEach(
            p -> {
              Integer variable = multipliers.get(pairs.citation(p));
              if (variable != null)
                weights[pairs.kind(p)] =
                    Math.max(weights[pairs.kind(p)], Math.abs(prices.variable(variable)));
            });
    return weights;
  }

  /** Facts are often added only to pin down the worst case; the proof can do without those. */
  private Choice earliest(Choice last, double tolerance) {
    double limit = last.bound() + tolerance / 2 * Math.abs(last.bound());
    for (Choice choice : earlier) {
      if (!choice.isBounded() || choice.bound() - choice.minimum.error() > last.bound()) continue;
      Minimum refined = choice.minimum.refine(tolerance, Precision.DOUBLE, budget);
      if (refined.converged() && Approximation.of(refined.estimate()) <= limit)
        return new Choice(choice.goal, choice.face, refined, last.worst, 0);
    }
    return last;
  }
}
