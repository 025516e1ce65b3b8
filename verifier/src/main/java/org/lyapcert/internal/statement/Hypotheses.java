package org.lyapcert.internal.statement;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.lyapcert.internal.existence.Hypothesis;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Goal;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.problem.Statement;

/** Everything that a theorem assumes: the problem's statements, and what their words mean. */
public final class Hypotheses {
  private Hypotheses() {}

  /** What the statements assume without saying so. */
  public static List<String> meanings(Problem problem) {
    Set<String> notes = new LinkedHashSet<>();
    notes.add(
        String.join(", ", problem.spaces())
            + (problem.spaces().size() == 1
                ? " is a real inner-product space"
                : " are real inner-product spaces")
            + " of any dimension.");
    for (Oracle oracle : problem.oracles().values()) {
      oracle
          .classes()
          .forEach(
              membership ->
                  notes.add(
                      membership.of().signature()
                          + " means: "
                          + membership.of().definition()
                          + "."));
    }
    if (!problem.all(Statement.Solution.class).isEmpty())
      notes.add(
          "A minimizer or zero is a point where some (sub)gradients or values of the terms sum to zero.");
    if (problem.isRandom()) notes.addAll(chance(problem));
    if (Stream.concat(problem.statements().stream(), problem.step().stream())
        .anyMatch(Statement.Universal.class::isInstance))
      notes.add(
          "A `for all` holds wherever the values in it are finite, for every choice of the subgradients at its variables.");
    Goal goal = problem.goal();
    Stream.concat(
            problem.statements().stream().flatMap(s -> s.expressions().stream()),
            Stream.of(goal.measure(), goal.limit(), problem.potential()).filter(Objects::nonNull))
        .filter(e -> e.uses(Expr.Use.CLOCK))
        .filter(e -> e.find(part -> part.op() == Op.SUM).isPresent())
        .findFirst()
        .ifPresent(sum -> notes.add("A sum at step k runs over the steps before k."));
    Hypothesis.all(problem, 0).forEach(h -> note(h).ifPresent(notes::add));
    return List.copyOf(notes);
  }

  private static List<String> chance(Problem problem) {
    List<String> notes = new ArrayList<>();
    if (problem.step().stream().anyMatch(Statement.Random.class::isInstance))
      notes.add("A random choice is independent of all that is computed before it.");
    if (problem.step().stream()
        .anyMatch(s -> s instanceof Statement.Declare d && d.name().isNoise())) {
      notes.add(
          "Noise has mean zero, given all that is computed before it. It need not be independent.");
      notes.add(
          "Every vector of the run, with the gradients at its points, is square-integrable, and every value is integrable.");
    }
    notes.add(
        "The start is not random. An assumption holds surely, and expect(...) and V_k are means over all that is drawn.");
    return notes;
  }

  private static Optional<String> note(Hypothesis hypothesis) {
    Expr e = hypothesis.written();
    return Optional.ofNullable(
        switch (e.op()) {
          case PROX, ARGMIN ->
              "Each prox, resolvent and argmin exists; where there are several, any may be taken.";
          case SUBGRADIENT, APPLY ->
              "Each "
                  + (e.op() == Op.APPLY ? "value" : "subgradient")
                  + " of "
                  + e.name()
                  + " that is written is a choice of its own.";
          default ->
              !hypothesis.stated()
                  ? null
                  : e.name()
                      + (e.op() == Op.VALUE
                          ? " is finite wherever an assumption writes its value."
                          : " is differentiable wherever an assumption writes its gradient.");
        });
  }
}
