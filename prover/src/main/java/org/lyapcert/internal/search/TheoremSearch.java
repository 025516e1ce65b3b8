package org.lyapcert.internal.search;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.encode.Frame;
import org.lyapcert.internal.encode.Shape;
import org.lyapcert.internal.encode.Writing;
import org.lyapcert.internal.exact.Feasibility;
import org.lyapcert.internal.exact.GiveUp;
import org.lyapcert.internal.family.Polynomials;
import org.lyapcert.internal.family.Sampler;
import org.lyapcert.internal.family.SignSearch;
import org.lyapcert.internal.problem.Condition;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Goal;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Position;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.problem.Statement;
import org.lyapcert.internal.problem.UnknownSignException;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.unroll.Combination;
import org.lyapcert.internal.unroll.Induction;
import org.lyapcert.internal.unroll.Lyapunov;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.Step;
import org.lyapcert.internal.unroll.Window;

/**
 * Searches for a proof for all parameters and all k: shapes of proof in order of cost, case by
 * case.
 */
final class TheoremSearch {
  private static final int MAX_SPLITS = 5;

  /** How to prove one case. All cases of a proof use the same windows. */
  private record Strategy(Function<CaseSearch, Optional<CaseSearch.Proved>> prove) {}

  private final Problem problem;
  private final Goal goal;
  private final Options options;
  private final Feasibility feasibility;
  private final Map<List<Scalar>, CaseSearch> cases = new HashMap<>();

  TheoremSearch(Problem problem, Options options) {
    this.problem = problem;
    this.goal = problem.goal();
    this.options = options;
    this.feasibility = options.feasibility(problem);
  }

  /**
   * A theorem about no parameters at all would be true and useless, so an empty range is an error.
   */
  void checkRange() {
    Map<String, Condition> conditions = lenient().range().conditions();
    if (new Sampler(conditions.values(), List.of(), 0).next(Sampler.Style.PLAIN) != null) return;
    Map<String, Condition> prefix = new LinkedHashMap<>();
    for (Map.Entry<String, Condition> condition : conditions.entrySet()) {
      prefix.put(condition.getKey(), condition.getValue());
      if (new Sampler(prefix.values(), List.of(), 0).next(Sampler.Style.PLAIN) != null) continue;
      if (!new SignSearch(feasibility).contradict(prefix)) break;
      String label = Ref.parse(condition.getKey()).label().replaceFirst("\\..*", "");
      Position place =
          Stream.concat(problem.statements().stream(), problem.step().stream())
              .filter(s -> s instanceof Statement.Relation r && r.label().equals(label))
              .map(s -> s.expressions().get(0).position())
              .findFirst()
              .orElse(goal.position());
      throw new InputException(
          place, "the range is empty: no values satisfy this condition and those before it");
    }
    throw new GiveUp(
        "no values were found that satisfy the conditions, so the range may be empty; check each `where`");
  }

  /** A run that takes every sign on trust, for its conditions alone. */
  private Run lenient() {
    Window window = goal.moves() ? new Window(Step.K, goal.from(), 0, 0, 0) : Window.FIXED;
    Set<Scalar> denied = new HashSet<>();
    return Run.of(
        problem,
        window,
        List.of(),
        (claim, conditions) -> {
          // Of the two branches of a min or max, take one that holds somewhere in the range.
          List<Condition> all =
              Stream.concat(conditions.values().stream(), Stream.of(claim)).toList();
          return denied.contains(claim.value().negate())
              || new Sampler(all, List.of(), 0).next(Sampler.Style.PLAIN) != null
              || new Sampler(conditions.values(), List.of(), 0).next(Sampler.Style.PLAIN) == null
              || !denied.add(claim.value());
        });
  }

  /** Whether the assumptions contradict each other at a plain choice of the parameters. */
  boolean contradictory() {
    return Instances.symbols(problem, goal.from(), 1).stream()
        .anyMatch(
            symbols ->
                Contradiction.exists(Refuter.run(problem, goal.from(), symbols), feasibility));
  }

  /** A proof by the quick strategies, or by the slow ones that look for the Lyapunov function. */
  Certificate.@Nullable Proof proof(boolean slow) {
    for (Strategy strategy :
        goal.kind() == Goal.Kind.CLAIM ? claimStrategies(slow) : decayStrategies(slow)) {
      List<CaseSearch.Proved> proved = new ArrayList<>();
      if (cover(List.of(), strategy, proved))
        return Writing.proof(
            proved.get(0).plan(), proved.stream().map(CaseSearch.Proved::written).toList());
    }
    return null;
  }

  String note() {
    return problem.potential() == null
        ? "no proof and no counterexample was found; try giving a `potential`, a narrower range, or --set to see whether an instance holds"
        : "the potential does not prove the goal, and no counterexample was found; check it, narrow the range, or leave it out so that one is sought";
  }

  private boolean cover(List<Scalar> when, Strategy strategy, List<CaseSearch.Proved> proved) {
    try {
      return strategy.prove.apply(search(when)).map(proved::add).orElse(false);
    } catch (UnknownSignException e) {
      List<String> parameters = problem.declared(Op.PARAMETER).stream().map(Expr::name).toList();
      Scalar split = split(e.value(), when).orElseThrow(() -> e);
      if (!parameters.containsAll(split.symbols())) throw e;
      if (when.size() == MAX_SPLITS)
        throw new GiveUp(
            "min, max and abs split the range more than " + MAX_SPLITS + " times; narrow it");
      return Stream.of(split, split.negate())
          .allMatch(
              side ->
                  cover(Stream.concat(when.stream(), Stream.of(side)).toList(), strategy, proved));
    }
  }

  private CaseSearch search(List<Scalar> when) {
    return cases.computeIfAbsent(when, key -> new CaseSearch(problem, key, feasibility));
  }

  /** A factor of a value that takes both signs on this part of the range. */
  private Optional<Scalar> split(Scalar value, List<Scalar> when) {
    List<Condition> known =
        Stream.concat(
                lenient().range().conditions().values().stream(),
                when.stream().map(side -> new Condition(side, false)))
            .toList();
    return Polynomials.factors(value).keySet().stream()
        .filter(factor -> !when.contains(factor) && !when.contains(factor.negate()))
        .min(
            Comparator.comparing(
                factor ->
                    !Stream.of(factor, factor.negate())
                        .allMatch(
                            side ->
                                new Sampler(
                                            Stream.concat(
                                                    known.stream(),
                                                    Stream.of(new Condition(side, true)))
                                                .toList(),
                                            List.of(),
                                            0)
                                        .next(Sampler.Style.PLAIN)
                                    != null)));
  }

  private List<Strategy> decayStrategies(boolean slow) {
    Combination potential = Combination.of(new Ref(Run.POTENTIAL, Step.K).toString());
    Lyapunov given = Shape.of(List.of()).combine(potential, i -> Rational.ZERO);
    Induction windows = new Induction(Rational.ZERO, given, options.lift(problem), 0, 0, null);
    Window window = windows.obligations(problem).get(0).window();
    if (!slow) {
      Combination plain =
          problem.potential() == null
              ? Combination.of(new Ref(Run.GOAL, Step.K).toString())
              : potential;
      return List.of(
          new Strategy(
              search ->
                  search.prove(
                      decay(
                          search.run(window),
                          Shape.of(List.of()).combine(plain, i -> Rational.ZERO)),
                      Rational.ONE)));
    }
    return IntStream.rangeClosed(0, problem.isAutonomous() || problem.potential() != null ? 0 : 2)
        .mapToObj(
            degree ->
                new Strategy(
                    search -> {
                      Run run = search.run(window);
                      return search.find(
                          v -> decay(run, v),
                          Combination.ZERO,
                          NumericGoal.shape(NumericGoal.frame(run)).polynomial(degree),
                          new Invariant(Rational.ONE, Combination.ZERO, Rational.ONE));
                    }))
        .toList();
  }

  /** The plan for a rate or a sum. A stated rate with a min or max depends on the case. */
  private Induction decay(Run run, Lyapunov v) {
    Expr stated = goal.limit();
    Scalar claimed = options.claimed();
    return new Induction(
        claimed != null ? claimed : stated == null ? Rational.ZERO : run.fixed(stated).squared(),
        v,
        run.window().lift(),
        0,
        0,
        null);
  }

  private List<Strategy> claimStrategies(boolean slow) {
    List<Strategy> strategies = new ArrayList<>();
    int from = goal.from();
    int lift = options.lift(problem);
    boolean remembers =
        Stream.of(goal.measure(), requireNonNull(goal.limit()))
            .anyMatch(
                side -> side.find(part -> part.op() == Op.AT || part.op() == Op.SUM).isPresent());
    if (!goal.moves() || (!remembers && problem.potential() == null)) {
      for (int history = 0; history <= Math.min(from, 3); history++) {
        Induction direct =
            new Induction(Rational.ZERO, null, slow ? Math.max(1, lift) : 0, history, 0, null);
        if (goal.moves() || !slow)
          strategies.add(new Strategy(search -> search.prove(direct, Rational.ONE)));
      }
    }
    if (!goal.moves()) return strategies;
    if (problem.potential() != null) {
      for (int ahead : slow ? List.of(0, Math.max(1, lift)) : List.of(0)) {
        for (int start : Stream.of(0, 1, Math.min(from, 3)).distinct().toList()) {
          if (!slow || ahead > 0)
            strategies.add(inductive(ahead, 0, start, Invariant::potential, null));
          if (slow && ahead == 0)
            strategies.add(
                inductive(
                    ahead,
                    0,
                    start,
                    invariant -> invariant.potential().plus(invariant.initial()),
                    null));
          if (slow && start > 0)
            strategies.add(inductive(ahead, 1, start, Invariant::potential, null));
          if (slow)
            strategies.add(
                inductive(
                    ahead,
                    0,
                    start,
                    invariant -> invariant.initial().negate(),
                    run ->
                        Shape.of(
                            List.of(Combination.of(new Ref(Run.POTENTIAL, Step.K).toString())))));
        }
      }
    } else if (!slow) {
      strategies.add(inductive(0, 0, from, Invariant::claim, null));
    } else {
      for (int ahead : Stream.of(0, lift).distinct().toList()) {
        for (int degree = 0; degree <= 2; degree++) {
          int power = degree;
          strategies.add(
              inductive(
                  ahead,
                  0,
                  from,
                  Invariant::claim,
                  run -> {
                    List<Form> claim = List.of(run.measure(Step.K), run.measure(Step.K.plus(1)));
                    return Shape.lifted(
                            new Frame(run, claim),
                            ahead,
                            ahead == 0 ? List.of() : claim.subList(0, 1))
                        .polynomial(power);
                  }));
        }
      }
    }
    return strategies;
  }

  /** Induction on a fixed part, plus unknown multiples of a shape's terms if there is a shape. */
  private Strategy inductive(
      int lift,
      int history,
      int start,
      Function<Invariant, Combination> fixed,
      @Nullable Function<Run, Shape> shape) {
    Function<Lyapunov, Induction> plan =
        w -> new Induction(Rational.ZERO, w, lift, history, start, null);
    Shape none = Shape.of(List.of());
    return new Strategy(
        search -> {
          Run run =
              search.run(
                  new Window(Step.K, Math.max(start, goal.from()), 0, lift, Math.max(1, lift)));
          Invariant invariant = Invariant.of(run);
          return shape == null
              ? search.prove(
                  plan.apply(none.combine(fixed.apply(invariant), i -> Rational.ZERO)),
                  invariant.ratio())
              : search.find(plan, fixed.apply(invariant), shape.apply(run), invariant);
        });
  }
}
