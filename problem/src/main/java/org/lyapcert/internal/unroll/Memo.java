package org.lyapcert.internal.unroll;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Statement;
import org.lyapcert.internal.symbolic.Linear;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Work;

/** Computes each named quantity once for each step, and enters it in the ledger. */
final class Memo {
  private final Run run;
  private final Ledger ledger;
  private final Map<String, Expr> starts = new HashMap<>();
  private final Map<String, Expr> updates;
  private final Set<String> locals = new HashSet<>();
  private final Set<Ref> open = new HashSet<>();

  Memo(Run run) {
    this.run = run;
    this.ledger = run.ledger();
    this.updates = new HashMap<>(run.problem().recurrences());
    run.problem()
        .all(Statement.Start.class)
        .forEach(start -> starts.put(start.name().name(), start.value()));
    for (Statement statement : run.problem().step()) {
      if (statement instanceof Statement.Update update)
        updates.put(update.name().name(), update.value());
      else if (statement instanceof Statement.Declare || statement instanceof Statement.Define)
        locals.add(statement.expressions().get(0).name());
    }
  }

  <T> T named(Map<Ref, T> known, Expr e, Step step, Function<Ref, T> compute) {
    Ref ref = Ref.of(e.label().isEmpty() ? e.name() : e.label(), e, step);
    T value = known.get(ref);
    if (value != null) return value;
    // What the step computes exists only together with all that the step assumes.
    if (e.moves() && e.label().isEmpty() && e.uses(Expr.Use.STATE) && locals.contains(e.name()))
      run.step(step);
    value = known.get(ref);
    if (value != null) return value;
    Work.spend(16);
    if ((e.op() == Op.STATE || e.op() == Op.SEQUENCE) && !open.add(ref))
      throw new InputException(
          e.position(), "the value of `" + e + "` at the start depends on itself");
    value = compute.apply(ref);
    open.remove(ref);
    if (value instanceof Linear<?, ?> combination) Work.keep(combination);
    known.put(ref, value);
    ledger.origins.put(ref, e);
    if (value instanceof Scalar) run.conditions.named(e, step.alone());
    return value;
  }

  /** A state or sequence: unknown at first, unless it has a start, and then updated. */
  <T> T carried(
      Map<Ref, T> known,
      Expr e,
      Step step,
      BiFunction<Expr, Step, T> value,
      Function<Ref, T> unknown) {
    Expr update = run.isFirst(step) ? null : updates.get(e.name());
    Expr start = step.alone().equals(Step.ZERO) ? starts.get(e.name()) : null;
    if (update != null && e.op() == Op.STATE) run.step(step.plus(-1));
    return named(
        known,
        e,
        step,
        ref ->
            update != null
                ? value.apply(update, step.plus(-1))
                : start != null ? value.apply(start, step) : unknown.apply(ref));
  }

  <T> T sum(
      Map<Ref, T> known,
      Expr e,
      Step step,
      BiFunction<Expr, Step, T> value,
      Function<Ref, T> unknown,
      T zero,
      BinaryOperator<T> plus) {
    return named(
        known,
        e,
        step,
        ref -> {
          if (run.isFirst(step)) return step.relative() ? unknown.apply(ref) : zero;
          return plus.apply(
              sum(known, e, step.plus(-1), value, unknown, zero, plus),
              value.apply(e.arg(0), step.plus(-1)));
        });
  }
}
