package org.lyapcert.internal.outline;

import static org.lyapcert.internal.outline.Terms.K;
import static org.lyapcert.internal.outline.Terms.forall;
import static org.lyapcert.internal.outline.Terms.implies;
import static org.lyapcert.internal.outline.Terms.lambda;
import static org.lyapcert.internal.outline.Terms.multiply;
import static org.lyapcert.internal.outline.Terms.natural;
import static org.lyapcert.internal.outline.Terms.shift;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.lyapcert.internal.outline.Proof.Known;

/** Induction over periods of some steps. The variable k counts the periods. */
final class Periods {
  private final int length;
  private final Steps steps;

  Periods(int length, Steps steps) {
    this.length = length;
    this.steps = steps;
  }

  /** The first step of period k. */
  static Term beginning(int length) {
    return length == 1 ? K : multiply(natural(length), K);
  }

  Term phase(int j) {
    return shift(beginning(length), j);
  }

  /** The name of an identity about a later step of the period. */
  static String named(String identity, int phase) {
    return phase == 0 ? identity : identity + "+" + phase;
  }

  /** A proof for all k, at one. */
  static Proof at(Proof general, Term k, Proof... premises) {
    return new Proof.Use(((Proof.Use) general).name(), List.of(k), List.of(premises));
  }

  /** A claim for all k, from its proof at k. */
  Proof always(String stem, Term claim, Proof atK) {
    return steps
        .have(stem, forall(K, claim), new Proof.Block(List.of(K.name()), List.of(), atK))
        .proof();
  }

  /** That a property holds at the beginning of each period, if a proof of it gives the next. */
  Proof induct(Term property, Proof base, UnaryOperator<Proof> next) {
    Known before = new Known(steps.name("earlier"), property.at(phase(0)));
    Known step =
        steps.have(
            "period_",
            forall(K, implies(before.claim(), property.at(phase(length)))),
            new Proof.Block(
                List.of(K.name(), before.name()), List.of(), next.apply(before.proof())));
    return induct(property, base, step.proof());
  }

  Proof induct(Term property, Proof base, Proof step) {
    Proof proof =
        length == 1
            ? Lemma.BY_INDUCTION.at(property, base, step)
            : Lemma.BY_PERIODS.at(List.of(property, natural(length)), base, step);
    return steps.have("invariant_", forall(K, property.at(phase(0))), proof).proof();
  }

  /**
   * From a property at the beginning of each period, the same some whole periods after period k.
   */
  Proof later(Term property, Proof always, int by) {
    if (length == 1) return at(always, shift(K, by));
    Proof proof = always;
    for (int j = 0; j < by; j += length)
      proof =
          Lemma.LATER_PERIOD.at(
              List.of(lambda(K, property.at(shift(K, j))), natural(length)), proof);
    return at(steps.have("invariant_", forall(K, property.at(phase(by))), proof).proof(), K);
  }

  /** That a property holds at every step, given its proof at each phase of period k. */
  Proof everyStep(Term property, IntFunction<Proof> atPhase) {
    Proof proof = always("later_", property.at(phase(0)), atPhase.apply(0));
    if (length == 1) return proof;
    proof = Lemma.FIRST_PHASE.at(List.of(property, natural(length)), proof);
    for (int j = 1; j < length; j++)
      proof = Lemma.NEXT_PHASE.of(proof, always("later_", property.at(phase(j)), atPhase.apply(j)));
    return Lemma.ALL_PHASES.of(proof);
  }
}
