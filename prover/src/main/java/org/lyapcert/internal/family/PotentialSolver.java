package org.lyapcert.internal.family;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.exact.Affine;
import org.lyapcert.internal.exact.Block;
import org.lyapcert.internal.exact.Feasibility;
import org.lyapcert.internal.exact.Program;
import org.lyapcert.internal.problem.Condition;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;

/**
 * Solves several programs for the variables that they share, the coefficients of a Lyapunov
 * function. Those may depend on the parameters alone, while the multipliers change with the step.
 * So each program is written out at several readings of its clock (k, sequences and their roots),
 * and a reading at which a solution turns out to fail is added to them.
 */
public final class PotentialSolver {
  private static final int ATTEMPTS = 8;
  private static final int[] STEPS = {0, 1, 4, 20, 600};
  private static final double[] FRACTIONS = {0.004, 0.1, 0.35, 0.6, 0.85, 0.96, 0.996};

  /** With fewer terms than this, the facts need not be thinned to single out a function. */
  private static final int FEW = 12;

  private static final int CHECKS = 40;

  private final int parts;
  private final int count;
  private final Reduction reduction;
  private final Feasibility feasibility;
  private final List<String> parameters;
  private final List<List<Point>> readings = new ArrayList<>();
  private final List<Point> samples = new ArrayList<>();

  /** The shared variables are those below {@code count}. */
  public PotentialSolver(List<Part> parts, int count, Feasibility feasibility) {
    this.parts = parts.size();
    this.count = count;
    this.feasibility = feasibility;
    Reduction reduced = new Reduction(parts, count, true);
    reduction = reduced;
    parameters =
        IntStream.range(0, parts.size())
            .boxed()
            .flatMap(p -> reduced.program(p).symbols().stream())
            .filter(Domain::isParameter)
            .distinct()
            .toList();
  }

  /**
   * The first thing that {@code use} makes of values for the shared variables.
   *
   * @param tiers sets of shared variables that are better left out as a whole, the worst first
   * @param named those of terms that the others may repeat, which every second attempt drops first
   */
  public <T> Optional<T> search(
      List<List<Integer>> tiers, List<Integer> named, Function<Scalar[], Optional<T>> use) {
    Point base = sampler().next(Sampler.Style.GENERIC);
    if (base == null) return Optional.empty();
    for (int p = 0; p < parts; p++) readings.add(read(p, base));
    if (readings.stream().anyMatch(List::isEmpty)) return Optional.empty();
    Sampler within = sampler();
    for (int i = 0; !parameters.isEmpty() && i < 2; i++) {
      double fraction = i == 0 ? 0.01 : 0.99;
      Point end = within.spread(new Point(Map.of()), j -> fraction);
      if (end != null) add(samples, end);
    }
    within.probes(Math.min(6, 4 * parameters.size() - 2)).forEach(point -> add(samples, point));
    Set<List<Scalar>> tried = new HashSet<>();
    int order = 0;
    for (int attempt = 0; attempt < ATTEMPTS && order < 5; attempt++) {
      Sampler sampler = sampler();
      samples.removeIf(point -> !sampler.admits(point));
      Support support =
          Support.of(
              Stream.concat(Stream.of(base), samples.stream())
                  .map(this::join)
                  .filter(Objects::nonNull),
              feasibility.budget());
      if (support == null) break;
      tiers.forEach(support::drop);
      if (order % 2 == 1) support.thin(named.stream().map(List::of).toList());
      thin(support, order);
      Scalar[] values = narrow(support, sampler, base, order);
      boolean fails = values == null || refine(values, base);
      if (values == null || !fails || attempt % 2 == 1) order++;
      if (values == null || fails || !tried.add(List.of(values))) continue;
      Optional<T> result = use.apply(reduction.back(values));
      if (result.isPresent()) return result;
    }
    return Optional.empty();
  }

  /** The parameters for which all readings so far lie in the range. */
  private Sampler sampler() {
    Set<Condition> conditions = new LinkedHashSet<>();
    for (int p = 0; p < parts; p++) {
      for (Point reading : p < readings.size() ? readings.get(p) : List.of(new Point(Map.of()))) {
        reduction
            .conditions(p)
            .forEach(c -> conditions.add(new Condition(reading.of(c.value()), c.strict())));
      }
    }
    conditions.removeIf(
        c -> c.value().isConstant() || !c.value().symbols().stream().allMatch(Domain::isParameter));
    return new Sampler(conditions, parameters, 0);
  }

  private Sampler sampler(int part, int seed) {
    return new Sampler(
        reduction.conditions(part),
        Stream.concat(parameters.stream(), reduction.program(part).symbols().stream()).toList(),
        seed);
  }

  private List<Point> read(int part, Point base) {
    List<String> clock =
        reduction.program(part).symbols().stream().filter(s -> !Domain.isParameter(s)).toList();
    if (clock.isEmpty()) return new ArrayList<>(List.of(new Point(Map.of())));
    Sampler sampler = sampler(part, 0);
    Point first = sampler.complete(base, Sampler.Style.PLAIN);
    List<Point> found = new ArrayList<>();
    for (int i = 0;
        first != null && i < (clock.equals(List.of("k")) ? STEPS.length : FRACTIONS.length);
        i++) {
      Scalar k = first.values().get("k");
      int place = i;
      Point point =
          sampler.spread(
              k == null ? base : base.with("k", k.plus(Rational.of(STEPS[i % STEPS.length]))),
              j -> FRACTIONS[(place * (1 + j % 3) + 2 * j) % FRACTIONS.length]);
      if (point != null && point.of(reduction.program(part)) != null) add(found, clock(point));
    }
    // A claim is often sharp at its first step, with a sequence on its bound.
    for (Point edge :
        first == null || !reduction.conditions(part).stream().allMatch(PotentialSolver::isUnmixed)
            ? List.<Point>of()
            : sampler.edges(first)) {
      if (clock(edge).values().values().stream().allMatch(value -> value.toString().length() < 6)
          && clock.size() > 1
          && edge.of(reduction.program(part)) != null) add(found, clock(edge));
    }
    return found;
  }

  private static boolean isUnmixed(Condition condition) {
    return condition.value().symbols().stream().map(Domain::isParameter).distinct().count() < 2;
  }

  private static Point clock(Point point) {
    return point.only(symbol -> !Domain.isParameter(symbol));
  }

  /** Every program at each of its readings, as one; null at a pole. */
  private @Nullable Program join(Point fixed) {
    Program.Builder joint = new Program.Builder();
    while (joint.variables() < count) joint.variable();
    for (int p = 0; p < parts; p++) {
      for (Point reading : readings.get(p)) {
        Program instance = fixed.with(reading).of(reduction.program(p));
        if (instance == null) return null;
        int shift = joint.variables() - count;
        Program copy =
            instance.map(entry -> entry.expand(j -> Affine.of(j < count ? j : j + shift)));
        for (int j = count; j < copy.variables(); j++) joint.variable();
        copy.equalities().forEach(joint::zero);
        copy.blocks().stream()
            .skip(1)
            .forEach(block -> joint.semidefinite(block.size(), block::get));
      }
    }
    return joint.build();
  }

  /** For each inequality its variables in the joint program: it is used at all steps or at none. */
  private List<List<Integer>> multipliers() {
    List<List<Integer>> groups = new ArrayList<>();
    int first = count;
    for (int p = 0; p < parts; p++) {
      Program program = reduction.program(p);
      int own = program.variables() - count;
      int copies = readings.get(p).size();
      int shift = first - count;
      for (Block block : program.blocks()) {
        List<Integer> variables =
            block.entries().stream().flatMap(List::stream).map(Affine::sole).distinct().toList();
        if (variables.stream().allMatch(j -> j >= count))
          groups.add(
              variables.stream()
                  .flatMap(j -> IntStream.iterate(j + shift, i -> i + own).limit(copies).boxed())
                  .toList());
      }
      first += own * copies;
    }
    return groups;
  }

  /**
   * Few facts leave little choice, and few terms a plain function; attempts differ in which is
   * first.
   */
  private void thin(Support support, int order) {
    List<List<Integer>> terms =
        Narrowing.ordered(IntStream.range(1, count).mapToObj(List::of).toList(), order);
    boolean termsFirst = (order > 1) != (count < FEW);
    if (termsFirst) support.thin(terms);
    if (!termsFirst || (order > 2 && count >= FEW))
      support.thin(Narrowing.ordered(multipliers(), order));
    if (!termsFirst) support.thin(terms);
  }

  private Scalar @Nullable [] narrow(Support support, Sampler sampler, Point base, int order) {
    Program whole = join(new Point(Map.of()));
    if (whole == null) return null;
    Program program = support.restrict(whole);
    FamilyFaces faces = new FamilyFaces(sampler, base, samples, feasibility, true);
    Family start = faces.settle(Family.of(program), program);
    if (start == null) return null;
    return new Narrowing(
            faces,
            start,
            count,
            Stream.concat(Stream.of(base), samples.stream()).toList(),
            order > 1,
            feasibility.budget())
        .coefficients(order != 3);
  }

  /** Looks for points at which the values fail, and says whether they gave a new sample. */
  private boolean refine(Scalar[] values, Point base) {
    boolean added = false;
    for (int p = 0; p < parts; p++) {
      Program program = reduction.program(p);
      Sampler sampler = sampler(p, 1);
      for (Point point :
          sampler.probes(program.symbols().isEmpty() ? 1 : CHECKS).stream()
              .filter(probe -> !holds(program, values, probe))
              .limit(2)
              .toList()) {
        added |= add(samples, point.only(Domain::isParameter));
        added |=
            sampler.admits(base.with(clock(point)))
                && !readings.get(p).get(0).values().isEmpty()
                && add(readings.get(p), clock(point));
      }
    }
    return added;
  }

  private static boolean add(List<Point> points, Point point) {
    return !point.values().isEmpty()
        && points.stream().noneMatch(old -> old.values().equals(point.values()))
        && points.add(point);
  }

  private boolean holds(Program program, Scalar[] values, Point point) {
    Program instance = point.of(program);
    try {
      return instance == null
          || Support.holds(
              instance.map(
                  entry ->
                      entry.expand(
                          j ->
                              j < count
                                  ? Affine.of(Program.ONE).times(point.of(values[j]))
                                  : Affine.of(j))),
              feasibility.budget());
    } catch (ArithmeticException e) {
      return false;
    }
  }
}
