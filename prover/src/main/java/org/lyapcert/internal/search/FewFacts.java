package org.lyapcert.internal.search;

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
  record Choice(
      NumericGoal goal,
      Program face,
      Minimum minimum,
      Valuation worst,
      BitSet broken,
      double gain) {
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

  /**
   * A gain is such noise if it is this many tolerances at most, and falls so far when the gap does.
   */
  private static final double FAINT = 10;

  private static final double SHRUNK = 0.2;
  private static final double SHARPER = 1e-3;

  private static final double STEEP = 0.25;
  private static final double UNSETTLED = 0.1;

  /** The most rows, as a part of what the entries' side would have, and in all. */
  private static final double WORTHWHILE = 1;

  private static final int MAX_ROWS = 5500;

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
      boolean doubted = best != null && best.isBounded() && best.gain < SLIGHT;
      Choice next = solve(goal, face, tolerance, round, doubted);
      boolean same =
          best != null
              && best.isBounded()
              && next.bound() > best.bound() - tolerance * Math.abs(best.bound());
      if (same && doubted) return !next.minimum.interrupted();
      if (!same || !next.minimum.interrupted()) best = next;
      if (next.minimum.interrupted()) return false;
      if (next.broken.isEmpty()) {
        best = earliest(next, tolerance);
        return true;
      }
      earlier.add(next);
      if (isFalling() && face.rows() <= MAX_ROWS) return false;
      chosen.or(next.broken);
    }
  }

  /** A bound that has fallen steeply twice in a row is of a method that needs most of its facts. */
  private boolean isFalling() {
    int last = earlier.size() - 1;
    return last >= 2
        && IntStream.of(last - 1, last)
            .allMatch(
                i ->
                    earlier.get(i - 1).isBounded()
                        && earlier.get(i - 1).bound() - earlier.get(i).bound()
                            > STEEP * Math.abs(earlier.get(i - 1).bound()));
  }

  /** Solves as accurately as it takes to tell which facts are broken, or else to the tolerance. */
  private Choice solve(NumericGoal goal, Program face, double tolerance, int few, boolean fully) {
    Choice coarse =
        examine(
            goal,
            face,
            Minimum.priced(face, NumericGoal.BOUND, Math.max(COARSE, tolerance), budget),
            few);
    if (coarse.gain >= GROSS && !fully) return coarse;
    Choice fine =
        examine(goal, face, coarse.minimum.refine(tolerance, Precision.DOUBLE, budget), few);
    if (fine.minimum.interrupted() || (fine.gain >= GROSS && !fully)) return fine;
    if (!fine.minimum.converged() && Precision.DOUBLE.andFiner(face.effort()).size() > 1)
      fine =
          examine(goal, face, fine.minimum.refine(tolerance, Precision.DOUBLE_DOUBLE, budget), few);
    if (fine.broken.isEmpty() || fine.gain >= SLIGHT || !fine.minimum.converged()) return fine;
    // What only seems broken shrinks with the gap. The proof is still rounded where it has more
    // room.
    Choice sharp =
        examine(
            goal, face, fine.minimum.refine(SHARPER * tolerance, Precision.DOUBLE, budget), few);
    boolean mended =
        sharp.gain <= tolerance
            || (sharp.gain < SHRUNK * fine.gain && sharp.gain < FAINT * tolerance);
    return new Choice(
        goal, face, fine.minimum, sharp.worst, mended ? new BitSet() : sharp.broken, sharp.gain);
  }

  /** Reads a solve's worst case, and finds the worst few broken facts at each sample. */
  private Choice examine(NumericGoal goal, Program face, Minimum minimum, int few) {
    Prices prices = minimum.prices();
    Valuation worst = goal.identity().worstCase(prices);
    double bound = Math.abs(Approximation.of(minimum.estimate()));
    double[] slacks = pairs.slacks(worst);
    double[] weights = weights(goal, prices);
    IntToDoubleFunction gain = p -> -slacks[p] * weights[pairs.kind(p)];
    double noise = minimum.error() < UNSETTLED * bound ? minimum.error() : 0;
    int[] asFirst = new int[pairs.samples().size()];
    int[] asSecond = new int[asFirst.length];
    BitSet broken = new BitSet();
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
        broken,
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
        return new Choice(choice.goal, choice.face, refined, last.worst, last.broken, 0);
    }
    return last;
  }
}
