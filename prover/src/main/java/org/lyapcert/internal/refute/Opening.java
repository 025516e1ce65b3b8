package org.lyapcert.internal.refute;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.lyapcert.internal.certificate.Spiral;
import org.lyapcert.internal.sdp.Precision;
import org.lyapcert.internal.symbolic.Atom;
import org.lyapcert.internal.symbolic.Linear;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Term;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.Step;
import org.lyapcert.internal.verifier.Instance;
import org.lyapcert.internal.verifier.Verified;

/** Joins a spiral from any state to the problem's own start. */
final class Opening {
  /** How many periods may come before the spiral. */
  private static final int[] LEADS = {1, 2, 3, 5, 8};

  /** With how many periods of the spiral they are compared, at first and if that was too few. */
  private static final int NEAR = 6;

  private static final int FAR = 24;

  private final Trial trial;
  private final Motif generic;
  private final Instance spiral;

  Opening(Trial trial, Motif generic, Instance spiral) {
    this.trial = trial;
    this.generic = generic;
    this.spiral = spiral;
  }

  /** The spiral itself if the start allows it, and otherwise after some steps that lead onto it. */
  Optional<Verified> offer(Spiral claim) {
    Optional<Verified> found = direct(claim);
    if (found.isPresent() || !trial.isTied() || !spiral.oracles().isEmpty()) return found;
    int horizon = requireNonNull(claim.horizon());
    // The first steps are compared with the spiral too, and may need more distance.
    Spiral longer =
        spiral.factor().equals(Rational.ONE)
            ? claim
            : new Spiral(Math.min(2 * horizon + 20, SpiralProgram.HORIZON), claim.factor(), null);
    for (int periods : LEADS) {
      Motif opening = trial.opening(periods + 1);
      for (int reach : new int[] {NEAR, Math.min(horizon, FAR)}) {
        Instance led =
            new Approach(generic, spiral, opening, periods, reach)
                .solve(trial.feasibility().upTo(Precision.DOUBLE));

        if (led == null) break;
        found = trial.offer(opening.run, led, periods * generic.period, longer);
        if (found.isPresent()) return found;
        if (horizon <= NEAR) break;
      }
    }
    return found;
  }

  private Optional<Verified> direct(Spiral claim) {
    Run run = trial.opening(1).run;
    Map<String, List<Scalar>> vectors = new LinkedHashMap<>();
    Map<String, Scalar> values = new LinkedHashMap<>();
    copy(
        generic.run.ledger().vectors(),
        run.ledger().vectors(),
        (atom, vector) -> vectors.put(atom, spiral.of(vector)));
    copy(
        generic.run.ledger().forms(),
        run.ledger().forms(),
        (value, form) -> values.put(value, spiral.of(form)));
    return trial.offer(
        run,
        new Instance(
            spiral.metric(), spiral.oracles(), vectors, values, spiral.growth(), List.of()),
        0,
        claim);
  }

  /** Gives each unknown of the true run what the spiral has under the same name. */
  private <K, S extends Linear<K, S>> void copy(
      Map<Ref, S> from, Map<Ref, S> to, BiConsumer<String, S> assign) {
    generic
        .within(from)
        .forEach(
            (ref, known) -> {
              S unknown = to.get(ref.at(Step.ZERO));
              if (unknown == null || unknown.terms().size() != 1) return;
              unknown
                  .terms()
                  .forEach(
                      (key, weight) -> {
                        if (!(key instanceof Term.Product)
                            && !(key instanceof Atom atom && atom.argument() != null)
                            && !key.equals(Term.ONE))
                          assign.accept(key.toString(), known.times(weight.inverse()));
                      });
            });
  }
}
