package org.lyapcert.internal.report;

import static java.util.Objects.requireNonNull;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.plot.RunFigure;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Goal;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.problem.Statement;
import org.lyapcert.internal.refute.Trajectory;
import org.lyapcert.internal.sdp.Approximation;
import org.lyapcert.internal.search.Outcome;
import org.lyapcert.internal.symbolic.Decimals;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.verifier.Verified;

/** The picture of the instance that a search has found, against what was claimed or proved. */
public final class RunPlot {
  private static final int RATE_STEPS = 31;
  private static final int LONGEST_LABEL = 44;

  private final Outcome outcome;
  private final Verified verified;
  private final Verified.Example example;
  private final Problem problem;
  private final Trajectory run;

  private RunPlot(Outcome outcome, Verified verified, Verified.Example example) {
    this.outcome = outcome;
    this.verified = verified;
    this.example = example;
    this.problem = verified.problem();
    this.run =
        Trajectory.of(
            verified, Math.max(RATE_STEPS, 1 + Math.max(problem.horizon(), example.step())));
  }

  /** Null if there is no instance. */
  public static @Nullable RunFigure of(Outcome outcome) {
    Verified verified = outcome.verified();
    Verified.Example example = verified == null ? null : verified.example();
    return verified == null || example == null
        ? null
        : new RunPlot(outcome, verified, example).figure();
  }

  private RunFigure figure() {
    Goal goal = problem.goal();
    List<Double> values = run.measures().isEmpty() ? onlyTheLast() : run.measures();
    String label = shortened(goal.measure().toString(), "the measure");
    List<RunFigure.Line> bounds =
        switch (goal.kind()) {
          case RATE -> named((word, factor) -> decay(word, factor, values));
          case MAXIMIZE ->
              named(
                  (word, bound) ->
                      level(word + " bound " + decimal(bound), Approximation.of(bound), values));
          case CLAIM ->
              List.of(
                  run.limits().isEmpty()
                      ? level("claimed bound", 0, values)
                      : new RunFigure.Line(
                          "claimed: " + shortened(String.valueOf(goal.limit()), "the bound"),
                          run.limits()));
          case SUMMABLE -> List.of();
        };
    if (goal.kind() == Goal.Kind.CLAIM && run.limits().isEmpty())
      label = "the claim's smaller side less its larger";
    return new RunFigure(
        title(),
        run,
        new RunFigure.Line(label, values),
        bounds,
        goal.kind() == Goal.Kind.RATE,
        problem.all(Statement.Solution.class).stream()
            .findFirst()
            .map(s -> s.point().name())
            .orElse("0"));
  }

  private String title() {
    if (example.refutes()) return "A counterexample";
    return outcome.isTight() ? "A run that attains the bound" : "The worst run that was found";
  }

  /** A goal about fixed steps has one value. */
  private List<Double> onlyTheLast() {
    List<Double> values =
        new ArrayList<>(Collections.nCopies(Math.max(0, problem.horizon()), Double.NaN));
    values.add(Approximation.of(example.value()));
    return values;
  }

  /** A line for the factor or bound that was claimed, and one for that which was proved. */
  private List<RunFigure.Line> named(BiFunction<String, Scalar, RunFigure.Line> line) {
    Scalar claimed = verified.claimed();
    Expr stated = problem.goal().limit();
    if (claimed == null && stated != null) claimed = example.run().fixed(stated).squared();
    Verified holder = outcome.proved();
    Scalar proved = holder == null ? null : requireNonNull(holder.proof()).value();
    List<RunFigure.Line> lines = new ArrayList<>();
    if (claimed != null && (proved == null || !proved.isConstant() || !claimed.equals(proved)))
      lines.add(
          line.apply(outcome.status() == Outcome.Status.PROVED ? "proved" : "claimed", claimed));
    if (proved != null
        && proved.isConstant()
        && (lines.isEmpty() || outcome.status() != Outcome.Status.PROVED))
      lines.add(line.apply("proved", proved));
    return lines;
  }

  /** A rate allows any constant, so its line starts from the first measure that is positive. */
  private RunFigure.Line decay(String word, Scalar exact, List<Double> values) {
    double factor = Approximation.of(exact);
    int first =
        IntStream.range(0, values.size()).filter(k -> values.get(k) > 0).findFirst().orElse(0);
    return new RunFigure.Line(
        "C·ρ^(2k), " + word + " ρ = " + decimal(requireNonNull(Outcome.reported(problem, exact))),
        IntStream.range(0, values.size())
            .mapToObj(k -> values.get(first) * Math.pow(factor, k - first))
            .toList());
  }

  private static RunFigure.Line level(String label, double bound, List<Double> values) {
    return new RunFigure.Line(label, Collections.nCopies(Math.max(2, values.size()), bound));
  }

  private static String decimal(Scalar bound) {
    return Decimals.round(bound, 7, RoundingMode.CEILING).stripTrailingZeros().toString();
  }

  private static String shortened(String text, String otherwise) {
    return text.length() > LONGEST_LABEL ? otherwise : text;
  }
}
