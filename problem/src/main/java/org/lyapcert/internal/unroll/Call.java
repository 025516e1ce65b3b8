package org.lyapcert.internal.unroll;

import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.classes.Sample;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Oracle;

/** One occurrence of an oracle at one step, and the sample that it takes. */
public record Call(Ref ref, Oracle oracle, Expr expr, Sample sample) {
  /** Whether only the value was written, and the subgradient just comes with it. */
  public boolean isIncidental() {
    return expr.op() == Op.VALUE && !expr.uses(Expr.Use.BOUND) && !oracle.is(Trait.SINGLE_VALUED);
  }
}
