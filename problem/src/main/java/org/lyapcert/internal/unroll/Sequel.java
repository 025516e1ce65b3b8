package org.lyapcert.internal.unroll;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.problem.Statement;
import org.lyapcert.internal.symbolic.Limits;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Signs;

/**
 * The steps with which a finite run goes on, each from any state. A sequence that equations
 * determine follows them, and any other keeps the value that it has at the last step.
 */
public final class Sequel {
  private Sequel() {}

  /** Throws {@link InputException} unless every condition is shown to hold at every step. */
  public static List<Run> runs(
      Run given, Function<Ref, Scalar> symbols, int last, Supplier<Signs> signs) {
    Problem problem = given.problem();
    Set<String> determined = Sequences.determined(problem);
    Set<String> free =
        problem.declared(Op.SEQUENCE).stream()
            .map(Expr::name)
            .filter(name -> !determined.contains(name))
            .collect(Collectors.toSet());
    // The induction starts where the run has checked the conditions on all determined sequences.
    int read =
        given.ledger().numbers().keySet().stream()
            .filter(ref -> determined.contains(ref.label()))
            .mapToInt(ref -> requireNonNull(ref.step()).offset())
            .max()
            .orElse(0);
    for (int n = 0; !determined.isEmpty() && n <= read; n++)
      Sequences.read(given, Step.ZERO.plus(n));
    // The sequel chooses a root of its own, so it says nothing of a step whose root the run gave.
    if (read > 0
        && !problem.recurrences().keySet().containsAll(determined)
        && problem.step().stream().anyMatch(Statement.Relation.class::isInstance)
        && !given.hasRun(Step.ZERO.plus(read - 1)))
      throw new InputException(
          problem.goal().position(),
          "the run reads a sequence past the steps that it gives, so it is not shown to continue");
    Function<Ref, Scalar> known =
        ref ->
            given.ledger().numbers().containsKey(ref)
                ? given.ledger().numbers().get(ref)
                : unread(problem, ref, symbols);
    List<Run> runs = new ArrayList<>();
    // From the last step on the free sequences stand still; before it, each step differs.
    int period = problem.period();
    Limits.check(period, Limits.PERIOD, "steps in a period");
    for (int n = free.isEmpty() ? last : 0; n < last + period; n += period) {
      Step step = Step.ZERO.plus(n);
      boolean checked = determined.isEmpty() && n < last && given.hasRun(step.plus(period - 1));
      if (!checked)
        runs.add(
            Run.ofSequel(
                problem,
                signs.get(),
                ref ->
                    !ref.isRelative()
                        ? symbols.apply(ref)
                        : free.contains(ref.label())
                            ? known.apply(ref.at(step))
                            : Scalar.symbol(ref.toString())));
    }
    return runs;
  }

  /** A value of a sequence that the run has not read; a symbol if a `start` may differ from it. */
  private static Scalar unread(Problem problem, Ref ref, Function<Ref, Scalar> symbols) {
    boolean started =
        Step.ZERO.equals(ref.step())
            && problem.all(Statement.Start.class).stream()
                .anyMatch(start -> start.name().name().equals(ref.label()));
    return started ? Scalar.symbol(ref.toString()) : symbols.apply(ref);
  }
}
