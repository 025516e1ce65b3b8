package org.lyapcert.internal.refute;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.lyapcert.internal.certificate.Spiral;
import org.lyapcert.internal.symbolic.Atom;
import org.lyapcert.internal.symbolic.Linear;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Term;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.Step;
import org.lyapcert.internal.verifier.Instance;
import org.lyapcert.internal.verifier.Verified;

/** Joins a spiral from any state to the problem's own start. */
final class Opening {
  private final Trial trial;
  private final Motif generic;
  private final Instance spiral;

  Opening(Trial trial, Motif generic, Instance spiral) {
    this.trial = trial;
    this.generic = generic;
    this.spiral = spiral;
  }

  Optional<Verified> offer(Spiral claim) {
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
