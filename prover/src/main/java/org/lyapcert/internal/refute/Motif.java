package org.lyapcert.internal.refute;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lyapcert.internal.classes.Sample;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.symbolic.Atom;
import org.lyapcert.internal.symbolic.Fact;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Term;
import org.lyapcert.internal.symbolic.Vec;
import org.lyapcert.internal.unroll.Call;
import org.lyapcert.internal.unroll.Ledger;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.Step;

/** The part of a run that repeats, with its solution at the origin, as linear equations. */
final class Motif {
  final Run run;
  final int period;
  private final Step first;
  private final Ledger ledger;

  /** The states' atoms come first. */
  final List<Atom> atoms;

  /** Of a run from any state, what the problem says of fixed steps is left out. */
  Motif(Run run, int period) {
    this.run = run;
    this.period = period;
    this.first = run.window().first();
    this.ledger = run.ledger();
    Stream<Atom> named =
        Stream.concat(states(0).stream(), within(ledger.vectors()).values().stream())
            .flatMap(vector -> vector.terms().keySet().stream());
    Stream<Atom> unnamed =
        Stream.concat(
                within(ledger.forms()).values().stream(),
                assumptions().stream().flatMap(fact -> fact.forms().stream()))
            .flatMap(form -> form.terms().keySet().stream())
            .flatMap(
                term ->
                    term instanceof Term.Product p
                        ? Stream.of(p.left(), p.right())
                        : Stream.<Atom>of());
    Set<Atom> all = new LinkedHashSet<>();
    Stream.concat(named, unnamed)
        .forEach(
            atom -> {
              for (Atom a = atom; a != null && all.add(a); ) a = a.argument();
            });
    this.atoms = List.copyOf(all);
  }

  private boolean isFixed(Ref ref) {
    Expr origin = ledger.origins().get(ref);
    return ref.step() == null && (origin == null || !origin.uses(Expr.Use.CLOCK));
  }

  /** The entries of the ledger that belong to the motif. */
  <T> Map<Ref, T> within(Map<Ref, T> known) {
    Map<Ref, T> kept = new LinkedHashMap<>(known);
    if (first.relative()) kept.keySet().removeIf(ref -> !ref.isRelative() && !isFixed(ref));
    return kept;
  }

  List<Vec> states(int periods) {
    return states(first.plus(periods * period));
  }

  List<Vec> states(Step outcome) {
    return run.problem().declared(Op.STATE).stream()
        .map(state -> requireNonNull(ledger.vectors().get(Ref.of(state.name(), state, outcome))))
        .toList();
  }

  /**
   * The ways in which the random choices of the first period can fall, with their probabilities.
   */
  Map<Step, Scalar> outcomes() {
    return run.outcomes().of(first.plus(period), period);
  }

  /** The sum of the measures of one period, counted from 0. */
  Form measure(int periods) {
    return Form.ZERO.plusAll(
        IntStream.range(0, period)
            .mapToObj(i -> run.measure(first.plus(periods * period + i)))
            .toList());
  }

  Collection<Call> calls() {
    return within(ledger.calls()).values();
  }

  /** The calls of an oracle of which all later ones are images. */
  List<Sample> repeating(Oracle oracle) {
    return calls().stream()
        .filter(call -> call.oracle().equals(oracle))
        .filter(
            call -> {
              Step step = call.ref().step();
              return step != null
                  && !ledger.calls().containsKey(new Ref(call.ref().label(), step.plus(-period)));
            })
        .map(Call::sample)
        .distinct()
        .toList();
  }

  /** The assumptions of the step, and the fixed ones that make no mention of a step. */
  List<Fact> assumptions() {
    return within(ledger.assumptions()).entrySet().stream()
        .filter(
            e ->
                !first.relative()
                    || e.getKey().isRelative()
                    || (e.getValue() instanceof Fact.Equation q && isFixed(q.vector())))
        .map(Map.Entry::getValue)
        .toList();
  }

  private boolean isFixed(Vec vector) {
    return vector.terms().keySet().stream()
        .allMatch(atom -> isFixed(Ref.parse(atom.root().name())));
  }

  <T> List<T> fixed(Map<Ref, T> known) {
    return known.entrySet().stream()
        .filter(e -> isFixed(e.getKey()))
        .map(Map.Entry::getValue)
        .toList();
  }

  /** Relates each quantity to the same one a period on. */
  <T, R> List<R> successors(Map<Ref, T> known, BiFunction<T, T, R> nowAndNext) {
    Set<R> relations = new LinkedHashSet<>();
    within(known)
        .forEach(
            (ref, now) -> {
              Step step = ref.step();
              T next = step == null ? null : known.get(new Ref(ref.label(), step.plus(period)));
              if (next != null) relations.add(nowAndNext.apply(now, next));
            });
    return List.copyOf(relations);
  }

  /**
   * What holds whatever z is. An oracle without a slope is left free, but a linear map needs one.
   */
  List<Equation> equations(Map<String, Slope> slopes) {
    List<Equation> equations = new ArrayList<>();
    fixed(ledger.vectors()).stream()
        .distinct()
        .forEach(vector -> equations.add(Equation.zero(vector)));
    boolean branches = run.problem().chances().size() > 1;
    within(ledger.vectors())
        .forEach(
            (ref, pick) -> {
              Expr origin = ledger.origins().get(ref);
              if (origin != null && origin.op() == Op.PICK && (branches || origin.isNoise()))
                equations.add(Equation.zero(pick));
            });
    for (Atom atom : atoms) {
      Atom argument = atom.argument();
      if (argument == null) continue;
      Complex w = requireNonNull(slopes.get(atom.map().replace("'", ""))).entry(0, 0);
      equations.add(
          Equation.combination(
              Vec.of(atom),
              i -> atom.map().endsWith("'") ? w.conjugate() : w,
              List.of(Vec.of(argument))));
    }
    for (Call call : calls()) {
      Slope slope = slopes.get(call.oracle().name());
      if (slope == null) continue;
      List<Vec> point = call.sample().point().blocks();
      List<Vec> output = call.sample().output().blocks();
      if (slope.w() == null) point.forEach(block -> equations.add(Equation.zero(block)));
      for (int i = 0; slope.w() != null && i < output.size(); i++) {
        int row = i;
        equations.add(Equation.combination(output.get(i), j -> slope.entry(row, j), point));
      }
    }
    for (Fact fact : assumptions()) {
      if (fact instanceof Fact.Equation equation) equations.add(Equation.zero(equation.vector()));
    }
    return equations;
  }

  /** Says that each period multiplies every vector by z. */
  List<Equation> growth() {
    return successors(ledger.vectors(), (now, next) -> Equation.later(next, 1, now));
  }
}
