package org.lyapcert.internal.search;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.lyapcert.internal.exact.Feasibility;
import org.lyapcert.internal.exact.GiveUp;
import org.lyapcert.internal.family.Polynomials;
import org.lyapcert.internal.family.Sampler;
import org.lyapcert.internal.family.SignSearch;
import org.lyapcert.internal.problem.Goal;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.problem.Position;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.problem.Range;
import org.lyapcert.internal.symbolic.Condition;
import org.lyapcert.internal.symbolic.Equation;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Signs;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.Step;
import org.lyapcert.internal.unroll.Window;

/** What samples tell of a problem's range: whether it is empty, and where to split it. */
final class Ranges {
  private final Problem problem;
  private final Feasibility feasibility;

  Ranges(Problem problem, Feasibility feasibility) {
    this.problem = problem;
    this.feasibility = feasibility;
  }

  void check() {
    Range range = lenient().range();
    if (Sampler.of(range, List.of()).next(Sampler.Style.PLAIN) != null) return;
    Map<String, Condition> prefix = new LinkedHashMap<>();
    for (Map.Entry<String, Condition> condition : range.conditions().entrySet()) {
      prefix.put(condition.getKey(), condition.getValue());
      List<Equation> equations =
          range.equations().stream().filter(e -> prefix.containsKey(e.name())).toList();
      if (isMet(prefix.values(), equations)) continue;
      if (!new SignSearch(feasibility).contradict(prefix, equations)) break;
      Ref ref = Ref.parse(condition.getKey());
      // What only a later step cannot meet is a contradiction about runs, and no mistake in a line.
      if (ref.step() != null && ref.step().offset() > 0) throw new GiveUp(Exhaustion.MESSAGE);
      String label = ref.label().replaceFirst("\\..*", "");
      Position place =
          problem.conditions().stream()
              .filter(r -> r.label().equals(label))
              .map(r -> r.left().position())
              .findFirst()
              .orElse(problem.goal().position());
      throw new InputException(
          place, "the range is empty: no values satisfy this condition and those before it");
    }
    throw new GiveUp(
        "no values were found that satisfy the conditions, so the range may be empty; check each `where`");
  }

  private static boolean isMet(Collection<Condition> conditions, List<Equation> equations) {
    return new Sampler(conditions, equations, List.of(), 0).next(Sampler.Style.PLAIN) != null;
  }

  /** A run that takes every sign on trust. */
  Run lenient() {
    Goal goal = problem.goal();
    return Run.of(
        problem,
        goal.moves()
            ? new Window(Step.K, Math.max(goal.from(), Strategies.firstRegular(problem)), 0, 0, 0)
            : Window.FIXED,
        List.of(),
        new Trust());
  }

  /** Grants a sign that holds somewhere in the range, so that min and max take a real branch. */
  static final class Trust implements Signs {
    private final Set<Scalar> denied = new HashSet<>();

    @Override
    public boolean shows(Condition claim, Map<String, Condition> conditions) {
      return shows(claim, conditions, List.of());
    }

    @Override
    public boolean shows(
        Condition claim, Map<String, Condition> conditions, List<Equation> equations) {
      return denied.contains(claim.value().negate())
          || isMet(
              Stream.concat(conditions.values().stream(), Stream.of(claim)).toList(), equations)
          || !isMet(conditions.values(), equations)
          || !denied.add(claim.value());
    }
  }

  /** A factor of a value that takes both signs on a part of the range, or else any new one. */
  Optional<Scalar> split(Scalar value, List<Scalar> when) {
    Range range = lenient().range();
    Predicate<Scalar> taken =
        side ->
            Sampler.of(
                        range,
                        Stream.concat(
                                when.stream().map(known -> new Condition(known, false)),
                                Stream.of(new Condition(side, true)))
                            .toList())
                    .next(Sampler.Style.PLAIN)
                != null;
    return Polynomials.factors(value).keySet().stream()
        .filter(factor -> !when.contains(factor) && !when.contains(factor.negate()))
        .min(Comparator.comparing(factor -> !taken.test(factor) || !taken.test(factor.negate())));
  }
}
