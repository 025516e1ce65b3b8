package org.lyapcert.internal.search;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.encode.Writing;
import org.lyapcert.internal.exact.Feasibility;
import org.lyapcert.internal.exact.GiveUp;
import org.lyapcert.internal.family.Domain;
import org.lyapcert.internal.problem.Goal;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.problem.UnknownSignException;
import org.lyapcert.internal.symbolic.Scalar;

/** Searches for a proof for all parameters and all k: strategy by strategy, and case by case. */
final class TheoremSearch {
  private static final int MAX_SPLITS = 5;

  private final Options options;
  private final Feasibility feasibility;
  private final List<Certificate.Bound> bounds;
  private final Problem problem;
  private final Ranges ranges;
  private final Strategies strategies;
  private final Map<List<Scalar>, CaseSearch> cases = new LinkedHashMap<>();
  private final Map<List<Scalar>, Scalar> splits = new HashMap<>();

  TheoremSearch(Problem given, Options options) {
    this.options = options;
    this.feasibility = options.feasibility(given);
    SequenceBounds known = new SequenceBounds(given, feasibility);
    this.bounds = known.written();
    this.problem = given.withBounds(known.claims());
    this.ranges = new Ranges(problem, feasibility);
    this.strategies = new Strategies(problem, options);
  }

  /**
   * A theorem about no parameters at all would be true and useless, so an empty range is an error.
   */
  void checkRange() {
    ranges.check();
  }

  /** Whether there is no run to speak of, at any of a few choices of the parameters. */
  boolean contradictory() {
    List<Problem> pinned = Instances.pinned(problem, 4);
    if (!pinned.isEmpty() && pinned.stream().allMatch(each -> Exhaustion.exists(each, feasibility)))
      throw new GiveUp(Exhaustion.MESSAGE);
    return !pinned.isEmpty()
        && pinned.stream()
            .allMatch(
                each ->
                    Instances.runs(each, problem.goal().from(), 1).stream()
                        .anyMatch(run -> Contradiction.exists(run, feasibility)));
  }

  /** A proof by the quick strategies, or by the slow ones that look for the Lyapunov function. */
  Certificate.@Nullable Proof proof(boolean slow) {
    for (Strategies.Strategy strategy : slow ? strategies.slow(isRooted()) : strategies.quick()) {
      if (!strategy.name().isEmpty())
        feasibility.budget().report(() -> "looking for " + strategy.name());
      Map<List<Scalar>, CaseSearch.Proved> proved = new LinkedHashMap<>();
      if (cover(List.of(), strategy, proved)) return write(proved);
    }
    return null;
  }

  /** Whether the points of a step depend on its own root, so that each step of lift adds one. */
  private boolean isRooted() {
    return problem.goal().moves() && !Restart.roots(ranges.lenient()).isEmpty();
  }

  private Certificate.Proof write(Map<List<Scalar>, CaseSearch.Proved> proved) {
    if (problem.goal().kind() == Goal.Kind.RATE && !options.brief())
      proved.replaceAll(
          (when, plain) ->
              Attempt.optional(() -> Optional.of(search(when).withConstant(plain))).orElse(plain));
    List<CaseSearch.Proved> all = List.copyOf(proved.values());
    Certificate.Proof proof =
        Writing.proof(all.get(0).plan(), all.stream().map(CaseSearch.Proved::written).toList());
    return bounds.isEmpty() ? proof : proof.withBounds(bounds);
  }

  /**
   * Which obligation the user's potential fails, and where, in the reading that fails the fewest.
   */
  Optional<String> potentialFailure() {
    return cases.entrySet().stream()
        .filter(part -> !splits.containsKey(part.getKey()))
        .map(part -> Diagnosis.ofPotential(part.getValue(), strategies.readings(part.getValue())))
        .flatMap(Optional::stream)
        .findFirst();
  }

  private boolean cover(
      List<Scalar> when,
      Strategies.Strategy strategy,
      Map<List<Scalar>, CaseSearch.Proved> proved) {
    if (!splits.containsKey(when)) {
      try {
        Optional<CaseSearch.Proved> found = strategy.prove().apply(search(when));
        found.ifPresent(part -> proved.put(when, part));
        return found.isPresent();
      } catch (UnknownSignException e) {
        Scalar split = ranges.split(e.value(), when).orElseThrow(() -> e);
        if (!split.symbols().stream().allMatch(Domain::isParameter)) throw e;
        if (when.size() == MAX_SPLITS)
          throw new GiveUp(
              "min, max and abs split the range more than " + MAX_SPLITS + " times; narrow it");
        splits.put(when, split);
      }
    }
    Scalar split = requireNonNull(splits.get(when));
    return Stream.of(split, split.negate())
        .allMatch(
            side ->
                cover(Stream.concat(when.stream(), Stream.of(side)).toList(), strategy, proved));
  }

  private CaseSearch search(List<Scalar> when) {
    return cases.computeIfAbsent(when, key -> new CaseSearch(problem, key, feasibility));
  }
}
