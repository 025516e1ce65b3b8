package org.lyapcert.internal.search;

import java.util.List;
import java.util.Map;
import org.lyapcert.internal.classes.Fact;
import org.lyapcert.internal.encode.Ansatz;
import org.lyapcert.internal.encode.Frame;
import org.lyapcert.internal.exact.Feasibility;
import org.lyapcert.internal.exact.Program;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.problem.Signs;
import org.lyapcert.internal.sdp.Precision;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Term;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.Step;
import org.lyapcert.internal.unroll.Window;

/**
 * Tells when a problem's assumptions cannot all hold, so that every bound would be true and empty.
 */
final class Contradiction {
  static final String MESSAGE =
      "the assumptions contradict each other, so there is no run to speak of; check each `assume`";

  private Contradiction() {}

  /** Whether the facts of a numeric run give -1 ≥ 0. */
  static boolean exists(Run any, Feasibility feasibility) {
    if (any.ledger().assumptions().isEmpty()) return false;
    Problem problem = any.problem();
    Run run =
        any.window().now().relative()
            ? Run.of(problem, new Window(Step.ZERO, 1, 0, 1, 0), List.of(), Signs.NONE)
            : any;
    if (run.ledger().assumptions().values().stream().allMatch(Contradiction::admitsZero))
      return false;
    Program.Builder builder = new Program.Builder();
    new Ansatz(builder, new Frame(run, List.of()), Map.of(Program.ONE, Form.ONE.negate()));
    return feasibility.upTo(Precision.DOUBLE_DOUBLE).solve(builder.build()) != null;
  }

  /** Every class has samples that are all zero. */
  private static boolean admitsZero(Fact fact) {
    return fact.forms().stream()
        .map(form -> form.get(Term.ONE))
        .allMatch(
            constant ->
                constant.isZero() || (fact instanceof Fact.Inequality && constant.signum() > 0));
  }
}
