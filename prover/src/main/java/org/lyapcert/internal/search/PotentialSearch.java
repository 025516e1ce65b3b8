package org.lyapcert.internal.search;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.lyapcert.internal.encode.Ansatz;
import org.lyapcert.internal.encode.Frame;
import org.lyapcert.internal.encode.Shape;
import org.lyapcert.internal.exact.Program;
import org.lyapcert.internal.family.Part;
import org.lyapcert.internal.family.PotentialSolver;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.unroll.Combination;
import org.lyapcert.internal.unroll.Induction;
import org.lyapcert.internal.unroll.Lyapunov;
import org.lyapcert.internal.unroll.Obligation;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.UnknownNameException;

/** Finds a Lyapunov function: a fixed part, plus unknown multiples of a shape's terms. */
final class PotentialSearch {
  private final CaseSearch search;
  private final Function<Lyapunov, Induction> plan;
  private final Combination fixed;
  private final Invariant invariant;

  PotentialSearch(
      CaseSearch search,
      Function<Lyapunov, Induction> plan,
      Combination fixed,
      Invariant invariant) {
    this.search = search;
    this.plan = plan;
    this.fixed = fixed;
    this.invariant = invariant;
  }

  Optional<CaseSearch.Proved> find(Shape offered) {
    Shape none = Shape.of(List.of());
    List<Obligation> obligations =
        plan.apply(none.combine(fixed, i -> Rational.ZERO)).obligations(search.problem());
    List<Form> constant = goals(none.combine(fixed, i -> Rational.ZERO));
    List<Form> empty = goals(none.combine(Combination.ZERO, i -> Rational.ZERO));
    if (constant.isEmpty() || empty.isEmpty()) return Optional.empty();
    List<List<Form>> all =
        IntStream.range(0, offered.size()).mapToObj(i -> goals(offered.term(i))).toList();
    Shape shape = offered.only(i -> !all.get(i).isEmpty());
    List<List<Form>> columns = all.stream().filter(column -> !column.isEmpty()).toList();
    List<Part> parts = new ArrayList<>();
    for (int o = 0; o < obligations.size(); o++) {
      Program.Builder builder = new Program.Builder();
      Map<Integer, Form> goal = new LinkedHashMap<>(Map.of(Program.ONE, constant.get(o)));
      for (List<Form> column : columns)
        goal.put(builder.variable(), column.get(o).minus(empty.get(o)));
      Run run = search.run(obligations.get(o).window());
      // With no initial term to cancel, W may bound any multiple of the claim.
      boolean free =
          fixed.isZero()
              && obligations.get(o).hypothesis() != null
              && !obligations.get(o).name().equals("step");
      new Ansatz(
          builder,
          new Frame(run, List.copyOf(goal.values())),
          goal,
          free ? empty.get(o).negate() : null,
          UnaryOperator.identity());
      parts.add(new Part(builder.build(), run));
    }
    return PotentialSolver.of(parts, shape.size() + 1, search.feasibility())
        .search(
            shape.tiers().stream().map(PotentialSearch::variables).toList(),
            variables(shape.named()),
            values ->
                search.prove(
                    plan.apply(shape.combine(fixed, i -> values[i + 1])), invariant.ratio()));
  }

  /**
   * What each obligation asks of a function; nothing if it has a pole or reads what is not there.
   */
  private List<Form> goals(Lyapunov function) {
    search.feasibility().budget().report(() -> "looking for a Lyapunov function");
    try {
      return plan.apply(function).obligations(search.problem()).stream().map(this::goal).toList();
    } catch (ArithmeticException | UnknownNameException e) {
      return List.of();
    }
  }

  private Form goal(Obligation obligation) {
    Run run = search.run(obligation.window());
    Form goal = obligation.goal().apply(run);
    Function<Run, Form> hypothesis = obligation.hypothesis();
    return hypothesis == null
        ? goal
        : goal.plus(invariant.weight(obligation, run).negate(), hypothesis.apply(run));
  }

  private static List<Integer> variables(List<Integer> terms) {
    return terms.stream().map(i -> i + 1).toList();
  }
}
