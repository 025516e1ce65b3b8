package org.lyapcert.internal.outline;

import static org.lyapcert.internal.outline.Terms.shift;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lyapcert.internal.kernel.WitnessedSigns;
import org.lyapcert.internal.outline.Proof.Known;
import org.lyapcert.internal.symbolic.Equation;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Vec;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.Window;
import org.lyapcert.internal.verifier.Verified;

/** The proof of one identity under construction. Its helpers call on each other through it. */
final class Context {
  final Setting setting;
  final Run run;

  /** The signs that the verifier has checked in this run. */
  final List<WitnessedSigns.Shown> witnesses;

  /** The equations that hold on the range. */
  final List<Equation> range;

  final Steps steps;

  /** The variable that counts steps, or periods. */
  final Term k;

  /** The step that the certificate calls k. The proof's own k starts at 0, so this is k + from. */
  final Term now;

  /** The step at which the states are taken as they are. */
  final Term first;

  /** The hypotheses of the case, each 0 ≤ a polynomial. */
  final List<Known> conditions = new ArrayList<>();

  /** The bounds on sequences, each at every step or at k alone. */
  final List<Known> bounds = new ArrayList<>();

  final Roots roots = new Roots(this);
  final Modulo modulo = new Modulo(this);
  final Algebra algebra = new Algebra(this);
  final Equations equations = new Equations(this);
  final SignProofs signs = new SignProofs(this);
  final Finiteness finiteness = new Finiteness(this);
  final Samples samples = new Samples(this);

  Context(Setting setting, Verified.Identity identity) {
    this(setting, identity.run(), identity.signs());
  }

  Context(Setting setting, Run run, List<WitnessedSigns.Shown> witnesses) {
    this.setting = setting;
    this.run = run;
    this.witnesses = witnesses;
    range = run.range().equations();
    steps = new Steps(setting.names().copy());
    k = Terms.K;
    Window window = run.window();
    now =
        window.now().relative()
            ? shift(Periods.beginning(setting.problem().period()), window.from())
            : Terms.natural(0);
    first = shift(now, window.first().offset());
  }

  /**
   * A window inside another proof, which begins some steps after any step i. The outer witnesses
   * serve there if the caller says so.
   */
  Context(Context outer, Term i, int later, boolean witnessed) {
    setting = outer.setting;
    run = outer.run;
    witnesses = witnessed ? outer.witnesses : List.of();
    range = witnessed ? outer.range : List.of();
    steps = outer.steps.inner();
    conditions.addAll(outer.conditions);
    bounds.addAll(outer.bounds);
    k = i;
    first = shift(i, later);
    now = shift(first, run.window().history());
  }

  Term step(Ref ref) {
    return Quantities.step(ref, now);
  }

  /** A coefficient of the certificate, in normal form. */
  Term coefficient(Scalar value) {
    return algebra.term(algebra.local(value));
  }

  /** A vector of the certificate, as its part in each space. */
  Map<Sort, Term> parts(Vec vector) {
    Map<Sort, Term> parts = new LinkedHashMap<>();
    vector
        .terms()
        .forEach(
            (atom, weight) -> {
              Term term =
                  Terms.times(coefficient(weight), setting.quantities().vector(atom.name(), now));
              parts.merge(term.sort(), term, Terms::add);
            });
    return parts;
  }

  /** The part of a vector of the certificate that lies in one space. */
  Term vector(Vec vector, Sort space) {
    return parts(vector).getOrDefault(space, Terms.zero(space));
  }
}
