package org.lyapcert.internal.search;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.encode.Frame;
import org.lyapcert.internal.encode.Shape;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Goal;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Limits;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.unroll.Combination;
import org.lyapcert.internal.unroll.Induction;
import org.lyapcert.internal.unroll.Lyapunov;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.Step;
import org.lyapcert.internal.unroll.Window;

/** The ways to prove a goal with symbols, in order of cost. */
final class Strategies {
  /** How to prove one case. All cases of a proof use the same windows. */
  record Strategy(String name, Function<CaseSearch, Optional<CaseSearch.Proved>> prove) {}

  /** The windows of an induction: the steps that it looks ahead and back, and where it starts. */
  private record Reach(int lift, int history, int start) {
    Induction plan(@Nullable Lyapunov w) {
      return new Induction(Rational.ZERO, w, lift, history, start, null);
    }
  }

  /**
   * A plan that needs only multipliers, with the invariant's weight in its step if that is known.
   */
  record Given(Induction plan, @Nullable Scalar ratio) {}

  /**
   * What a potential may speak of: the terms of the claim, all from step k on, or all in its
   * window.
   */
  private enum Terms {
    CLAIM,
    PRESENT,
    PAST
  }

  /** The most lists of numbers that are tried as the clock of a potential. */
  private static final int CLOCKS = 3;

  private static final Combination POTENTIAL =
      Combination.of(new Ref(Run.POTENTIAL, Step.K).toString());
  private static final Combination MEASURE = Combination.of(new Ref(Run.GOAL, Step.K).toString());

  private final Problem problem;
  private final Goal goal;
  private final Options options;
  private final int lift;

  /** The first step at which an induction can start. */
  private final int from;

  private final int regular;

  Strategies(Problem problem, Options options) {
    this.problem = problem;
    this.goal = problem.goal();
    this.options = options;
    this.lift = options.lift(problem);
    this.regular = firstRegular(problem);
    this.from = whole(Math.max(goal.from(), regular));
  }

  private boolean isRandom() {
    return problem.chances().size() > 1;
  }

  /** For a claim, the first step that is past every constant which an `if` compares with k. */
  static int firstRegular(Problem problem) {
    Goal goal = problem.goal();
    Stream<Expr> written =
        Stream.concat(
            problem.step().stream().flatMap(s -> s.expressions().stream()),
            Stream.of(goal.measure(), goal.limit()).filter(Objects::nonNull));
    return written
        .flatMap(e -> e.parts().stream())
        .filter(e -> e.op() == Op.IF && goal.kind() == Goal.Kind.CLAIM && goal.moves())
        .flatMap(
            e ->
                Stream.of(0, 1)
                    .filter(side -> e.arg(side).op() == Op.K)
                    .map(side -> e.arg(1 - side).constant()))
        .mapToInt(
            c ->
                c instanceof Rational r
                    ? r.floor().min(BigInteger.valueOf(Limits.HORIZON)).intValue() + 1
                    : 0)
        .reduce(0, Math::max);
  }

  private boolean isIrregular() {
    return regular > 0;
  }

  /** The first step at which a window with some history sees regular steps only. */
  private int start(int history) {
    return whole(Math.max(from, regular + history));
  }

  private int whole(int step) {
    return (step + problem.period() - 1) / problem.period() * problem.period();
  }

  /** Those that need only multipliers. */
  List<Strategy> quick() {
    List<Strategy> list = new ArrayList<>();
    if (goal.kind() != Goal.Kind.CLAIM)
      return List.of(
          given(search -> decay(search, problem.potential() == null ? MEASURE : POTENTIAL)));
    direct(0, list);
    if (!goal.moves()) return list;
    if (problem.potential() != null) {
      starts()
          .forEach(
              start ->
                  list.add(
                      given(
                          search ->
                              inductive(search, new Reach(0, 0, start), Invariant::potential))));
      return list;
    }
    for (Reach reach : reaches(0))
      list.add(
          given(
              search ->
                  new Given(
                      reach.plan(function(invariant(search).claim())),
                      invariant(search).isOpen() ? null : invariant(search).ratio())));
    return list;
  }

  /** Those that look further, or for the Lyapunov function; {@code rooted} puts a lift last. */
  List<Strategy> slow(boolean rooted) {
    List<Strategy> list = new ArrayList<>();
    if (goal.kind() != Goal.Kind.CLAIM) {
      for (int clock = 0; clock < CLOCKS; clock++) list.add(decaySearch(clock));
    } else if (goal.moves()) {
      direct(Math.max(1, lift), list);
      if (problem.potential() != null) withPotential(list);
      else {
        // With a root in each step, every further window is dear: the widest without a lift comes
        // first.
        if (rooted) reaches(0).forEach(reach -> list.add(search(reach, 0, 2, Terms.PAST)));
        unaided(list);
      }
    }
    return list;
  }

  /** The readings of the user's potential, for telling which obligation it fails. */
  List<Given> readings(CaseSearch search) {
    return goal.kind() != Goal.Kind.CLAIM
        ? List.of(decay(search, POTENTIAL))
        : reaches(Math.max(1, lift)).stream()
            .map(reach -> inductive(search, reach, Invariant::potential))
            .toList();
  }

  private static Strategy given(Function<CaseSearch, Given> given) {
    return new Strategy(
        "",
        search -> {
          Given known = given.apply(search);
          return search.prove(known.plan, known.ratio);
        });
  }

  private static Lyapunov function(Combination values) {
    return new Lyapunov(List.of(), List.of(), values);
  }

  private Window decayWindow() {
    return new Induction(Rational.ZERO, null, lift, 0, 0, null)
        .obligations(problem)
        .get(0)
        .window();
  }

  private Given decay(CaseSearch search, Combination v) {
    return new Given(decay(search.run(decayWindow()), function(v)), null);
  }

  /** The plan for a rate or a sum. A stated rate with a min or max depends on the case. */
  private Induction decay(Run run, Lyapunov v) {
    Expr stated = goal.limit();
    Scalar claimed = options.claimed();
    return new Induction(
        claimed != null
            ? claimed
            : stated == null ? Rational.ZERO : run.range().reduce(run.fixed(stated).squared()),
        v,
        lift,
        0,
        0,
        null);
  }

  private Strategy decaySearch(int choice) {
    return new Strategy(
        "a Lyapunov function",
        search -> {
          Run run = search.run(decayWindow());
          List<List<Scalar>> clocks =
              problem.potential() != null
                  ? List.of(List.of())
                  : new Shapes(search, run).clocks(Invariant.NONE);
          if (choice >= clocks.size()) return Optional.empty();
          return new PotentialSearch(search, v -> decay(run, v), Combination.ZERO, Invariant.NONE)
              .find(
                  NumericGoal.shape(NumericGoal.frame(run))
                      .times(Shapes.monomials(clocks.get(choice), 2)));
        });
  }

  /** A claim that remembers nothing may follow from the steps around it, with no induction. */
  private void direct(int ahead, List<Strategy> list) {
    boolean remembers =
        Stream.of(goal.measure(), requireNonNull(goal.limit()))
            .anyMatch(
                side -> side.find(part -> part.op() == Op.AT || part.op() == Op.SUM).isPresent());
    if (goal.moves() && (remembers || problem.potential() != null)) return;
    int most = !goal.moves() || isRandom() ? 0 : Math.max(1, Math.min(from, 3));
    for (int history = 0; history <= most; history++) {
      Reach reach = new Reach(ahead, history, history > from || isIrregular() ? start(history) : 0);
      list.add(given(search -> new Given(reach.plan(null), null)));
    }
  }

  private List<Integer> starts() {
    return Stream.of(0, 1, Math.min(from, 3))
        .map(step -> whole(regular + step))
        .distinct()
        .toList();
  }

  /**
   * From the claim's first step; and with the step before known, which ties the states together.
   */
  private List<Reach> reaches(int ahead) {
    Reach plain = new Reach(ahead, 0, from);
    if (isRandom()) return List.of(plain);
    Reach back = new Reach(ahead, 1, start(1));
    // A bound such as t ≥ (k + 2)/2 is sharp for the step before, whose t weighs the present value.
    boolean grows =
        problem.bounds().stream().anyMatch(bound -> bound.value().symbols().contains("k"));
    return grows && ahead == 0 ? List.of(back, plain) : List.of(plain, back);
  }

  private Run plain(CaseSearch search) {
    return step(search, new Reach(0, 0, from));
  }

  private Run step(CaseSearch search, Reach reach) {
    return search.run(reach.plan(function(Combination.ZERO)).obligations(problem).get(1).window());
  }

  private Invariant invariant(CaseSearch search) {
    return Invariant.of(plain(search));
  }

  private Given inductive(CaseSearch search, Reach reach, Function<Invariant, Combination> w) {
    Invariant invariant = invariant(search);
    return new Given(reach.plan(function(w.apply(invariant))), invariant.ratio());
  }

  private void withPotential(List<Strategy> list) {
    for (int ahead : List.of(0, Math.max(1, lift))) {
      for (int start : starts()) {
        Reach reach = new Reach(ahead, 0, start);
        list.add(
            given(
                search ->
                    inductive(
                        search, reach, ahead > 0 ? Invariant::potential : invariant -> POTENTIAL)));
        if (!isRandom() && (start > regular || (regular == 0 && from > 0)))
          list.add(
              given(search -> inductive(search, new Reach(ahead, 1, start), Invariant::potential)));
        list.add(
            new Strategy(
                "a multiple of the potential",
                search ->
                    new PotentialSearch(
                            search,
                            reach::plan,
                            invariant(search).initial().negate(),
                            invariant(search))
                        .find(Shape.of(List.of(POTENTIAL)))));
      }
    }
  }

  private void unaided(List<Strategy> list) {
    List<Reach> reaches =
        Stream.of(0, lift).distinct().flatMap(ahead -> reaches(ahead).stream()).toList();
    reaches.stream()
        .filter(reach -> reach.lift + reach.history < 2)
        .forEach(reach -> list.add(telescoping(reach)));
    reaches.stream()
        .filter(reach -> reach.lift + reach.history < 2)
        .forEach(reach -> list.add(search(reach, 0, 2, Terms.CLAIM)));
    for (int clock = 0; clock < CLOCKS; clock++) {
      for (Reach reach : reaches) {
        if (reach.lift + reach.history < 2) list.add(search(reach, clock, 2, Terms.PRESENT));
      }
      for (Reach reach : reaches) {
        if (reach.history > 0) list.add(search(reach, clock, 2, Terms.PAST));
      }
    }
    reaches.stream()
        .filter(reach -> reach.lift + reach.history < 2)
        .forEach(reach -> list.add(search(reach, 0, 4, Terms.PRESENT)));
  }

  /** The claim, plus its initial term as it is now: the potential of most textbook proofs. */
  private Strategy telescoping(Reach reach) {
    return new Strategy(
        "",
        search -> {
          Invariant invariant = invariant(search);
          if (invariant.isOpen() || !invariant.ratio().equals(Rational.ONE))
            return Optional.empty();
          Shape now = new Shapes(search, plain(search)).current(invariant.initial());
          return search.prove(
              reach.plan(now.combine(invariant.claim(), i -> Rational.ONE)), Rational.ONE);
        });
  }

  private Strategy search(Reach reach, int choice, int degree, Terms terms) {
    boolean full = terms != Terms.CLAIM;
    String name =
        !full
            ? "a potential in the claim's own terms"
            : "a potential of degree "
                + degree
                + " with lift "
                + reach.lift
                + " and history "
                + reach.history;
    return new Strategy(
        name,
        search -> {
          Invariant invariant = invariant(search).unscaled(plain(search).range());
          Shapes shapes = new Shapes(search, plain(search));
          List<List<Scalar>> clocks = shapes.clocks(invariant);
          if (choice >= clocks.size() || (degree > 2 && clocks.get(choice).size() != 1))
            return Optional.empty();
          List<List<Scalar>> weights = Shapes.monomials(clocks.get(choice), degree);
          Shape shape = shapes.natural(invariant, weights);
          if (full) {
            Run run = step(search, terms == Terms.PAST ? reach : new Reach(reach.lift, 0, from));
            List<Form> claim =
                List.of(run.measure(Step.K), run.measure(Step.K.plus(problem.period())));
            shape =
                shape.plus(
                    Shape.ofDifferences(new Frame(run, claim), reach.lift, claim.subList(0, 1))
                        .times(weights));
          }
          return new PotentialSearch(
                  search,
                  reach::plan,
                  invariant.isOpen() ? Combination.ZERO : invariant.initial().negate(),
                  invariant)
              .find(shape);
        });
  }
}
