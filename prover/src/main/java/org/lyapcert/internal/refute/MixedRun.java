package org.lyapcert.internal.refute;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.classes.OracleKind;
import org.lyapcert.internal.encode.Coordinates;
import org.lyapcert.internal.encode.Frame;
import org.lyapcert.internal.encode.Pairs;
import org.lyapcert.internal.encode.Valuation;
import org.lyapcert.internal.encode.Writing;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.sdp.Approximation;
import org.lyapcert.internal.sdp.BigFloat;
import org.lyapcert.internal.symbolic.Atom;
import org.lyapcert.internal.symbolic.Fact;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Term;
import org.lyapcert.internal.symbolic.Vec;
import org.lyapcert.internal.unroll.Call;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.Step;
import org.lyapcert.internal.verifier.Instance;

/**
 * Makes an exact instance of a long run from a numeric worst case. That case has few dimensions
 * that matter, but is tight in many facts, and so breaks some by rounding errors. A little of a run
 * on linear oracles inside their classes, in one more dimension, makes all of them strict.
 */
public final class MixedRun {
  /** The dimensions to try; the last is all of a short run's. */
  private static final int[] DIMENSIONS = {1, 2, 4, 48};

  /**
   * Linear oracles lie n^-this of the way into their classes, for n samples: slow runs keep their
   * margins.
   */
  private static final double[] SLOWNESS = {0.5, 1, 1.5, 2};

  /** Beyond what is needed in floating point. */
  private static final double SAFETY = 1.1;

  /** What rounding may take from an assumed bound, and from any fact beside the largest. */
  private static final double ROUNDING = 1e-12;

  private static final double NOISE = 1e-15;
  private static final double LEAST_SHARE = 1e-6;

  /** A run in more dimensions must reach further, by this part for each square of their number. */
  private static final double GAIN = 2e-6;

  private final Frame frame;
  private final Run run;
  private final Pairs pairs;

  /** The assumed inequalities and the rules about one sample. */
  private final List<Form> others = new ArrayList<>();

  public MixedRun(Frame sparse, Pairs pairs) {
    this.frame = sparse;
    this.run = sparse.run();
    this.pairs = pairs;
    Set<String> extrema =
        run.ledger().extrema().keySet().stream().map(Ref::label).collect(Collectors.toSet());
    sparse
        .facts()
        .forEach(
            (citation, fact) -> {
              if (fact instanceof Fact.Inequality inequality
                  && !extrema.contains(citation.rule().split("\\.", 2)[0]))
                others.add(inequality.form());
            });
  }

  /** A run near the worst case whose measure is above a floor, for the verifier to judge. */
  public Optional<Certificate.Counterexample> near(Valuation worst, double floor) {
    for (Oracle oracle : run.problem().oracles().values()) {
      if (oracle.classes().size() != 1
          || !oracle.is(Trait.INTERPOLABLE)
          || oracle.kind() == OracleKind.LINEAR) return Optional.empty();
    }
    double n = pairs.samples().size() + 1;
    // A gradient step is slow at the least slope, and a fixed-point iteration at the greatest.
    List<Valuation> strict =
        DoubleStream.concat(
                Arrays.stream(SLOWNESS).map(power -> Math.pow(n, -power)),
                DoubleStream.of(1 - 1 / n))
            .mapToObj(part -> settled(new LinearValuation(frame, worst).at(part)))
            .toList();
    List<double[]> margins = strict.stream().map(this::slacks).toList();
    Form measure = run.measure(Step.ZERO);
    Valuation best = null;
    for (int dimension : DIMENSIONS) {
      Valuation flat = settled(worst.truncated(Math.min(dimension, worst.dimension())));
      double[] slacks = slacks(flat);
      for (int i = 0; i < strict.size(); i++) {
        Valuation mixed = mixed(flat, slacks, strict.get(i), margins.get(i));

        if (mixed != null
            && (best == null
                || mixed.of(measure)
                    > best.of(measure) + GAIN * dimension * dimension * Math.abs(best.of(measure))))
          best = mixed;
      }
    }
    return Optional.ofNullable(best).filter(found -> found.of(measure) > floor).map(this::write);
  }

  /** The slacks of the pairs, and then of the others without their constants. */
  private double[] slacks(Valuation valuation) {
    double[] slacks = Arrays.copyOf(pairs.slacks(valuation), pairs.size() + others.size());
    for (int i = 0; i < others.size(); i++)
      slacks[pairs.size() + i] = valuation.of(others.get(i)) - constant(pairs.size() + i);
    return slacks;
  }

  private double constant(int fact) {
    return fact < pairs.size()
        ? 0
        : Approximation.of(others.get(fact - pairs.size()).get(Term.ONE));
  }

  /**
   * Just enough of the strict run to mend each fact, and both scaled to keep the assumed bounds.
   */
  private @Nullable Valuation mixed(
      Valuation flat, double[] slacks, Valuation strict, double[] margins) {
    double share = LEAST_SHARE;
    double noise = NOISE * Arrays.stream(margins).map(Math::abs).max().orElse(0);
    for (int i = 0; i < slacks.length; i++) {
      if (constant(i) != 0 || slacks[i] >= noise) continue;
      if (margins[i] > 0) share = Math.max(share, SAFETY * (noise - slacks[i]) / margins[i]);
      else if (slacks[i] < 0) return null;
    }
    double scale = 1;
    for (int i = 0; i < slacks.length; i++) {
      double sum = slacks[i] + share * margins[i];
      if (constant(i) > 0 && sum < 0) scale = Math.min(scale, (1 - ROUNDING) * constant(i) / -sum);
    }
    return settled(flat.mixed(scale, scale * share, strict));
  }

  /** The same run, with each min and max at one of its arguments. */
  private Valuation settled(Valuation valuation) {
    Valuation settled = valuation.withValues(new HashMap<>(valuation.values()));
    run.ledger()
        .extrema()
        .forEach(
            (ref, arguments) ->
                settled
                    .values()
                    .put(
                        new Term.Value(ref.toString()),
                        extremum(ref, arguments.stream().map(settled::of), Double::compare)));
    return settled;
  }

  private <T> T extremum(Ref ref, Stream<T> arguments, Comparator<T> order) {
    boolean least = requireNonNull(run.ledger().origins().get(ref)).op() == Op.MIN;
    return arguments.min(least ? order : order.reversed()).orElseThrow();
  }

  private Certificate.Counterexample write(Valuation valuation) {
    Coordinates coordinates = frame.coordinates();
    Map<String, List<Scalar>> free = new HashMap<>();
    for (Atom atom : coordinates.atoms())
      free.put(atom.name(), Arrays.stream(valuation.of(atom)).mapToObj(MixedRun::exact).toList());
    List<Scalar> metric = Collections.nCopies(valuation.dimension(), Rational.ONE);
    Instance rounded = new Instance(metric, Map.of(), free, Map.of());
    Map<String, List<Scalar>> vectors = new LinkedHashMap<>();
    coordinates
        .atoms()
        .forEach(atom -> vectors.put(atom.name(), rounded.of(coordinates.reduce(atom))));
    // A subgradient that only comes with a value repeats the method's own.
    for (Call call : run.ledger().calls().values()) {
      List<Vec> own = call.sample().output().blocks();
      Call twin = frame.twin(call);
      for (int i = 0; twin != null && i < own.size(); i++)
        vectors.put(
            own.get(i).terms().keySet().iterator().next().name(),
            new Instance(metric, Map.of(), vectors, Map.of())
                .of(twin.sample().output().blocks().get(i)));
    }
    Map<String, Scalar> values = new TreeMap<>();
    valuation.values().forEach((term, value) -> values.put(term.toString(), exact(value)));
    Instance instance = new Instance(metric, Map.of(), vectors, values);
    run.ledger()
        .extrema()
        .forEach(
            (ref, arguments) ->
                values.put(
                    ref.toString(),
                    extremum(ref, arguments.stream().map(instance::of), Scalar::compare)));
    values.values().removeIf(Scalar::isZero);
    Map<String, List<String>> written = new LinkedHashMap<>();
    vectors.forEach(
        (name, vector) -> {
          if (!vector.equals(instance.zero())) written.put(name, Writing.texts(vector));
        });
    return new Certificate.Counterexample(
        Map.of(), 0, Writing.texts(metric), Map.of(), written, Writing.terms(values), null);
  }

  private static Scalar exact(double value) {
    return BigFloat.of(value).rational();
  }
}
