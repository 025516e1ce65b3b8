package org.lyapcert.internal.unroll;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.classes.Fact;
import org.lyapcert.internal.problem.Arithmetic;
import org.lyapcert.internal.problem.Condition;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Statement;
import org.lyapcert.internal.symbolic.Atom;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Limits;
import org.lyapcert.internal.symbolic.Linear;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Tuple;
import org.lyapcert.internal.symbolic.Vec;
import org.lyapcert.internal.symbolic.Work;

/** Gives each expression its value at a step, and enters what has a name in the ledger. */
public final class Evaluator {
  private record Binding(Vec point, Expr argmin, Step step) {}

  private final Run run;
  private final Ledger ledger;
  private final @Nullable Binding binding;
  private final List<Expr> boundCalls = new ArrayList<>();

  Evaluator(Run run, Ledger ledger) {
    this(run, ledger, null);
  }

  private Evaluator(Run run, Ledger ledger, @Nullable Binding binding) {
    this.run = run;
    this.ledger = ledger;
    this.binding = binding;
  }

  /** An evaluator in which the variable of an argmin has a value. */
  Evaluator bind(Vec point, Expr argmin, Step step) {
    return new Evaluator(run, ledger, new Binding(point, argmin, step));
  }

  /** The functions of the bound variable that have been met. */
  List<Expr> boundCalls() {
    return boundCalls;
  }

  Scalar number(Expr e, Step step) {
    Work.spend(1);
    Scalar constant = e.constant();
    if (constant != null) return constant;
    return switch (e.op()) {
      case K -> step.number();
      case PARAMETER -> named(ledger.numbers, e, step, run::symbol);
      case SEQUENCE, STATE -> carried(ledger.numbers, e, step, this::number, run::symbol);
      case DEFINED -> named(ledger.numbers, e, step, ref -> number(e.arg(0), step));
      case NEXT -> number(e.arg(0), step.plus(1));
      case AT -> number(e.arg(0), Step.ZERO.plus(e.index()));
      case SUM ->
          sum(
              ledger.numbers,
              e,
              step,
              this::number,
              ref -> total(e, ref),
              Rational.ZERO,
              Scalar::plus);
      default ->
          e.label().isEmpty()
              ? arithmetic(e, step)
              : named(ledger.numbers, e, step, ref -> power(e, step, ref));
    };
  }

  private Scalar arithmetic(Expr e, Step step) {
    return Arithmetic.apply(
        e,
        e.args().stream().map(arg -> number(arg, step)).toList(),
        run.problem().field(),
        run.range());
  }

  /** A sum of coefficients before the window: a symbol, with a sign if every term has one. */
  private Scalar total(Expr e, Ref ref) {
    Scalar symbol = run.symbol(ref);
    Step first = run.window().first();
    // The terms lie before the window, so their sign may not rest on a lower bound on k.
    boolean later = run.window().least(first) > 0;
    Stream<Expr> conditions =
        Stream.concat(run.problem().statements().stream(), run.problem().step().stream())
            .filter(s -> s instanceof Statement.Relation r && r.isCondition())
            .flatMap(s -> s.expressions().stream());
    if (later
        && Stream.concat(Stream.of(e.arg(0)), conditions)
            .anyMatch(
                expr ->
                    expr.find(part -> Set.of(Op.K, Op.SUM, Op.STATE).contains(part.op()))
                        .isPresent())) return symbol;
    Scalar term = number(e.arg(0), first);
    boolean positive = later && run.range().positive(term);
    if (positive || run.range().nonnegative(term))
      run.range().assume(ref.toString(), new Condition(symbol, positive));
    return symbol;
  }

  /** A power c^(ak + b): a symbol at the window's first step, times c^a at each later one. */
  private Scalar power(Expr e, Step step, Ref ref) {
    Scalar exponent = number(e.arg(1), step);
    if (!step.relative() || exponent.isConstant()) return arithmetic(e, step);
    Scalar base = number(e.arg(0), step);
    Step first = run.window().first();
    Scalar start = number(e.arg(1), first);
    String what = "an exponent that changes with the step is a*k + b, where each of a and b";
    int a =
        Arithmetic.integer(
            number(e.arg(1), first.plus(1)).minus(start),
            e.arg(1).position(),
            -Limits.DEGREE,
            Limits.DEGREE,
            what);
    int b =
        Arithmetic.integer(
            exponent.minus(step.number().times(a)),
            e.arg(1).position(),
            -Limits.EXPONENT,
            Limits.EXPONENT,
            what);
    if (e.arg(1)
        .find(part -> part.moves() && part.args().isEmpty() && part.op() != Op.K)
        .isPresent()) {
      throw new InputException(
          e.arg(1).position(), "an exponent may depend on k, but not on a sequence or a state");
    }
    if (a < 0 || a * run.window().least(first) + b < 0)
      Arithmetic.reciprocal(base, e.arg(0), run.range());
    if (!step.equals(first)) return number(e, step.plus(-1)).times(base.pow(a));
    Scalar symbol = run.symbol(ref);
    boolean positive = run.range().positive(base);
    if (positive || (a % 2 == 0 && b % 2 == 0) || run.range().nonnegative(base))
      run.range().assume(ref.toString(), new Condition(symbol, positive));
    return symbol;
  }

  Vec vector(Expr e, Step step) {
    Work.spend(2);
    Function<Ref, Vec> unknown = ref -> Vec.of(new Atom(ref.toString(), e.type().space()));
    return switch (e.op()) {
      case ZERO -> Vec.ZERO;
      case BOUND -> requireNonNull(binding).point;
      case GRADIENT, SUBGRADIENT, APPLY -> call(e, step).sample().output().blocks().get(e.index());
      case MAP, ADJOINT -> {
        Function<Ref, Vec> image =
            ref ->
                run.oracles()
                    .apply(
                        run.problem().oracle(e.name()),
                        e.op() == Op.ADJOINT,
                        vector(e.arg(0), step));
        yield e.uses(Expr.Use.BOUND)
            ? image.apply(Ref.of(e.label(), e, step))
            : named(ledger.vectors, e, step, image);
      }
      case PROX, ARGMIN ->
          named(ledger.vectors, e, step, ref -> new ImplicitSteps(run).solve(e, step));
      default -> linear(ledger.vectors, e, step, this::vector, unknown, Vec.ZERO);
    };
  }

  Form form(Expr e, Step step) {
    Work.spend(2);
    if (e.type().isNumber()) return Form.constant(number(e, step));
    return switch (e.op()) {
      case INNER -> vector(e.arg(0), step).dot(vector(e.arg(1), step));
      case NORM_SQUARED -> vector(e.arg(0), step).squared();
      case VALUE -> {
        if (!e.uses(Expr.Use.BOUND)) yield call(e, step).sample().value();
        boundCalls.add(e);
        yield run.oracles()
            .value(
                run.problem().oracle(e.name()),
                point(e, step),
                Ref.of(e.label(), requireNonNull(binding).argmin, binding.step));
      }
      case MIN, MAX -> named(ledger.forms, e, step, ref -> extremum(e, step, ref));
      default ->
          linear(ledger.forms, e, step, this::form, ref -> Form.unknown(ref.toString()), Form.ZERO);
    };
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
      case UNKNOWN, PICK -> named(known, e, step, unknown);
      case STATE -> carried(known, e, step, value, unknown);
      case DEFINED -> named(known, e, step, ref -> value.apply(e.arg(0), step));
      case NEXT -> value.apply(e.arg(0), step.plus(1));
      case AT -> named(known, e, step, ref -> value.apply(e.arg(0), Step.ZERO.plus(e.index())));
      case SUM -> sum(known, e, step, value, unknown, zero, (a, b) -> a.plus(b));
      case ADD -> zero.plusAll(e.args().stream().map(arg -> value.apply(arg, step)).toList());
      case NEGATE -> value.apply(e.arg(0), step).negate();
      case DIVIDE ->
          value
              .apply(e.arg(0), step)
              .times(Arithmetic.reciprocal(number(e.arg(1), step), e.arg(1), run.range()));
      case MULTIPLY -> {
        int factor = e.arg(0).type().isNumber() ? 0 : 1;
        yield value.apply(e.arg(1 - factor), step).times(number(e.arg(factor), step));
      }
      default -> throw new IllegalArgumentException(e.op().name());
    };
  }

  /** Computes a named quantity once for each step. */
  private <T> T named(Map<Ref, T> known, Expr e, Step step, Function<Ref, T> compute) {
    Ref ref = Ref.of(e.label().isEmpty() ? e.name() : e.label(), e, step);
    T value = known.get(ref);
    if (value != null) return value;
    // What the step computes exists only together with all that the step assumes.
    if (e.moves() && run.belongsToStep(e)) run.step(step);
    value = known.get(ref);
    if (value != null) return value;
    run.enter(ref, e);
    value = compute.apply(ref);
    run.leave(ref);
    if (value instanceof Linear<?, ?> combination) Work.keep(combination);
    known.put(ref, value);
    ledger.origins.put(ref, e);
    return value;
  }

  /** A state or sequence: unknown at first, unless it has a start, and then updated. */
  private <T> T carried(
      Map<Ref, T> known,
      Expr e,
      Step step,
      BiFunction<Expr, Step, T> value,
      Function<Ref, T> unknown) {
    Expr update = run.isFirst(step) ? null : run.updates.get(e.name());
    Expr start = step.equals(Step.ZERO) ? run.starts.get(e.name()) : null;
    if (update != null) run.step(step.plus(-1));
    return named(
        known,
        e,
        step,
        ref ->
            update != null
                ? value.apply(update, step.plus(-1))
                : start != null ? value.apply(start, step) : unknown.apply(ref));
  }

  private <T> T sum(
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
