package org.lyapcert.internal.search;

import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.encode.Ansatz;
import org.lyapcert.internal.encode.Frame;
import org.lyapcert.internal.exact.Program;
import org.lyapcert.internal.family.Support;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Goal;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.LimitException;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.unroll.Obligation;
import org.lyapcert.internal.unroll.Run;

/**
 * What a goal with symbols does at a few values of the parameters and the first few steps. It is
 * numerical, and only chooses what to search for and what to tell the user.
 *
 * @param failure where the class inequalities do not give the goal, if anywhere
 * @param tried what was tried, in words
 */
record Diagnosis(@Nullable String failure, String tried) {
  private static final int POINTS = 12;
  private static final int STEPS = 4;
  private static final int TRIES = 40;

  static Diagnosis of(Problem problem, Options options) {
    Goal goal = problem.goal();
    boolean stepped = goal.kind() == Goal.Kind.CLAIM && goal.moves();
    List<Map<String, String>> choices =
        Instances.parameters(problem, goal.kind() == Goal.Kind.CLAIM ? POINTS : POINTS / 3);
    Set<Map<String, String>> points = new HashSet<>();
    int last = goal.from();
    for (int later = 0;
        later < (stepped ? STEPS : 1) && goal.from() + later <= 3 * STEPS;
        later++) {
      for (Map<String, String> values :
          choices.subList(0, Math.min(choices.size(), POINTS >> later))) {
        options.budget().report(() -> "trying the goal at some values of the parameters");
        List<Program> programs = programs(problem, values, goal.from() + later, options);
        if (programs.isEmpty()) continue;
        points.add(values);
        last = goal.from() + later;
        if (programs.stream().allMatch(program -> Support.holds(program, options.budget())))
          continue;
        Map<String, String> place = new LinkedHashMap<>(values);
        if (stepped) place.put("k", String.valueOf(last));
        return new Diagnosis(at(place), "");
      }
    }
    String where =
        problem.declared(Op.PARAMETER).isEmpty()
            ? ""
            : "at "
                + points.size()
                + (points.size() == 1 ? " choice" : " choices")
                + " of the parameters";
    return new Diagnosis(
        null,
        points.isEmpty()
            ? ""
            : String.join(
                ", ",
                Stream.of(where, stepped ? "up to k = " + last : "")
                    .filter(part -> !part.isEmpty())
                    .toList()));
  }

  private static List<Program> programs(
      Problem problem, Map<String, String> values, int step, Options options) {
    try {
      Problem pinned = Instances.copy(problem, values);
      if (problem.goal().kind() == Goal.Kind.CLAIM)
        return Instances.runs(pinned, step, 3).stream().map(Diagnosis::claim).toList();
      Run run = NumericGoal.run(pinned.withPotential(null), options.lift(problem));
      Expr stated = pinned.goal().limit();
      Scalar claimed = options.claimed();
      return run == null
          ? List.of()
          : List.of(
              new NumericGoal(run)
                  .program()
                  .at(
                      claimed != null
                          ? claimed
                          : stated == null ? Rational.ONE : run.fixed(stated).squared()));
    } catch (InputException | LimitException e) {
      return List.of();
    }
  }

  private static Program claim(Run run) {
    Form goal = run.measure(run.window().now()).negate();
    Program.Builder builder = new Program.Builder();
    new Ansatz(builder, new Frame(run, List.of(goal)), Map.of(Program.ONE, goal));
    return builder.build();
  }

  private static String at(Map<String, ?> values) {
    return values.isEmpty()
        ? ""
        : values.entrySet().stream()
            .map(value -> value.getKey() + " = " + value.getValue())
            .collect(Collectors.joining(", ", " at ", ""));
  }

  /** What to tell the user, when neither a proof nor a counterexample was found. */
  String note(Goal goal) {
    if (failure == null)
      return tried.isEmpty()
          ? ""
          : "the goal holds numerically wherever it was tried (" + tried + ")";
    return goal.kind() == Goal.Kind.CLAIM
        ? "the class inequalities do not give the claim"
            + failure
            + ", and no counterexample was found there; it is false, or needs a further assumption"
        : "no Lyapunov function of this lift gives the goal"
            + failure
            + ", and no counterexample was found; try a larger --lift or a narrower range";
  }

  /**
   * The obligations that the user's potential fails, in the reading in which it fails the fewest.
   */
  static Optional<String> ofPotential(CaseSearch search, List<Strategies.Given> readings) {
    return readings.stream()
        .map(reading -> search.searches(reading.plan(), reading.ratio()))
        .filter(searches -> !searches.isEmpty())
        .map(
            searches ->
                searches.stream()
                    .flatMap(
                        each ->
                            each
                                .failure(TRIES)
                                .map(point -> meaning(each.obligation()) + at(point))
                                .stream())
                    .toList())
        .min(Comparator.comparingInt(List::size))
        .filter(failures -> !failures.isEmpty())
        .map(failures -> "the potential fails " + String.join("; and ", failures));
  }

  private static String meaning(Obligation obligation) {
    String name = obligation.name();
    String says =
        switch (name.replaceFirst("\\+.*", "")) {
          case "base" ->
              "at step " + obligation.window().now() + " it is at most the claim's initial term";
          case "step", "decrease" -> "it falls as it must from step k to the next";
          case "measure" -> "it is at least the measure";
          case "nonnegative" -> "it is nonnegative";
          case "claim" -> "its bound gives the claim";
          default -> "the claim holds before the induction starts";
        };
    return "`" + name + "` (" + says + ")";
  }
}
