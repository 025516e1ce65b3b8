package org.lyapcert.internal.verifier;

import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lyapcert.internal.kernel.Rejection;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Term;
import org.lyapcert.internal.unroll.Ledger;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.Step;

/**
 * Checks a run in which, from some step on, each period is the one before under a similarity Z.
 * Vectors then follow Z, and values and inner products grow by one factor.
 */
final class Similarity {
  private final Run run;
  private final Instance instance;
  private final int from;
  private final int period;
  private final List<List<Scalar>> z;

  Similarity(Run run, Instance instance, int from, int period) {
    this.run = run;
    this.instance = instance;
    this.from = from;
    this.period = period;
    this.z = instance.growth();
  }

  /** The factor by which one period multiplies the measure. */
  Scalar check() {
    Scalar factor = factor();
    Ledger ledger = run.ledger();
    follow(
        ledger.vectors(), (now, next) -> instance.of(next).equals(instance.next(instance.of(now))));
    follow(ledger.forms(), (now, next) -> instance.of(next).equals(instance.of(now).times(factor)));
    List<Form> measures =
        IntStream.range(from, from + period).mapToObj(n -> run.measure(Step.ZERO.plus(n))).toList();
    Stream<Form> stepped =
        ledger.assumptions().entrySet().stream()
            .filter(e -> e.getKey().step() != null)
            .flatMap(e -> e.getValue().forms().stream());
    Rejection.unless(
        factor.equals(Rational.ONE)
            || Stream.concat(stepped, measures.stream())
                .allMatch(form -> form.get(Term.ONE).isZero()),
        () -> "the step or the measure has a constant term, which does not scale");
    Rejection.unless(factor.signum() > 0, () -> "the measure of the run is not positive");
    return factor;
  }

  /** The c with Z*Z = c·I. Z must commute with each matrix, so that it maps calls to calls. */
  private Scalar factor() {
    List<List<Scalar>> adjoint = instance.adjoint(z);
    Scalar factor = instance.factor();
    for (int i = 0; i < z.size(); i++) {
      List<Scalar> unit = instance.unit(i);
      Rejection.unless(
          Instance.apply(adjoint, Instance.apply(z, unit))
              .equals(unit.stream().map(factor::times).toList()),
          () -> "the growth matrix is not a multiple of an orthogonal one");
    }
    for (List<List<Scalar>> matrix : instance.oracles().values()) {
      for (List<List<Scalar>> m : List.of(matrix, instance.adjoint(matrix))) {
        for (int i = 0; i < m.size(); i++) {
          List<Scalar> unit = Instance.unit(i, m.size());
          Rejection.unless(
              Instance.apply(m, Instance.apply(z, unit))
                  .equals(Instance.apply(z, Instance.apply(m, unit))),
              () -> "the growth matrix does not commute with an oracle");
        }
      }
    }
    return factor;
  }

  private <T> void follow(Map<Ref, T> known, BiPredicate<T, T> follows) {
    known.forEach(
        (ref, now) -> {
          Step step = ref.step();
          T next =
              step == null || step.offset() < from
                  ? null
                  : known.get(new Ref(ref.label(), step.plus(period)));
          Rejection.unless(
              next == null || follows.test(now, next),
              () -> "`" + ref + "` does not follow the growth matrix");
        });
  }
}
