package org.lyapcert.internal.unroll;

import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.lyapcert.internal.problem.Arithmetic;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Range;
import org.lyapcert.internal.problem.Statement;
import org.lyapcert.internal.symbolic.NumberField;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Signs;
import org.lyapcert.internal.symbolic.Work;

/** Computes numbers beside a run: nothing is named, and the roots that are taken may be dropped. */
final class Scratch {
  private static final Set<Op> ARITHMETIC =
      Set.of(Op.ADD, Op.NEGATE, Op.MULTIPLY, Op.DIVIDE, Op.POWER, Op.SQRT, Op.ABS, Op.MIN, Op.MAX);

  private Scratch() {}

  /** The value of approx(e, digits). */
  static Scalar approx(Run run, Expr approx, Step step) {
    // The parts that the run names come first, so that their roots are in the field that is copied.
    compute(
        run,
        approx.arg(0),
        step,
        (leaf, at) -> run.numbers.of(leaf, at),
        (node, args) -> Rational.ONE);
    NumberField field = run.problem().field().copy();
    Scalar value =
        compute(
            run,
            approx.arg(0),
            step,
            (leaf, at) -> run.numbers.of(leaf, at),
            (node, args) -> Arithmetic.apply(node, args, field, run.range()));
    return Arithmetic.apply(approx, List.of(value, Rational.ZERO), field, run.range());
  }

  /**
   * The right side of a condition less the left, were the sequence at {@code unknown} to have some
   * value. It may divide by that value unchecked.
   */
  static Scalar excess(
      Run run, Statement.Relation condition, Step step, Ref unknown, Scalar value) {
    Function<Expr, Scalar> side =
        expr ->
            compute(
                run,
                expr,
                step,
                (leaf, at) ->
                    leaf.op() == Op.SEQUENCE && unknown.equals(new Ref(leaf.name(), at))
                        ? value
                        : run.numbers.of(leaf, at),
                (node, args) ->
                    node.op() == Op.DIVIDE
                        ? args.get(0).over(args.get(1))
                        : Arithmetic.apply(
                            node, args, run.problem().field(), new Range(Signs.NONE)));
    return side.apply(condition.right()).minus(side.apply(condition.left()));
  }

  private static Scalar compute(
      Run run,
      Expr e,
      Step step,
      BiFunction<Expr, Step, Scalar> leaf,
      BiFunction<Expr, List<Scalar>, Scalar> node) {
    Work.spend(2);
    if (e.op() == Op.NEXT) return compute(run, e.arg(0), step.plus(1), leaf, node);
    if (e.op() == Op.DEFINED && e.moves()) return compute(run, e.arg(0), step, leaf, node);
    if (e.op() == Op.IF) return compute(run, run.selected(e, step), step, leaf, node);
    if (!ARITHMETIC.contains(e.op())) return leaf.apply(e, step);
    return node.apply(
        e, e.args().stream().map(arg -> compute(run, arg, step, leaf, node)).toList());
  }
}
