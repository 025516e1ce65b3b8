package org.lyapcert.internal.verifier;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.lyapcert.internal.certificate.Spiral;
import org.lyapcert.internal.kernel.Rejection;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Term;
import org.lyapcert.internal.symbolic.Vec;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.Step;

/**
 * Checks a linear run that is a sum of modes, as it must be when a {@code start} ties its states.
 *
 * <p>From period to period every vector obeys one recurrence of order m, which carries the run on
 * for ever. Whatever is quadratic in such a run obeys a recurrence of order N = m(m + 1)/2, so it
 * is zero for ever if it is zero N times. That shows the step's assumptions, and that a combination
 * of consecutive measures grows by one factor. Measures that are never negative are then no
 * smaller.
 */
final class Superposition {
  private final Run run;
  private final Instance instance;
  private final int period;

  Superposition(Run run, Instance instance, int period) {
    this.run = run;
    this.instance = instance;
    this.period = period;
  }

  /** How many periods the ledger must hold. */
  static long periods(Spiral.Modes modes) {
    long order = modes.recurrence().size();
    Rejection.unless(
        order > 0 && !modes.filter().isEmpty(), () -> "modes need a recurrence and a filter");
    return order * (order + 1) / 2 + modes.filter().size();
  }

  /** The factor by which one period multiplies the measure in the long run. */
  Scalar check(List<Scalar> filter) {

    run.ledger().vectors().forEach(this::recurs);
    run.ledger()
        .assumptions()
        .forEach(
            (ref, fact) ->
                Rejection.unless(
                    ref.step() == null
                        || fact.forms().stream()
                            .allMatch(form -> isQuadratic(form) && instance.of(form).isZero()),
                    () -> "the run is not shown to continue under " + ref.label()));

    List<Scalar> measures =
        IntStream.rangeClosed(0, run.window().now().offset())
            .mapToObj(n -> instance.of(run.measure(Step.ZERO.plus(n))))
            .toList();
    List<Scalar> filtered = new ArrayList<>();
    for (int first = 0; first + filter.size() * period <= measures.size(); first += period) {
      Scalar sum = Rational.ZERO;
      for (int n = 0; n < filter.size() * period; n++)
        sum = sum.plus(filter.get(n / period).times(measures.get(first + n)));
      filtered.add(sum);
    }
    Rejection.unless(!filtered.get(0).isZero(), () -> "the filter leaves nothing of the measure");
    Scalar factor = filtered.get(1).over(filtered.get(0));
    for (int j = 1; j < filtered.size(); j++)
      Rejection.unless(
          factor.signum() > 0 && filtered.get(j).equals(factor.times(filtered.get(j - 1))),
          () -> "the filtered measure does not grow by one positive factor");
    return factor;
  }

  private void recurs(Ref ref, Vec last) {
    List<Scalar> weights = instance.recurrence();
    Step step = ref.step();
    Vec rest = last;
    for (int i = 0; i < weights.size(); i++) {
      Vec earlier =
          step == null
              ? null
              : run.ledger()
                  .vectors()
                  .get(new Ref(ref.label(), step.plus((i - weights.size()) * period)));
      if (earlier == null) return;
      rest = rest.plus(weights.get(i).negate(), earlier);
    }
    Rejection.unless(
        instance.of(rest).equals(instance.zero()),
        () -> "`" + ref + "` does not follow the recurrence");
  }

  /** Whether a form holds only inner products and the values of functions. */
  private boolean isQuadratic(Form form) {
    return form.terms().keySet().stream()
        .allMatch(
            term ->
                term instanceof Term.Product
                    || run.ledger().calls().containsKey(Ref.parse(term.toString())));
  }
}
