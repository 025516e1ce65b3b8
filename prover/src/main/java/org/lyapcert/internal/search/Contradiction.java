package org.lyapcert.internal.search;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.lyapcert.internal.classes.Intersection;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.classes.OracleKind;
import org.lyapcert.internal.classes.Sample;
import org.lyapcert.internal.encode.Ansatz;
import org.lyapcert.internal.encode.Frame;
import org.lyapcert.internal.exact.Feasibility;
import org.lyapcert.internal.exact.Program;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Goal;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.problem.Position;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.problem.Statement;
import org.lyapcert.internal.problem.Type;
import org.lyapcert.internal.sdp.Precision;
import org.lyapcert.internal.symbolic.Fact;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Signs;
import org.lyapcert.internal.symbolic.Term;
import org.lyapcert.internal.symbolic.Vec;
import org.lyapcert.internal.unroll.Induction;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.Step;
import org.lyapcert.internal.unroll.Universals;
import org.lyapcert.internal.unroll.Window;

/**
 * Tells when a problem's assumptions cannot all hold, so that every bound would be true and empty.
 */
final class Contradiction {
  static final String MESSAGE =
      "the assumptions contradict each other, so there is no run to speak of; check each `assume` and each class";

  /** The steps of a run that are tried, after the first. */
  private static final List<Integer> LENGTHS = List.of(1, 8);

  private Contradiction() {}

  /** Whether there is no run at the values that a numeric run gives to the parameters. */
  static boolean exists(Run any, Feasibility feasibility) {
    Problem problem = any.problem();
    for (Oracle oracle : problem.oracles().values()) {
      boolean everywhere =
          oracle.kind() == OracleKind.LINEAR
              || oracle.is(Trait.SINGLE_VALUED)
              || oracle.is(Trait.FINITE);
      if (oracle.classes().size() > 1
          && Intersection.isEmpty(
              any.oracles().rules(oracle),
              everywhere,
              value -> value.isConstant() && value.signum() > 0)) return true;
    }
    if (!any.window().now().relative() && isEmpty(any, feasibility)) return true;
    boolean assumes =
        problem.step().stream()
            .anyMatch(
                s ->
                    s instanceof Statement.Relation
                        || s instanceof Statement.Matrix
                        || s instanceof Statement.Universal);
    if (!problem.goal().moves() || (!assumes && !any.window().now().relative())) return false;
    try {
      for (int length :
          assumes && problem.chances().size() == 1 ? LENGTHS : LENGTHS.subList(0, 1)) {
        if (!assumes && admitsZero(any)) return false;
        Run run = pinned(any, problem, new Window(Step.ZERO, 1, 0, length, 0));
        if (admitsZero(run)) return false;
        if (isEmpty(run, feasibility)) return true;
      }
      return assumes && problem.isAutonomous() && ends(any, feasibility);
    } catch (Unpinned | InputException e) {
      return false; // the search for a proof meets the same mistake, and reports it
    }
  }

  private static final class Unpinned extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  /** Another window, or another goal, at the same values of the parameters. */
  private static Run pinned(Run any, Problem problem, Window window) {
    return Run.of(
        problem,
        window,
        List.of(),
        Signs.NONE,
        ref -> {
          Scalar value = any.ledger().numbers().get(ref);
          if (value == null || !value.isConstant()) throw new Unpinned();
          return value;
        });
  }

  /** Whether the facts give -1 ≥ 0, or that a strict assumption holds with equality at best. */
  private static boolean isEmpty(Run run, Feasibility feasibility) {
    if (admitsZero(run)) return false;
    List<Form> strict =
        run.ledger().assumptions().entrySet().stream()
            .filter(entry -> run.ledger().isStrict(entry.getKey()))
            .map(entry -> entry.getValue().forms().get(0))
            .toList();
    return Stream.concat(Stream.of(Form.ONE), strict.stream())
        .anyMatch(positive -> isNeverPositive(run, positive, feasibility));
  }

  private static boolean isNeverPositive(Run run, Form form, Feasibility feasibility) {
    Program.Builder builder = new Program.Builder();
    List<Form> goals = List.of(form);
    new Ansatz(
        builder,
        run.ledger().calls().size() > 40 ? Frame.sparse(run, goals) : new Frame(run, goals),
        Map.of(Program.ONE, form.negate()));
    return feasibility.upTo(Precision.DOUBLE_DOUBLE).solve(builder.build()) != null;
  }

  /** Whether something nonnegative falls by one at each step, so that no run is endless. */
  private static boolean ends(Run any, Feasibility feasibility) {
    Position place = any.problem().goal().position();
    Expr one = Expr.of(Op.LITERAL, Type.NUMBER, place).name("1").constant(Rational.ONE).build();
    Problem counting = any.problem().withGoal(new Goal(Goal.Kind.SUMMABLE, one, null, 0, place));
    Window window =
        new Induction(Rational.ZERO, null, 1, 0, 0, null).obligations(counting).get(0).window();
    return feasibility
            .upTo(Precision.DOUBLE_DOUBLE)
            .solve(new NumericGoal(pinned(any, counting, window)).program())
        != null;
  }

  /**
   * Whether the measure of a rate or a sum is never positive, at the run's values of the
   * parameters.
   */
  static boolean isIdle(Run any, Feasibility feasibility) {
    try {
      Run run = pinned(any, any.problem(), new Window(Step.K, 0, 0, 0, 0));
      return run.problem().isAutonomous() && isNeverPositive(run, run.measure(Step.K), feasibility);
    } catch (Unpinned | InputException e) {
      return false;
    }
  }

  /** Every class has samples that are all zero, and often they meet the assumptions too. */
  private static boolean admitsZero(Run run) {
    Stream<Boolean> assumed =
        run.ledger().assumptions().entrySet().stream()
            .map(entry -> admitsZero(entry.getValue(), run.ledger().isStrict(entry.getKey())));
    Stream<Boolean> universal =
        run.ledger().universals().entrySet().stream()
            .map(
                entry ->
                    admitsZero(
                        Universals.at(
                            run,
                            entry.getKey(),
                            Collections.nCopies(entry.getValue().variables().size(), Vec.ZERO),
                            (call, point) -> new Sample(point, point, Form.ZERO)),
                        false));
    return Stream.concat(assumed, universal).allMatch(Boolean::booleanValue);
  }

  private static boolean admitsZero(Fact fact, boolean strict) {
    return fact.forms().stream()
        .map(form -> form.get(Term.ONE))
        .allMatch(
            constant ->
                constant.isConstant()
                    && (constant.isZero()
                        ? !strict
                        : fact instanceof Fact.Inequality && constant.signum() > 0));
  }
}
