package org.lyapcert.internal.family;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.exact.Affine;
import org.lyapcert.internal.exact.Block;
import org.lyapcert.internal.exact.Budget;
import org.lyapcert.internal.exact.Program;
import org.lyapcert.internal.symbolic.Condition;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;

/**
 * Programs that share their first variables, each written out at several readings of its clock: the
 * symbols on which its multipliers may depend and the shared variables may not.
 */
final class Readings {
  private static final int[] STEPS = {0, 1, 4, 20, 600};

  /** For a sequence with a bound in k: what a claim needs shows near that bound, at late steps. */
  private static final double[] NEAR_BOUND = {0.004, 0.1, 0.03, 0.02, 0.01, 0.6, 0.9};

  private static final double[] FRACTIONS = {0.004, 0.1, 0.35, 0.6, 0.85, 0.96, 0.996};
  private static final Point NOWHERE = new Point(Map.of());

  private final List<Program> programs;
  private final List<List<Condition>> conditions;
  private final int count;
  private final Predicate<String> isFixed;
  private final List<List<Point>> readings = new ArrayList<>();

  /** {@code isFixed} tells the symbols that belong to no clock. */
  Readings(
      List<Program> programs,
      List<List<Condition>> conditions,
      int count,
      Predicate<String> isFixed) {
    this.programs = programs;
    this.conditions = conditions;
    this.count = count;
    this.isFixed = isFixed;
  }

  int count() {
    return count;
  }

  List<String> parameters() {
    return programs.stream()
        .flatMap(program -> program.symbols().stream())
        .filter(isFixed)
        .distinct()
        .toList();
  }

  /** The parameters for which all readings so far lie in the range. */
  Sampler sampler() {
    Set<Condition> all = new LinkedHashSet<>();
    for (int p = 0; p < programs.size(); p++) {
      for (Point reading : p < readings.size() ? readings.get(p) : List.of(NOWHERE))
        conditions.get(p).forEach(c -> all.add(new Condition(reading.of(c.value()), c.strict())));
    }
    all.removeIf(c -> c.value().isConstant() || !c.value().symbols().stream().allMatch(isFixed));
    return new Sampler(all, parameters(), 0);
  }

  private Sampler sampler(int part, int seed) {
    return new Sampler(
        conditions.get(part),
        Stream.concat(parameters().stream(), programs.get(part).symbols().stream()).toList(),
        seed);
  }

  /** Takes the first readings, at some parameters; false if a clock has none. */
  boolean begin(Point base) {
    for (int p = 0; p < programs.size(); p++) readings.add(read(p, base));
    return readings.stream().noneMatch(List::isEmpty);
  }

  private List<Point> read(int part, Point base) {
    Program program = programs.get(part);
    List<String> clock = program.symbols().stream().filter(isFixed.negate()).toList();
    List<Point> found = new ArrayList<>(clock.isEmpty() ? List.of(NOWHERE) : List.of());
    Sampler sampler = sampler(part, 0);
    Point first = clock.isEmpty() ? null : sampler.complete(base, Sampler.Style.PLAIN);
    if (first == null) return found;
    boolean grid = clock.size() > 1 && clock.stream().anyMatch(Domain::isParameter);
    boolean bounded =
        conditions.get(part).stream()
            .map(c -> c.value().symbols())
            .anyMatch(used -> used.contains("k") && used.size() > 1);
    for (int i = 0;
        i < (clock.equals(List.of("k")) ? STEPS.length : FRACTIONS.length + (grid ? 4 : 0));
        i++) {
      Scalar k = first.values().get("k");
      int place = i;
      Point point =
          sampler.spread(
              k == null ? base : base.with("k", k.plus(Rational.of(STEPS[i % STEPS.length]))),
              j ->
                  bounded
                      ? NEAR_BOUND[place % NEAR_BOUND.length]
                      : FRACTIONS[
                          (place * (grid ? 3 + j % 3 : 1 + j % 3) + 2 * j) % FRACTIONS.length]);
      if (point != null && point.of(program) != null) clock(point).addTo(found);
    }
    // A claim is often sharp at its first step, with a sequence on its bound.
    boolean apart =
        conditions.get(part).stream()
            .allMatch(c -> c.value().symbols().stream().map(isFixed::test).distinct().count() < 2);
    for (Point edge : apart && clock.size() > 1 ? sampler.edges(first) : List.<Point>of()) {
      if (clock(edge).values().values().stream().allMatch(value -> value.toString().length() < 6)
          && edge.of(program) != null) clock(edge).addTo(found);
    }
    return found;
  }

  private Point clock(Point point) {
    return point.only(isFixed.negate());
  }

  /** Every program at each of its readings, as one; null at a pole. */
  @Nullable Program join(Point fixed) {
    Program.Builder joint = new Program.Builder();
    while (joint.variables() < count) joint.variable();
    for (int p = 0; p < programs.size(); p++) {
      for (Point reading : readings.get(p)) {
        Program instance = fixed.with(reading).of(programs.get(p));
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
  List<List<Integer>> multipliers() {
    List<List<Integer>> groups = new ArrayList<>();
    int first = count;
    for (int p = 0; p < programs.size(); p++) {
      int own = programs.get(p).variables() - count;
      int copies = readings.get(p).size();
      int shift = first - count;
      for (Block block : programs.get(p).blocks()) {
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
   * A few points at which values of the shared variables fail. Their clocks become readings, where
   * those lie in the range at the base.
   */
  List<Point> refute(Scalar[] values, Point base, int probes, Budget budget) {
    List<Point> failures = new ArrayList<>();
    for (int p = 0; p < programs.size(); p++) {
      Program program = programs.get(p);
      Sampler sampler = sampler(p, 1);
      for (Point point :
          sampler.probes(program.symbols().isEmpty() ? 1 : probes).stream()
              .filter(probe -> !holds(program, values, probe, budget))
              .limit(2)
              .toList()) {
        failures.add(point.only(isFixed));
        if (!readings.get(p).get(0).values().isEmpty() && sampler.admits(base.with(clock(point))))
          clock(point).addTo(readings.get(p));
      }
    }
    return failures;
  }

  private boolean holds(Program program, Scalar[] values, Point point, Budget budget) {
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
              budget);
    } catch (ArithmeticException e) {
      return false;
    }
  }

  /**
   * For each shared variable, its monomial in the parameters if the function is to be homogeneous
   * in the method's own units, such as its step size. The classes and the start are left out of
   * that.
   */
  List<Scalar> monomials() {
    List<Program> goals =
        programs.stream()
            .filter(program -> !program.symbols().stream().allMatch(isFixed))
            .map(
                program ->
                    program.map(entry -> entry.expand(j -> j < count ? Affine.of(j) : Affine.ZERO)))
            .toList();
    Units units = new Units(goals, count, List.of(), Set.copyOf(parameters()));
    return IntStream.range(0, count).mapToObj(j -> units.back(Rational.ONE, j)).toList();
  }

  /**
   * The same programs with the parameters in the clock, and each shared variable times a factor.
   */
  Readings scaled(List<Scalar> factors) {
    return new Readings(
        programs.stream()
            .map(
                program ->
                    program.map(
                        entry ->
                            entry.expand(
                                j ->
                                    j < count ? Affine.of(j).times(factors.get(j)) : Affine.of(j))))
            .toList(),
        conditions,
        count,
        symbol -> false);
  }
}
