package org.lyapcert.internal.refute;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lyapcert.internal.exact.Affine;
import org.lyapcert.internal.exact.Echelon;
import org.lyapcert.internal.refute.SpiralProgram.Mixture;
import org.lyapcert.internal.refute.Turns.Turn;
import org.lyapcert.internal.sdp.Approximation;
import org.lyapcert.internal.symbolic.Atom;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Linear;
import org.lyapcert.internal.symbolic.NumberField;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Term;
import org.lyapcert.internal.verifier.Instance;

/**
 * Turns a mixture of runs in doubles into an exact spiral, with as few planes and bits as will do.
 */
final class SpiralWriter {
  /** A spiral of the motif from any state, and the horizon that covers it. */
  record Exact(Instance instance, int horizon) {}

  private static final int[] BITS = {6, 10, 16, 24, 34};

  /** Runs this close in angle and in direction stand for one plane between them. */
  private static final double[] CLOSE = {0.03, 0.005, 0.0005, 0};

  private final Demands demands;
  private final List<Map<String, Slope>> choices;
  private final Units units;
  private final SpiralProgram program;
  private final List<Atom> atoms;
  private final NumberField field;

  SpiralWriter(
      Demands demands, List<Map<String, Slope>> choices, Units units, SpiralProgram program) {
    this.demands = demands;
    this.choices = choices;
    this.units = units;
    this.program = program;
    this.atoms = demands.motif.atoms;
    this.field = demands.motif.run.problem().field().unbounded();
  }

  Optional<Exact> write(Mixture found) {
    int before = 0;
    for (double close : CLOSE) {
      List<Turn> turns = merged(found, close);
      if (turns.size() == before) continue;
      before = turns.size();
      for (int bits : BITS) {
        Map<Turn, Plane> planes = new LinkedHashMap<>();
        for (Turn turn : turns) {
          Plane plane = exact(turn, bits);
          double[] run = doubles(plane);
          Complex z = requireNonNull(plane.z());
          if (Subspace.dot(run, run) > 0.1)
            planes.put(
                new Turn(
                    Math.atan2(Approximation.of(z.im()), Approximation.of(z.re())),
                    turn.choice(),
                    run),
                plane);
        }
        Mixture mixture = planes.isEmpty() ? null : program.among(List.copyOf(planes.keySet()));

        if (mixture == null
            || mixture.margin() < Math.min(found.margin() / 8, 100 * SpiralProgram.NOTHING))
          continue;
        double horizon = program.horizon(mixture);
        if (horizon > SpiralProgram.HORIZON) break;
        return weigh(
                mixture,
                mixture.turns().stream().map(turn -> requireNonNull(planes.get(turn))).toList())
            .map(instance -> new Exact(instance, (int) horizon));
      }
    }
    return Optional.empty();
  }

  private static List<Turn> merged(Mixture mixture, double close) {
    List<Turn> merged = new ArrayList<>();
    List<Double> weights = new ArrayList<>();
    for (int p = 0; p < mixture.turns().size(); p++) {
      Turn turn = mixture.turns().get(p);
      double weight = mixture.weights()[p];
      int twin =
          IntStream.range(0, merged.size())
              .filter(q -> isClose(merged.get(q), turn, close))
              .findFirst()
              .orElse(-1);
      if (twin < 0) {
        merged.add(turn);
        weights.add(weight);
        continue;
      }
      Turn old = merged.get(twin);
      double share = weight / (weight + weights.get(twin));
      double[] run = aligned(turn.run(), old.run());
      for (int i = 0; i < run.length; i++) run[i] = share * run[i] + (1 - share) * old.run()[i];
      merged.set(
          twin, new Turn(old.angle() + share * (turn.angle() - old.angle()), turn.choice(), run));
      weights.set(twin, weight + weights.get(twin));
    }
    return merged;
  }

  private static boolean isClose(Turn a, Turn b, double close) {
    return a.choice() == b.choice()
        && Math.abs(a.angle() - b.angle()) < close
        && Subspace.dot(aligned(a.run(), b.run()), b.run()) > 1 - close;
  }

  /** A run turned in its plane to lie as near to another as it can. */
  private static double[] aligned(double[] run, double[] to) {
    double[] quarter = new double[run.length];
    for (int i = 0; i < run.length; i++) quarter[i] = i % 2 == 0 ? -run[i + 1] : run[i - 1];
    double angle = Math.atan2(Subspace.dot(quarter, to), Subspace.dot(run, to));
    return IntStream.range(0, run.length)
        .mapToDouble(i -> Math.cos(angle) * run[i] + Math.sin(angle) * quarter[i])
        .toArray();
  }

  /** The plane with a short real part of z, and short free coordinates. */
  private Plane exact(Turn turn, int bits) {
    Scalar radius = program.radius;
    Scalar re = program.order > 0 ? cosine(turn.angle()) : realPart(turn.angle(), bits);
    Scalar im = field.unbounded().sqrt(radius.squared().minus(re.squared()));
    Complex z = new Complex(re, im);
    Scalar unit = im.isZero() ? Rational.ONE : im;
    double length = Approximation.of(unit);
    Map<String, Slope> slopes = new LinkedHashMap<>(choices.get(turn.choice()));
    slopes.replaceAll(
        (name, slope) ->
            slope.isReal() || im.isZero() ? slope : inward(requireNonNull(slope.w()), unit));
    LinearRun system = new LinearRun(demands.motif, slopes).with(demands.growth, z);
    List<Atom> free = system.free();
    double[] axis = new double[turn.run().length];
    free.stream()
        .map(atoms::indexOf)
        .max(Comparator.comparingDouble(i -> Math.hypot(turn.run()[2 * i], turn.run()[2 * i + 1])))
        .ifPresent(i -> axis[2 * i] = 1);
    double[] run = aligned(turn.run(), axis);
    Map<Atom, Complex> chosen = new LinkedHashMap<>();
    for (Atom atom : free) {
      int i = 2 * atoms.indexOf(atom);
      double size = units.of(atom);
      double step = Math.scalb(size * Subspace.dot(run, axis), -bits - 2);
      chosen.put(
          atom,
          new Complex(
              dyadic(run[i] * size, step),
              unit.times(dyadic(run[i + 1] * size / length, step / length))));
    }
    return new Plane(system.solution(chosen), slopes, z, unit);
  }

  /**
   * A slope a little nearer to the real line, whose matrix is rational in a plane's coordinates.
   */
  private static Slope inward(Complex w, Scalar unit) {
    double ratio = Approximation.of(w.im()) / Approximation.of(unit);
    return new Slope(
        new Complex(w.re(), unit.times(dyadic(ratio * (1 - 1e-11), Math.abs(ratio) * 1e-12))));
  }

  /** The cosine of a multiple of 2π/n, for the n of {@link SpiralSearch#CYCLES}. */
  private Scalar cosine(double angle) {
    double cosine = Math.cos(angle);
    for (int radicand : new int[] {1, 2, 3, 5}) {
      for (int e = 0; e < 27; e++) {
        int whole = e % 3 - 1;
        int roots = e / 3 - 4;
        if (Math.abs(whole + roots * Math.sqrt(radicand) - 4 * cosine) < 1e-9)
          return field
              .sqrt(Rational.of(radicand))
              .times(roots)
              .plus(Rational.of(whole))
              .times(Rational.of(1, 4));
      }
    }
    throw new IllegalArgumentException("no cycle has the angle " + angle);
  }

  private double[] doubles(Plane plane) {
    return plane.atoms().entrySet().stream()
        .flatMapToDouble(
            e ->
                Stream.of(e.getValue().re(), e.getValue().im())
                    .mapToDouble(x -> Approximation.of(x) / units.of(e.getKey())))
        .toArray();
  }

  /** Rounds the weights and the free values, and finds the others from the equalities. */
  private Optional<Instance> weigh(Mixture mixture, List<Plane> planes) {
    // Restoring an equality magnifies the rounding.
    boolean equalities = program.links.stream().anyMatch(link -> link.demand.equality());
    double step = equalities ? Math.ulp(1.0) : mixture.margin() / (8 * (planes.size() + 1));
    Scalar[] weights =
        Arrays.stream(mixture.weights())
            .mapToObj(w -> dyadic(Math.max(w, step), step))
            .toArray(Scalar[]::new);
    Map<Term, Scalar> free = new LinkedHashMap<>(Map.of(Term.ONE, Rational.ONE));
    for (int j = 0; j < program.free.size(); j++) {
      double size = units.of(program.free.get(j));
      free.put(program.free.get(j), dyadic(mixture.values()[j] * size, step * size));
    }
    Scalar one = requireNonNull(free.get(Term.ONE));
    balance(planes, weights, one);
    if (one.signum() <= 0 || Arrays.stream(weights).anyMatch(w -> w.signum() <= 0))
      return Optional.empty();
    Instance instance =
        Plane.join(demands.motif, planes, Arrays.stream(weights).map(w -> w.over(one)).toList());
    free.forEach(
        (term, value) -> {
          if (Demands.isUnknown(term)) instance.values().put(term.toString(), value.over(one));
        });
    for (Term term : program.equalities.rows().keySet()) {
      if (Demands.isUnknown(term))
        instance.values().put(term.toString(), instance.of(program.substitute(Form.of(term))));
    }
    return Optional.of(instance);
  }

  /** Restores the equalities on inner products, by changing the largest weights. */
  private void balance(List<Plane> planes, Scalar[] weights, Scalar one) {
    int constant = weights.length;
    Scalar[] known = Arrays.copyOf(weights, constant + 1);
    known[constant] = one;
    List<Instance> alone =
        planes.stream()
            .map(plane -> Plane.join(demands.motif, List.of(plane), List.of(Rational.ONE)))
            .toList();
    Echelon<Integer, Affine> system =
        Echelon.ordered(
            Comparator.comparingDouble(p -> p == constant ? -1 : Approximation.of(known[p])));
    program
        .equalities
        .rows()
        .forEach(
            (pivot, row) -> {
              if (Demands.isUnknown(pivot)) return;
              Map<Integer, Scalar> terms = new LinkedHashMap<>();
              Linear.accumulate(terms, constant, row.get(Term.ONE));
              for (int p = 0; p < constant; p++)
                Linear.accumulate(terms, p, alone.get(p).of(row).minus(row.get(Term.ONE)));
              system.add(new Affine(terms));
            });
    system
        .rows()
        .forEach(
            (p, row) -> {
              if (p < constant) weights[p] = known[p].minus(row.at(known));
            });
  }

  /** The nearest multiple of the largest power of two that is no more than a step. */
  static Rational dyadic(double value, double step) {
    int exponent = Math.getExponent(step);
    return Rational.dyadic(
        new BigDecimal(Math.rint(Math.scalb(value, -exponent))).toBigInteger(), exponent);
  }

  /** Its bits are what each further distance costs the verifier. */
  private Scalar realPart(double angle, int bits) {
    double radius = Approximation.of(program.radius);
    double sine = Math.sin(angle);
    Scalar re = dyadic(radius * Math.cos(angle), Math.scalb(radius * Math.max(sine, 1e-9), -bits));
    return sine > Math.scalb(1.0, -bits) && re.abs().compare(program.radius) < 0
        ? re
        : program.radius.times(angle < 1 ? 1 : -1);
  }
}
