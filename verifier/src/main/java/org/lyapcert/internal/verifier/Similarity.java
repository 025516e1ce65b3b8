package org.lyapcert.internal.verifier;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Term;
import org.lyapcert.internal.symbolic.Vec;
import org.lyapcert.internal.unroll.Ledger;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.Step;

/** Checks a run that repeats its first step for ever, scaled and turned. */
final class Similarity {
  private Similarity() {}

  /**
   * Each step must be the one before it under a similarity Z that commutes with the oracles. The
   * measure then changes by one factor at every step.
   *
   * @return that factor
   */
  static Scalar factor(Run run, Instance instance, List<List<Scalar>> z) {
    Problem problem = run.problem();
    Rejection.unless(
        problem.isAutonomous(),
        () -> "a self-similar run needs a method that does not depend on the step number");
    Rejection.unless(
        instance.oracles().keySet().equals(problem.oracles().keySet()),
        () -> "a self-similar run needs a matrix for every oracle");
    List<List<Scalar>> columns = Instance.transpose(z);
    Scalar factor = instance.dot(columns.get(0), columns.get(0));
    for (int i = 0; i < z.size(); i++) {
      List<Scalar> unit = instance.unit(i);
      Rejection.unless(
          Instance.apply(columns, columns.get(i)).equals(unit.stream().map(factor::times).toList()),
          () -> "the growth matrix is not a multiple of an orthogonal one");
      for (List<List<Scalar>> matrix : instance.oracles().values()) {
        for (List<List<Scalar>> m :
            matrix.isEmpty()
                ? List.<List<List<Scalar>>>of()
                : List.of(matrix, Instance.transpose(matrix))) {
          Rejection.unless(
              Instance.apply(m, Instance.apply(z, unit))
                  .equals(Instance.apply(z, Instance.apply(m, unit))),
              () -> "the growth matrix does not commute with an oracle");
        }
      }
    }
    Ledger ledger = run.ledger();
    Set<Ref> anchors = new HashSet<>();
    ledger
        .origins()
        .forEach(
            (ref, expr) -> {
              if (expr.uses(Expr.Use.CLOCK))
                anchors.add(ref); // read off the run, and not part of the step
            });
    ledger
        .vectors()
        .forEach(
            (ref, vector) -> {
              Step step = ref.step();
              Vec next =
                  step == null ? null : ledger.vectors().get(new Ref(ref.label(), step.plus(1)));
              if (step == null && !anchors.contains(ref))
                Rejection.unless(
                    instance.of(vector).equals(instance.zero()),
                    () -> "the fixed vector `" + ref + "` is not zero");
              if (next != null)
                Rejection.unless(
                    instance.of(next).equals(Instance.apply(z, instance.of(vector))),
                    () -> "`" + ref + "` does not follow the growth matrix");
            });
    ledger
        .forms()
        .forEach(
            (ref, form) -> {
              Step step = ref.step();
              Form next =
                  step == null ? null : ledger.forms().get(new Ref(ref.label(), step.plus(1)));
              if (step == null && !anchors.contains(ref))
                Rejection.unless(
                    instance.of(form).isZero(),
                    () -> "the fixed quantity `" + ref + "` is not zero");
              if (next != null)
                Rejection.unless(
                    instance.of(next).equals(instance.of(form).times(factor)),
                    () -> "`" + ref + "` does not follow the growth matrix");
            });
    Stream<Form> stepped =
        ledger.assumptions().entrySet().stream()
            .filter(e -> e.getKey().step() != null)
            .flatMap(e -> e.getValue().forms().stream());
    Rejection.unless(
        Stream.concat(stepped, Stream.of(run.measure(Step.ZERO)))
            .allMatch(form -> form.get(Term.ONE).isZero()),
        () -> "the step or the measure has a constant term, which does not scale");
    Rejection.unless(
        factor.signum() > 0 && instance.of(run.measure(Step.ZERO)).signum() > 0,
        () -> "the measure of the run is not positive");
    return factor;
  }
}
