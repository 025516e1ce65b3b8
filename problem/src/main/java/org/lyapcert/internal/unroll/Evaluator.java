package org.lyapcert.internal.unroll;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.classes.Sample;
import org.lyapcert.internal.problem.Arithmetic;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Statement;
import org.lyapcert.internal.symbolic.Atom;
import org.lyapcert.internal.symbolic.Fact;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Linear;
import org.lyapcert.internal.symbolic.Tuple;
import org.lyapcert.internal.symbolic.Vec;
import org.lyapcert.internal.symbolic.Work;

/** Gives each expression its value at a step, and enters what has a name in the ledger. */
public final class Evaluator {
  private record Binding(Vec point, Expr argmin, Step step) {}

  private final Run run;
  private final Ledger ledger;
  private final @Nullable Binding binding;
  private final Map<String, Vec> variables;
  private final @Nullable BiFunction<Expr, Tuple, Sample> samples;
  private final List<Expr> boundCalls = new ArrayList<>();

  Evaluator(Run run, Ledger ledger) {
    this(run, ledger, null, Map.of(), null);
  }

  private Evaluator(
      Run run,
      Ledger ledger,
      @Nullable Binding binding,
      Map<String, Vec> variables,
      @Nullable BiFunction<Expr, Tuple, Sample> samples) {
    this.variables = variables;
    this.samples = samples;
    this.run = run;
    this.ledger = ledger;
    this.binding = binding;
  }

  /** An evaluator in which the variable of an argmin has a value. */
  Evaluator bind(Vec point, Expr argmin, Step step) {
    return new Evaluator(run, ledger, new Binding(point, argmin, step), Map.of(), null);
  }

  /** An evaluator in which the variables of a `for all` have values, and calls at them samples. */
  Evaluator instantiate(Map<String, Vec> points, BiFunction<Expr, Tuple, Sample> at) {
    return new Evaluator(run, ledger, null, points, at);
  }

  private Sample sample(Expr e, Step step) {
    return e.uses(Expr.Use.VARIABLE)
        ? requireNonNull(samples).apply(e, point(e, step))
        : call(e, step).sample();
  }

  /** The functions of the bound variable that have been met. */
  List<Expr> boundCalls() {
    return boundCalls;
  }

  Vec vector(Expr e, Step step) {
    Work.spend(2);
    Function<Ref, Vec> unknown = ref -> Vec.of(new Atom(ref.toString(), e.type().space()));
    return switch (e.op()) {
      case ZERO -> Vec.ZERO;
      case BOUND -> requireNonNull(binding).point;
      case GRADIENT, SUBGRADIENT, APPLY -> sample(e, step).output().blocks().get(e.index());
      case VARIABLE -> requireNonNull(variables.get(e.name()));
      case MAP, ADJOINT -> {
        if (e.uses(Expr.Use.VARIABLE))
          yield Oracles.image(
              run.problem().oracle(e.name()), e.op() == Op.ADJOINT, vector(e.arg(0), step));
        Function<Ref, Vec> image =
            ref ->
                run.oracles()
                    .apply(
                        run.problem().oracle(e.name()),
                        e.op() == Op.ADJOINT,
                        vector(e.arg(0), step));
        yield e.uses(Expr.Use.BOUND)
            ? image.apply(Ref.of(e.label(), e, step))
            : run.memo.named(ledger.vectors, e, step, image);
      }
      case PROX, ARGMIN ->
          run.memo.named(ledger.vectors, e, step, ref -> new ImplicitSteps(run).solve(e, step));
      default -> linear(ledger.vectors, e, step, this::vector, unknown, Vec.ZERO);
    };
  }

  Form form(Expr e, Step step) {
    Work.spend(2);
    if (e.type().isNumber()) return Form.constant(run.numbers.of(e, step));
    return switch (e.op()) {
      case EXPECT -> mean(e.arg(0), step);
      case INNER -> vector(e.arg(0), step).dot(vector(e.arg(1), step));
      case NORM_SQUARED -> vector(e.arg(0), step).squared();
      case VALUE -> {
        if (!e.uses(Expr.Use.BOUND)) yield sample(e, step).value();
        boundCalls.add(e);
        yield run.oracles()
            .value(
                run.problem().oracle(e.name()),
                point(e, step),
                Ref.of(e.label(), requireNonNull(binding).argmin, binding.step));
      }
      case MIN, MAX -> run.memo.named(ledger.forms, e, step, ref -> extremum(e, step, ref));
      default ->
          linear(ledger.forms, e, step, this::form, ref -> Form.unknown(ref.toString()), Form.ZERO);
    };
  }

  /** The mean over the random choices; that over noise is left to the reading of every form. */
  Form mean(Expr e, Step step) {
    return Outcomes.mean(run.outcomes().of(step.alone(), List.of(e)), outcome -> form(e, outcome));
  }

  /** The right side of a relation less its left. */
  Fact relation(Statement.Relation relation, Step step) {
    if (relation.left().type().isVector())
      return new Fact.Equation(vector(relation.right(), step).minus(vector(relation.left(), step)));
    Form excess = form(relation.right(), step).minus(form(relation.left(), step));
    return relation.symbol().equals("==") ? new Fact.Equality(excess) : new Fact.Inequality(excess);
  }

  /** What vectors and forms have in common. */
  private <K, S extends Linear<K, S>> S linear(
      Map<Ref, S> known,
      Expr e,
      Step step,
      BiFunction<Expr, Step, S> value,
      Function<Ref, S> unknown,
      S zero) {
    return switch (e.op()) {
      case UNKNOWN, PICK -> run.memo.named(known, e, step, unknown);
      case STATE -> run.memo.carried(known, e, step, value, unknown);
      case DEFINED -> run.memo.named(known, e, step, ref -> value.apply(e.arg(0), step));
      case NEXT -> value.apply(e.arg(0), step.plus(1));
      case CHOICE -> value.apply(run.outcomes().taken(e, step), step);
      case IF -> value.apply(run.selected(e, step), step);
      case AT ->
          run.memo.named(
              known,
              e,
              step,
              ref ->
                  value.apply(
                      e.arg(0),
                      new Step(false, e.index(), step.relative() ? List.of() : step.path())));
      case SUM -> run.memo.sum(known, e, step, value, unknown, zero, (a, b) -> a.plus(b));
      case ADD -> zero.plusAll(e.args().stream().map(arg -> value.apply(arg, step)).toList());
      case NEGATE -> value.apply(e.arg(0), step).negate();
      case DIVIDE ->
          value
              .apply(e.arg(0), step)
              .times(Arithmetic.reciprocal(run.numbers.of(e.arg(1), step), e.arg(1), run.range()));
      case MULTIPLY -> {
        int factor = e.arg(0).type().isNumber() ? 0 : 1;
        yield value.apply(e.arg(1 - factor), step).times(run.numbers.of(e.arg(factor), step));
      }
      default -> throw new IllegalArgumentException(e.op().name());
    };
  }

  /** A min or max is an unknown that each argument bounds. */
  private Form extremum(Expr e, Step step, Ref ref) {
    Form result = Form.unknown(ref.toString());
    List<Form> args = e.args().stream().map(arg -> form(arg, step)).toList();
    for (int i = 0; i < args.size(); i++) {
      Form excess = args.get(i).minus(result);
      Work.keep(excess);
      ledger.assumptions.put(
          ref.part(String.valueOf(i + 1)),
          new Fact.Inequality(e.op() == Op.MIN ? excess : excess.negate()));
    }
    ledger.extrema.put(ref, args);
    return result;
  }

  Call call(Expr e, Step step) {
    Ref ref = Ref.of(e.label(), e, step);
    Call call = ledger.calls.get(ref);
    if (call != null) return call;
    Tuple point = point(e, step);
    call = ledger.calls.get(ref); // finding the point may have run the step that makes this call
    return call != null ? call : run.oracles().sample(e, ref, point);
  }

  Tuple point(Expr call, Step step) {
    return new Tuple(call.args().stream().map(arg -> vector(arg, step)).toList());
  }
}
