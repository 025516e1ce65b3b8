package org.lyapcert.internal.verifier;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lyapcert.internal.kernel.Rejection;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Square;
import org.lyapcert.internal.unroll.Implicit;
import org.lyapcert.internal.unroll.Ledger;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.Step;

/**
 * Checks a run with random choices, on oracles that multiply each block by numbers.
 *
 * <p>In each branch the next states are then combinations of the states, with the same weights at
 * any state. So the mean Gram matrix of the states follows a linear map that keeps the semidefinite
 * order: if one period multiplies it by at least c, so does every period. A measure that is a
 * nonnegative quadratic keeps that order too.
 */
final class MeanSquare {
  private final Run run;
  private final Instance instance;

  MeanSquare(Run run, Instance instance) {
    this.run = run;
    this.instance = instance;
  }

  /** Checks that the period from a step multiplies the mean Gram matrix by at least a factor. */
  void check(int from, int period, Scalar factor) {
    Ledger ledger = run.ledger();
    Rejection.unless(
        instance.oracles().values().stream().allMatch(this::isScalar),
        () -> "a run in the mean needs oracles that multiply each block by numbers");
    ledger
        .vectors()
        .forEach(
            (ref, vector) -> {
              Expr origin = ledger.origins().get(ref);
              Rejection.unless(
                  origin == null
                      || origin.op() != Op.PICK
                      || instance.of(vector).equals(instance.zero()),
                  () -> "the pick `" + ref + "` is not zero");
            });
    for (Implicit step : ledger.implicits().values())
      Rejection.unless(
          step.expr().op() == Op.PROX
              && instance.isMonotone(
                  requireNonNull(instance.oracles().get(step.expr().arg(0).name()))),
          () -> "`" + step.ref() + "` is not shown to have one value at any state");
    List<Expr> states = run.problem().declared(Op.STATE);
    Scalar[][] gain = new Scalar[states.size()][states.size()];
    for (int i = 0; i < gain.length; i++) {
      for (int j = 0; j < gain.length; j++)
        gain[i][j] =
            mean(states.get(i), states.get(j), from + period)
                .minus(factor.times(mean(states.get(i), states.get(j), from)));
    }
    Rejection.unless(
        Square.isSemidefinite(gain), () -> "the states do not grow by the factor in the mean");
  }

  private boolean isScalar(List<List<Scalar>> matrix) {
    int n = instance.metric().size();
    int size = matrix.size();
    return size > 0
        && IntStream.range(0, size * size)
            .allMatch(
                e -> {
                  int i = e / size;
                  int j = e % size;
                  return matrix
                      .get(i)
                      .get(j)
                      .equals(
                          i % n == j % n ? matrix.get(i - i % n).get(j - j % n) : Rational.ZERO);
                });
  }

  private Scalar mean(Expr a, Expr b, int step) {
    Scalar sum = Rational.ZERO;
    for (Map.Entry<Step, Scalar> outcome : run.outcomes().of(Step.ZERO.plus(step), step).entrySet())
      sum =
          sum.plus(
              outcome
                  .getValue()
                  .times(instance.dot(state(a, outcome.getKey()), state(b, outcome.getKey()))));
    return sum;
  }

  private List<Scalar> state(Expr state, Step outcome) {
    return instance.of(run.vector(Ref.of(state.name(), state, outcome).toString(), Step.ZERO));
  }
}
