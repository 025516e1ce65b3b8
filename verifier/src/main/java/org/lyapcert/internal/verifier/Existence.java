package org.lyapcert.internal.verifier;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.existence.Domains;
import org.lyapcert.internal.existence.Hypothesis;
import org.lyapcert.internal.existence.When;
import org.lyapcert.internal.kernel.Numbers;
import org.lyapcert.internal.kernel.Rejection;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Goal;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Square;
import org.lyapcert.internal.symbolic.Work;
import org.lyapcert.internal.unroll.Implicit;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.Step;

/**
 * Checks that a counterexample meets each {@link Hypothesis}, also at the steps that it does not
 * give.
 */
final class Existence {
  private final Run run;
  private final Problem problem;
  private final Instance instance;

  /** Whether the run repeats its last period for ever; {@link Endless} checks that. */
  private final boolean repeats;

  Existence(Run run, Instance instance) {
    this.run = run;
    this.problem = run.problem();
    this.instance = instance;
    this.repeats =
        problem.goal().kind() == Goal.Kind.RATE || problem.goal().kind() == Goal.Kind.SUMMABLE;
  }

  void check() {

    for (Hypothesis h : Hypothesis.all(problem, 0)) {
      Rejection.unless(
          isGiven(h.written(), h.when()) || exists(h.written(), h.when()),
          () ->
              "`"
                  + Numbers.brief(h.written())
                  + "` is not shown to exist"
                  + (h.written().moves() ? " " + h.when() : ""));
    }
  }

  /** Whether the run has computed it, so that {@link Members} has checked it. */
  private boolean isGiven(Expr e, When when) {
    if (when.onward() && (!repeats || e.uses(Expr.Use.AGE))) return false;
    int last =
        when.onward()
            ? Math.max(run.window().now().offset(), when.from() + problem.period() - 1)
            : when.from();
    return IntStream.rangeClosed(when.from(), last)
        .allMatch(
            n ->
                refs(e.label(), e, n)
                    .allMatch(
                        ref ->
                            run.ledger().calls().containsKey(ref)
                                || run.ledger().implicits().containsKey(ref)));
  }

  private Stream<Ref> refs(String label, Expr e, int step) {
    return run.outcomes().of(Step.ZERO.plus(step), List.of(e)).keySet().stream()
        .map(outcome -> Ref.of(label, e, outcome));
  }

  private boolean exists(Expr e, When when) {
    if (e.op() == Op.PROX) return isSolvable(problem.oracle(e.arg(0).name()));
    if (e.op() == Op.ARGMIN) {
      // Members has shown the functions of each step that was run to be convex, or free.
      return (!e.uses(Expr.Use.CLOCK)
              && run.ledger().implicits().values().stream()
                  .anyMatch(step -> step.expr().equals(e) && isDefinite(step)))
          || Domains.hasMinimum(
              problem,
              e,
              when,
              oracle ->
                  isBounded(oracle)
                      || (instance.oracles().containsKey(oracle.name())
                          && instance.isPositive(
                              requireNonNull(instance.oracles().get(oracle.name()))))
                      || Domains.isStronglyConvex(run, oracle));
    }
    Oracle oracle = problem.oracle(e.name());
    List<List<Scalar>> matrix = instance.oracles().get(oracle.name());
    if (matrix != null && !matrix.isEmpty()) return true;
    if (e.op() == Op.GRADIENT) return false;
    // Bounded samples of any other class extend to a member that is defined everywhere.
    if (matrix == null && !oracle.is(Trait.CONSTRAINT))
      return instance.growth().isEmpty() || instance.factor().compare(Rational.ONE) <= 0;
    return e.args().size() == 1
        && new Domains(
                problem,
                oracle,
                true,
                (point, at) -> !at.onward() && isSampled(oracle, point, at.from()))
            .contains(e.arg(0), when);
  }

  /** Whether its domain is the origin, or the hull of finitely many samples. */
  private boolean isBounded(Oracle oracle) {
    List<List<Scalar>> matrix = instance.oracles().get(oracle.name());
    return matrix == null ? oracle.is(Trait.CONSTRAINT) && !repeats : matrix.isEmpty();
  }

  /**
   * Whether a named point is one at which the run has a sample of an oracle with a bounded domain.
   */
  private boolean isSampled(Oracle oracle, Expr point, int step) {
    if (!Set.of(Op.STATE, Op.UNKNOWN, Op.DEFINED, Op.PICK).contains(point.op())) return false;
    Work.spend(run.ledger().calls().size());
    return refs(point.name(), point, step)
        .map(run.ledger().vectors()::get)
        .allMatch(
            vector ->
                vector != null
                    && (instance.oracles().containsKey(oracle.name())
                        ? instance.of(vector).equals(instance.zero())
                        : run.ledger().calls().values().stream()
                            .anyMatch(
                                call ->
                                    call.oracle().equals(oracle)
                                        && instance
                                            .of(call.sample().point())
                                            .equals(instance.of(vector)))));
  }

  private boolean isSolvable(Oracle oracle) {
    if (oracle.is(Trait.CONVEX)) return true;
    List<List<Scalar>> matrix = instance.oracles().get(oracle.name());
    return matrix == null
        ? oracle.is(Trait.INTERPOLABLE) && run.oracles().rules(oracle).isEmpty()
        : instance.isMonotone(matrix);
  }

  /** Whether the quadratic of an argmin grows in every direction of the instance. */
  private boolean isDefinite(Implicit step) {
    int n = instance.metric().size();
    List<Square> squares =
        Square.decompose(
            Quadratics.polarize(
                instance,
                u ->
                    new Instance(
                            instance.metric(),
                            instance.oracles(),
                            Map.of(step.point().name(), u),
                            Map.of())
                        .of(step.curvature()),
                Rational.ZERO));
    return squares != null && squares.size() == n; // Members has shown it semidefinite
  }
}
