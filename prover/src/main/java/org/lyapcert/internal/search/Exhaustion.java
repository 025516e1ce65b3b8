package org.lyapcert.internal.search;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.lyapcert.internal.exact.Feasibility;
import org.lyapcert.internal.family.Orbit;
import org.lyapcert.internal.family.Sampler;
import org.lyapcert.internal.family.SignSearch;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.problem.Range;
import org.lyapcert.internal.problem.Statement;
import org.lyapcert.internal.symbolic.Condition;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.Sequences;
import org.lyapcert.internal.unroll.Step;

/** Tells when the conditions on sequences hold for some steps, but on no endless run. */
final class Exhaustion {
  static final String MESSAGE =
      "no endless run meets the conditions on the sequences, so they contradict each other; check each `where`";

  private static final Rational LATE = Rational.of(1_000_000_000);
  private static final int FOLLOWED = 64;

  private Exhaustion() {}

  /** Whether that is seen to be so, in a problem without parameters. */
  static boolean exists(Problem problem, Feasibility feasibility) {
    if (!problem.goal().moves()
        || problem.conditions().stream().noneMatch(Statement.Relation::moves)) return false;
    Run step;
    try {
      step = Sequences.step(problem, problem.bounds(), new SignSearch(feasibility));
    } catch (InputException e) {
      return false;
    }
    Orbit orbit = new Orbit(Sequences.base(problem, new Ranges.Trust()), step);
    // Starts and recurrences may allow just one run, which is then followed.
    boolean single =
        problem.period() == 1
            && !orbit.starts().isEmpty()
            && orbit.starts().size() == problem.declared(Op.SEQUENCE).size();
    return (single && orbit.follow(Map.of(), FOLLOWED).size() < FOLLOWED)
        || ((!single || step.range().equations().isEmpty())
            && (endsLate(step.range(), feasibility) || runsOut(step)));
  }

  /** The conditions contradict each other at every late step. */
  private static boolean endsLate(Range range, Feasibility feasibility) {
    Condition late = new Condition(Step.K.number().minus(LATE), false);
    if (Sampler.of(range, List.of(late)).next(Sampler.Style.PLAIN) != null) return false;
    Map<String, Condition> all = new LinkedHashMap<>(range.conditions());
    all.put("late", late);
    return new SignSearch(feasibility).contradict(all, range.equations());
  }

  /**
   * A quantity that must stay nonnegative falls at each step by a part of one that never shrinks.
   */
  private static boolean runsOut(Run run) {
    Range range = run.range();
    List<Condition> now =
        range.conditions().values().stream()
            .filter(
                c ->
                    c.value().symbols().stream()
                        .allMatch(
                            s ->
                                s.equals("k")
                                    || (Step.K.equals(Ref.parse(s).step()) && !s.contains("#"))))
            .toList();
    Function<Scalar, Scalar> fall = value -> value.minus(run.coefficient(value, Step.K.plus(1)));
    List<Scalar> steady =
        Stream.concat(
                Stream.of(Rational.ONE),
                now.stream()
                    .filter(Condition::strict)
                    .map(Condition::value)
                    .filter(value -> range.nonnegative(fall.apply(value).negate())))
            .toList();
    List<Condition> closure =
        range.conditions().values().stream().map(c -> new Condition(c.value(), false)).toList();
    for (Condition condition : now) {
      Scalar loss = fall.apply(condition.value());
      for (Scalar floor : range.positive(loss) ? steady : List.<Scalar>of()) {
        Scalar room = loss.minus(floor.over(LATE));
        List<Condition> slower =
            Stream.concat(closure.stream(), Stream.of(new Condition(room.negate(), true))).toList();
        if (new Sampler(slower, range.equations(), List.of(), 0).next(Sampler.Style.PLAIN) == null
            && range.nonnegative(room)) return true;
      }
    }
    return false;
  }
}
