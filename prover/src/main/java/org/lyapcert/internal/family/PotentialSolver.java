package org.lyapcert.internal.family;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.exact.Feasibility;
import org.lyapcert.internal.exact.Program;
import org.lyapcert.internal.symbolic.Scalar;

/**
 * Solves several programs for the variables that they share, the coefficients of a Lyapunov
 * function. Those may depend on the parameters alone, while the multipliers change with the step. A
 * point at which a solution turns out to fail is added to the samples for the next attempt.
 */
public final class PotentialSolver {
  private static final int ATTEMPTS = 7;
  private static final int PROBES = 40;

  /** With fewer terms than this, thinning the terms is enough to single out a function. */
  private static final int FEW = 30;

  /** The ways to single out one solution, in the order in which they are tried. */
  private enum Order {
    /** Thin the terms if they are few, and else the facts first. */
    PLAIN,
    /** The same, but drop the terms that the claim names before the general ones. */
    GENERAL,
    /** Thin in the other order, and allow polynomials that are fitted to the samples. */
    OTHER,
    /** Thin terms and facts in a random order, and fix the first coefficients first. */
    SHUFFLED
  }

  private final Readings readings;
  private final UnaryOperator<Scalar[]> back;
  private final boolean central;
  private final Feasibility feasibility;
  private final List<Point> samples = new ArrayList<>();

  private PotentialSolver(
      Readings readings, UnaryOperator<Scalar[]> back, boolean central, Feasibility feasibility) {
    this.readings = readings;
    this.back = back;
    this.central = central;
    this.feasibility = feasibility;
  }

  /** The shared variables are those below {@code count}. */
  public static PotentialSolver of(List<Part> parts, int count, Feasibility feasibility) {
    Reduction reduction = new Reduction(parts, count, true);
    List<Integer> all = IntStream.range(0, parts.size()).boxed().toList();
    return new PotentialSolver(
        new Readings(
            all.stream().map(reduction::program).toList(),
            all.stream().map(reduction::conditions).toList(),
            count,
            Domain::isParameter),
        reduction::back,
        false,
        feasibility);
  }

  /**
   * The first thing that {@code use} makes of values for the shared variables.
   *
   * @param tiers sets of shared variables that are better left out as a whole, the worst first
   * @param named those of the terms that the claim names, which the others may repeat
   */
  public <T> Optional<T> search(
      List<List<Integer>> tiers, List<Integer> named, Function<Scalar[], Optional<T>> use) {
    Point base = readings.sampler().next(Sampler.Style.GENERIC);
    if (base == null || !readings.begin(base)) return Optional.empty();
    sample();
    Set<List<Scalar>> tried = new HashSet<>();
    int order = 0;
    boolean expanded = central;
    for (int attempt = 0;
        attempt < (central ? 3 : ATTEMPTS) && order < Order.values().length;
        attempt++) {
      Sampler sampler = readings.sampler();
      samples.removeIf(point -> !sampler.admits(point));
      Support support =
          Support.of(
              Stream.concat(Stream.of(base), samples.stream())
                  .map(readings::join)
                  .filter(Objects::nonNull),
              attempt == 0,
              feasibility.budget());
      if (support == null) break;
      tiers.forEach(support::drop);
      Order way = Order.values()[order];
      if (way == Order.GENERAL) support.thin(named.stream().map(List::of).toList());
      if (way == Order.GENERAL && !expanded) {
        expanded = true;
        Optional<T> result = inMonomials(support.kept(readings.count()), use);
        if (result.isPresent()) return result;
      }
      if (!central) thin(support, way);
      Scalar[] values = narrow(support, sampler, base, way);
      List<Point> failures =
          values == null ? List.of() : readings.refute(values, base, PROBES, feasibility.budget());
      failures.forEach(point -> point.addTo(samples));
      if (failures.isEmpty() || attempt % 2 == 0) order++;
      if (values == null || !failures.isEmpty() || !tried.add(List.of(values))) continue;
      Optional<T> result = use.apply(back.apply(values));
      if (result.isPresent()) return result;
    }
    return Optional.empty();
  }

  /** Both far ends of the parameters' range, and a few points between and on its edges. */
  private void sample() {
    Sampler sampler = readings.sampler();
    for (double fraction : new double[] {0.01, 0.99}) {
      Point end = sampler.spread(new Point(Map.of()), j -> fraction);
      if (end != null) end.addTo(samples);
    }
    sampler
        .probes(Math.min(6, 4 * readings.parameters().size() - 2))
        .forEach(point -> point.addTo(samples));
  }

  /**
   * A loose claim leaves a wide region, and guessing one formula after another may end in a corner
   * of it where none fits. Here each coefficient has a known monomial, and only numbers are chosen.
   */
  private <T> Optional<T> inMonomials(List<Integer> kept, Function<Scalar[], Optional<T>> use) {

    List<Scalar> monomials = readings.monomials();
    UnaryOperator<Scalar[]> whole =
        numbers ->
            back.apply(
                IntStream.range(0, numbers.length)
                    .mapToObj(j -> numbers[j].times(monomials.get(j)))
                    .toArray(Scalar[]::new));
    List<Integer> dropped =
        IntStream.range(1, readings.count()).filter(j -> !kept.contains(j)).boxed().toList();
    return new PotentialSolver(readings.scaled(monomials), whole, true, feasibility)
        .search(List.of(dropped), List.of(), use);
  }

  private void thin(Support support, Order way) {
    int seed = way == Order.SHUFFLED ? 2 : 0;
    List<List<Integer>> terms =
        Narrowing.ordered(IntStream.range(1, readings.count()).mapToObj(List::of).toList(), seed);
    boolean termsFirst = (way == Order.OTHER) != (readings.count() < FEW);
    if (termsFirst) support.thin(terms);
    if (!termsFirst || way == Order.SHUFFLED)
      support.thin(Narrowing.ordered(readings.multipliers(), seed));
    if (!termsFirst) support.thin(terms);
  }

  private Scalar @Nullable [] narrow(Support support, Sampler sampler, Point base, Order way) {
    Program whole = readings.join(new Point(Map.of()));
    if (whole == null) return null;
    Program program = support.restrict(whole);
    FamilyFaces faces = new FamilyFaces(sampler, base, samples, feasibility, true);
    Family start = faces.settle(Family.of(program), program);
    if (start == null) return null;
    Guesses.Kind kind =
        central
            ? Guesses.Kind.CENTRAL
            : way.compareTo(Order.OTHER) < 0 ? Guesses.Kind.PRODUCTS : Guesses.Kind.FITTED;
    return new Narrowing(
            faces,
            start,
            readings.count(),
            Stream.concat(Stream.of(base), samples.stream()).toList(),
            kind,
            feasibility.budget())
        .coefficients(way != Order.SHUFFLED);
  }
}
