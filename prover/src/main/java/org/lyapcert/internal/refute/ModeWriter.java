package org.lyapcert.internal.refute;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.certificate.Spiral;
import org.lyapcert.internal.encode.Writing;
import org.lyapcert.internal.exact.Affine;
import org.lyapcert.internal.exact.Echelon;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.symbolic.Atom;
import org.lyapcert.internal.symbolic.Linear;
import org.lyapcert.internal.symbolic.NumberField;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Vec;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.unroll.Step;
import org.lyapcert.internal.verifier.Instance;
import org.lyapcert.internal.verifier.Verified;

/**
 * Turns a linear run from any state into one from the problem's own start. That run is a single
 * spiral if the start allows it, and otherwise a sum of modes among which the wanted one occurs.
 */
final class ModeWriter {
  /** The checked steps grow as the square of the order of the recurrence. */
  private static final int MAX_STEPS = 60;

  private final Trial trial;
  private final Motif generic;
  private final Motif opening;
  private final NumberField field;

  ModeWriter(Trial trial, Motif generic, NumberField field) {
    this.trial = trial;
    this.generic = generic;
    this.opening = trial.opening(1);
    this.field = field;
  }

  /** A run in which z is a mode; {@code picks} are the equations that fix the generic picks. */
  Optional<Verified> write(Map<String, Slope> slopes, List<Equation> picks, Complex z) {
    LinearRun law = new LinearRun(generic, slopes).with(picks, z);
    String factor = trial.stepFactor(z.norm(), field);
    LinearRun spiral = following(law, opening, slopes).with(opening.growth(), z);
    for (Atom free : spiral.free()) {
      Optional<Verified> found =
          trial.offer(
              opening.run,
              instance(opening, spiral, free, slopes, z),
              0,
              factor == null ? null : new Spiral(null, factor, null));
      if (found.isPresent()) return found;
    }
    if (!trial.isTied()) return Optional.empty();
    LinearRun start = following(law, opening, slopes);
    for (Atom free : start.free()) {
      List<Complex> state = opening.states(0).stream().map(x -> start.value(x, free)).toList();
      Optional<Verified> found =
          modes(law, slopes, free, recurrence(law.transition(), state), z.norm(), factor);
      if (found.isPresent()) return found;
    }
    return Optional.empty();
  }

  /** The runs from step 0 in which each pick is the same function of the state as in the law. */
  private LinearRun following(LinearRun law, Motif motif, Map<String, Slope> slopes) {
    List<Equation> equations = new ArrayList<>();
    Map<Ref, Vec> vectors = motif.run.ledger().vectors();
    generic
        .run
        .ledger()
        .vectors()
        .forEach(
            (ref, pick) -> {
              Expr origin = generic.run.ledger().origins().get(ref);
              if (!ref.isRelative() || origin == null || origin.op() != Op.PICK) return;
              List<Complex> factors = law.dependence(pick);
              for (int j = 0; j * motif.period <= motif.run.window().now().offset(); j++) {
                Vec copy = vectors.get(ref.at(Step.ZERO.plus(j * motif.period)));
                if (copy != null)
                  equations.add(Equation.combination(copy, factors::get, motif.states(j)));
              }
            });
    return new LinearRun(motif, slopes).with(equations, Complex.ONE);
  }

  private static Instance instance(
      Motif motif, LinearRun system, Atom free, Map<String, Slope> slopes, @Nullable Complex z) {
    Plane plane = new Plane(system.solution(Map.of(free, Complex.ONE)), slopes, z, Rational.ONE);
    return Plane.join(motif, List.of(plane), List.of(Rational.ONE));
  }

  private Optional<Verified> modes(
      LinearRun law,
      Map<String, Slope> slopes,
      Atom free,
      List<Scalar> recurrence,
      Scalar c,
      @Nullable String factor) {
    int order = recurrence.size() * (recurrence.size() + 1) / 2;
    if (order == 0 || 2 * order * trial.period() > MAX_STEPS) return Optional.empty();
    trial.budget().check();
    Motif run = trial.opening(2 * order);
    Instance instance = instance(run, following(law, run, slopes), free, slopes, null);
    List<Scalar> measures =
        IntStream.range(0, 2 * order).mapToObj(j -> instance.of(run.measure(j))).toList();
    // The least recurrence of the measures, divided by t - c, removes every other mode.
    List<Scalar> least = firstDependent(j -> measures.subList(j, j + order));
    Scalar[] filter = new Scalar[least.size()];
    Scalar carry = Rational.ONE;
    for (int i = filter.length - 1; i >= 0; i--) {
      filter[i] = carry;
      carry = carry.times(c).minus(least.get(i));
    }
    if (!carry.isZero()) return Optional.empty();
    return trial.offer(
        run.run,
        instance,
        0,
        new Spiral(
            null,
            factor,
            new Spiral.Modes(Writing.texts(recurrence), Writing.texts(List.of(filter)))));
  }

  /** The least real recurrence of a state under a matrix. */
  private static List<Scalar> recurrence(Complex[][] transition, List<Complex> start) {
    List<List<Complex>> states = new ArrayList<>(List.of(start));
    return firstDependent(
        j -> {
          List<Complex> state = states.get(j);
          states.add(
              Arrays.stream(transition)
                  .map(
                      row ->
                          IntStream.range(0, row.length)
                              .mapToObj(i -> row[i].times(state.get(i)))
                              .reduce(Complex.ZERO, Complex::plus))
                  .toList());
          return state.stream().flatMap(x -> Stream.of(x.re(), x.im())).toList();
        });
  }

  /**
   * The first vector of a sequence that is a combination of those before it, as that combination.
   */
  private static List<Scalar> firstDependent(IntFunction<List<Scalar>> sequence) {
    Echelon<Integer, Affine> seen = Echelon.ordered(Comparator.<Integer>naturalOrder());
    for (int j = 0; ; j++) {
      List<Scalar> vector = sequence.apply(j);
      Map<Integer, Scalar> terms = new LinkedHashMap<>();
      for (int i = 0; i < vector.size(); i++) Linear.accumulate(terms, i, vector.get(i));
      Affine relation = seen.add(new Affine(terms), j);
      if (relation != null)
        return IntStream.range(0, j).mapToObj(i -> relation.get(i).negate()).toList();
    }
  }
}
