package org.lyapcert.internal.unroll;

import java.util.Set;
import java.util.stream.Stream;
import org.lyapcert.internal.problem.Arithmetic;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.symbolic.Condition;
import org.lyapcert.internal.symbolic.Limits;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Work;

/** Gives each number its value at a step. */
final class Coefficients {
  private final Run run;
  private final Ledger ledger;
  private final Roots roots;

  Coefficients(Run run) {
    this.run = run;
    this.ledger = run.ledger();
    this.roots = new Roots(run);
  }

  Scalar of(Expr e, Step at) {
    Work.spend(1);
    Scalar constant = e.constant();
    if (constant != null) return constant;
    Step step = at.alone();
    return switch (e.op()) {
      case K -> step.number();
      case PARAMETER -> run.memo.named(ledger.numbers, e, step, run::symbol);
      case STATE -> run.memo.carried(ledger.numbers, e, step, this::of, run::symbol);
      case SEQUENCE -> run.memo.carried(ledger.numbers, e, step, this::of, ref -> free(ref, step));
      case DEFINED -> run.memo.named(ledger.numbers, e, step, ref -> of(e.arg(0), step));
      case NEXT -> of(e.arg(0), step.plus(1));
      case AT -> of(e.arg(0), Step.ZERO.plus(e.index()));
      case SUM ->
          run.memo.sum(
              ledger.numbers, e, step, this::of, ref -> total(e, ref), Rational.ZERO, Scalar::plus);
      case SQRT ->
          run.memo.named(ledger.numbers, e, step, ref -> roots.of(of(e.arg(0), step), e, ref));
      case APPROX -> Scratch.approx(run, e, step);
      case IF, INDEX -> of(run.selected(e, step), step);
      default ->
          e.label().isEmpty()
              ? arithmetic(e, step)
              : run.memo.named(ledger.numbers, e, step, ref -> power(e, step, ref));
    };
  }

  /** A value of a sequence that no recurrence gives. */
  private Scalar free(Ref ref, Step step) {
    Scalar solved = step.relative() ? null : Sequences.solve(run, ref, step);
    return solved == null ? run.symbol(ref) : solved;
  }

  private Scalar arithmetic(Expr e, Step step) {
    return Arithmetic.apply(
        e,
        e.args().stream().map(arg -> of(arg, step)).toList(),
        run.problem().field(),
        run.range());
  }

  /** A sum of coefficients before the window: a symbol, with a sign if every term has one. */
  private Scalar total(Expr e, Ref ref) {
    Scalar symbol = run.symbol(ref);
    Step first = run.window().first();
    // The terms lie before the window, so their sign may rest on nothing that is known of k.
    Problem problem = run.problem();
    boolean later = run.window().least(first) > 0;
    boolean timed =
        Stream.of(
                    Stream.of(e.arg(0)),
                    problem.recurrences().values().stream(),
                    problem.conditions().stream().flatMap(s -> s.expressions().stream()))
                .flatMap(s -> s)
                .anyMatch(
                    expr ->
                        expr.find(part -> Set.of(Op.K, Op.SUM, Op.STATE).contains(part.op()))
                            .isPresent())
            || problem.bounds().stream().anyMatch(bound -> bound.value().symbols().contains("k"));
    if (timed && (later || problem.period() > 1)) return symbol;
    Scalar term = of(e.arg(0), first);
    boolean positive = later && run.range().positive(term);
    if (positive || run.range().nonnegative(term))
      run.range().assume(ref.toString(), new Condition(symbol, positive));
    return symbol;
  }

  /** A power c^(ak + b): a symbol at the window's first step, times c^a at each later one. */
  private Scalar power(Expr e, Step step, Ref ref) {
    Scalar exponent = of(e.arg(1), step);
    if (!step.relative() || exponent.isConstant()) return arithmetic(e, step);
    Scalar base = of(e.arg(0), step);
    Step first = run.window().first();
    Scalar start = of(e.arg(1), first);
    String what = "an exponent that changes with the step is a*k + b, where each of a and b";
    int a =
        Arithmetic.integer(
            of(e.arg(1), first.plus(1)).minus(start),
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
        .find(
            part ->
                part.moves()
                    && (part.args().isEmpty()
                        ? part.op() != Op.K
                        : Set.of(Op.IF, Op.MOD, Op.INDEX, Op.SQRT).contains(part.op())))
        .isPresent()) {
      throw new InputException(
          e.arg(1).position(),
          "an exponent may depend on k, but not on a sequence, a state or a schedule");
    }
    if (a < 0 || a * run.window().least(first) + b < 0)
      Arithmetic.reciprocal(base, e.arg(0), run.range());
    if (!step.equals(first)) return of(e, step.plus(-1)).times(base.pow(a));
    Scalar symbol = run.symbol(ref);
    boolean positive = run.range().positive(base);
    if (positive || (a % 2 == 0 && b % 2 == 0) || run.range().nonnegative(base))
      run.range().assume(ref.toString(), new Condition(symbol, positive));
    return symbol;
  }
}
