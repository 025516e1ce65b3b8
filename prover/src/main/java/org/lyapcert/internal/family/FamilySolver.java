package org.lyapcert.internal.family;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.exact.Block;
import org.lyapcert.internal.exact.Feasibility;
import org.lyapcert.internal.exact.Program;
import org.lyapcert.internal.exact.Solution;
import org.lyapcert.internal.problem.Range;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Square;

/**
 * Solves a program for a whole range. It sets to zero whatever can be zero at every sample, and
 * guesses what is still free, until linear algebra leaves one solution. That solution is sparse,
 * and rational in the symbols. The samples only steer: signs are then shown by witnesses.
 */
public final class FamilySolver {
  private static final int ATTEMPTS = 6;
  private static final int CHECKS = 80;

  private final Program original;
  private final Range range;
  private final Reduction reduction;
  private final Program program;
  private final Feasibility feasibility;
  private final Sampler sampler;
  private final List<Point> samples = new ArrayList<>();

  public FamilySolver(Part part, Feasibility feasibility) {
    this.original = part.program();
    this.range = part.run().range();
    this.reduction = new Reduction(List.of(part), original.variables(), false);
    this.program = reduction.program(0);
    this.feasibility = feasibility;
    this.sampler = new Sampler(reduction.conditions(0), program.symbols(), 0);
  }

  /** Values of the symbols at which the program seems to have no solution, the plainest first. */
  public Optional<Map<String, Scalar>> failure(int tries) {
    Sampler own = new Sampler(reduction.conditions(0), program.symbols(), 1);
    return IntStream.range(0, program.symbols().isEmpty() ? 1 : tries)
        .mapToObj(i -> own.next(i == 0 ? Sampler.Style.PLAIN : Sampler.Style.WIDE))
        .filter(point -> point != null && !holds(program, point))
        .findFirst()
        .map(reduction::declared);
  }

  private boolean holds(Program narrowed, Point point) {
    Program instance = point.of(narrowed);
    return instance == null || Support.holds(instance, feasibility.budget());
  }

  /** The first thing that {@code use} makes of a solution. */
  public <T> Optional<T> solve(Function<Solution, Optional<T>> use) {
    int count = program.variables();
    samples.addAll(sampler.probes(Math.min(10, 4 * program.symbols().size())));
    Set<List<Scalar>> tried = new HashSet<>();
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      Point generic = sampler.next(Sampler.Style.GENERIC);
      if (generic == null) break;
      List<Point> points = Stream.concat(Stream.of(generic), samples.stream()).toList();
      Support support =
          Support.of(
              points.stream().map(point -> point.of(program)).filter(Objects::nonNull),
              true,
              feasibility.budget());
      if (support == null) break;
      // The fewest facts may leave no room for simple multipliers, so some attempts keep them all.
      if (attempt % 3 < 2)
        support.thin(
            Narrowing.ordered(IntStream.range(1, count).mapToObj(List::of).toList(), attempt));
      Program sparse = support.restrict(program);
      FamilyFaces faces = new FamilyFaces(sampler, generic, samples, feasibility, false);
      Family start = faces.settle(Family.of(sparse), sparse);
      if (start == null) continue;
      Narrowing narrowing =
          new Narrowing(
              faces,
              start,
              count,
              points,
              attempt > 0 ? Guesses.Kind.FITTED : Guesses.Kind.PRODUCTS,
              feasibility.budget());
      Scalar[] values = narrowing.multipliers(attempt % 3 != 1);
      if (values == null) continue;
      List<Point> failures =
          sampler.probes(program.symbols().isEmpty() ? 0 : CHECKS).stream()
              .filter(point -> !holds(narrowing.program(), point))
              .limit(3)
              .toList();
      samples.addAll(failures);
      if (!failures.isEmpty() || !tried.add(List.of(values))) continue;
      Optional<T> result = Optional.ofNullable(squares(reduction.back(values))).flatMap(use);
      if (result.isPresent()) return result;
    }
    return Optional.empty();
  }

  private @Nullable Solution squares(Scalar[] values) {
    Map<Integer, List<Square>> squares = new HashMap<>();
    for (Block block : original.blocks()) {
      List<Square> parts = Pivoting.squares(block.at(values), range);
      if (parts == null) return null;
      squares.put(block.id(), parts);
    }
    return new Solution(List.of(values), squares);
  }
}
