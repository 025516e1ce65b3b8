package org.lyapcert.internal.unroll;

import java.util.function.Function;
import org.lyapcert.internal.problem.Arithmetic;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Range;
import org.lyapcert.internal.symbolic.Scalar;

/** Which branch of an `if`, or which entry of a list, a step takes. */
final class Selection {
  private Selection() {}

  static Expr branch(Expr e, Function<Expr, Scalar> number, Range range) {
    if (e.op() == Op.INDEX) return entry(e, number.apply(e.arg(1)));
    Boolean holds =
        Arithmetic.compare(e.name(), number.apply(e.arg(1)).minus(number.apply(e.arg(0))), range);
    if (holds == null)
      throw new InputException(
          e.position(),
          "`"
              + e.arg(0)
              + " "
              + e.name()
              + " "
              + e.arg(1)
              + "` is not decided over the whole range",
          "a goal about every step can compare `k mod p`, or k with the steps before its `for k >=`");
    return e.arg(holds ? 2 : 3);
  }

  private static Expr entry(Expr e, Scalar index) {
    if (index.isConstant()) return Arithmetic.entry(e.arg(0), index, e.position());
    throw new InputException(
        e.position(),
        "the index " + e.arg(1) + " passes the end of the list `" + e.arg(0) + "`",
        "to repeat the list, write "
            + e.arg(0)
            + "[k mod "
            + Arithmetic.entries(e.arg(0)).size()
            + "]");
  }
}
