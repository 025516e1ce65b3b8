package org.lyapcert.internal.verifier;

import java.util.ArrayList;
import java.util.List;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.kernel.Numbers;
import org.lyapcert.internal.kernel.Rejection;
import org.lyapcert.internal.kernel.WitnessedSigns;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.symbolic.Condition;
import org.lyapcert.internal.symbolic.Limits;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.Sequences;
import org.lyapcert.internal.unroll.Step;

/** Checks bounds on sequences by one induction on numbers, for all of them together. */
final class BoundChecker {
  private static final int MOST = 16;

  private BoundChecker() {}

  static List<Verified.Bound> check(
      Problem problem, Numbers numbers, List<Certificate.Bound> written) {
    Limits.check(written.size(), MOST, "bounds");
    List<Condition> bounds =
        written.stream()
            .map(
                bound -> new Condition(polynomial(problem, numbers, bound.value()), bound.strict()))
            .toList();
    List<Verified.Bound> checked = new ArrayList<>();
    for (int i = 0; i < bounds.size(); i++) {
      Condition bound = bounds.get(i);
      WitnessedSigns first = new WitnessedSigns(numbers, written.get(i).base());
      Run base = Sequences.base(problem, first);
      Rejection.unless(
          Sequences.holds(bound, base),
          () -> "the bound " + Numbers.brief(bound) + " is not shown at step 0");
      WitnessedSigns later = new WitnessedSigns(numbers, written.get(i).step());
      Run step = Sequences.step(problem, bounds, later);
      Rejection.unless(
          Sequences.holds(bound, step),
          () -> "the bound " + Numbers.brief(bound) + " is not shown to last");
      checked.add(new Verified.Bound(bound, base, first.shown(), step, later.shown()));
    }
    return List.copyOf(checked);
  }

  private static Scalar polynomial(Problem problem, Numbers numbers, String text) {
    Scalar value = numbers.scalar(text);
    Rejection.unless(problem.period() == 1, () -> "a periodic method has no bounds");
    Rejection.unless(
        value.denominators().isEmpty()
            && value.symbols().stream()
                .map(Ref::parse)
                .allMatch(ref -> ref.step() == null || Step.K.equals(ref.step())),
        () ->
            "the bound `" + Numbers.brief(text) + "` is not a polynomial in the numbers of step k");
    return value;
  }
}
