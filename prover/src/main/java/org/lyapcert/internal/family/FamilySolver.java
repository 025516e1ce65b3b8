package org.lyapcert.internal.family;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.exact.Block;
import org.lyapcert.internal.exact.Feasibility;
import org.lyapcert.internal.exact.Program;
import org.lyapcert.internal.exact.Solution;
import org.lyapcert.internal.problem.Range;
import org.lyapcert.internal.symbolic.Linear;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Square;

/**
 * Solves a program for a whole range. It sets to zero whatever can be zero at every sample, and
 * guesses what is still free, until linear algebra leaves one solution. That solution is sparse,
 * and rational in the symbols. The samples only steer: signs are then shown by witnesses.
 */
public final class FamilySolver {
  private static final int ATTEMPTS = 6;

  private final Program program;
  private final Range range;
  private final Feasibility feasibility;
  private final Sampler sampler;
  private final List<Point> samples = new ArrayList<>();

  public FamilySolver(Program program, Range range, Feasibility feasibility) {
    this.program = program;
    this.range = range;
    this.feasibility = feasibility;
    this.sampler = new Sampler(range.conditions().values(), program.symbols(), 0);
  }

  /** The first thing that {@code use} makes of a whole solution. */
  public <T> Optional<T> solve(Function<Solution, Optional<T>> use) {
    return search(
        program.variables(),
        List.of(),
        values -> Optional.ofNullable(squares(values)).flatMap(use));
  }

  /**
   * The first thing that {@code use} makes of values for the variables below {@code count}.
   *
   * @param others groups of the other variables, each of which may be set to zero as a whole
   */
  public <T> Optional<T> search(
      int count, List<List<Integer>> others, Function<Scalar[], Optional<T>> use) {
    boolean constant = program.symbols().isEmpty();
    // Where the symbols occur only as monomials they are most likely units, and all samples are
    // alike.
    boolean units =
        program.entries().stream()
            .flatMap(entry -> entry.terms().values().stream())
            .allMatch(Polynomials::isMonomial);
    samples.addAll(
        sampler.several(
            Sampler.Style.WIDE, Math.min(8, (units ? 1 : 3) * program.symbols().size())));
    Set<List<Scalar>> tried = new HashSet<>();
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      Point generic = sampler.next(Sampler.Style.GENERIC);
      if (generic == null) break;
      FamilyFaces faces = new FamilyFaces(sampler, generic, samples, feasibility);
      Family start = faces.settle(Family.of(program), program);
      if (start == null) break;
      Family family =
          new Narrowing(faces, start, count, attempt)
              .run(
                  others,
                  Stream.concat(Stream.of(generic), samples.stream()).toList(),
                  feasibility.budget());
      if (family == null) continue;
      Scalar[] values =
          family.meaning().stream()
              .limit(count)
              .map(value -> value.get(Program.ONE))
              .toArray(Scalar[]::new);
      Optional<Point> failure =
          constant
              ? Optional.empty()
              : sampler
                  .several(
                      Sampler.Style.WIDE, count < program.variables() ? 2 * samples.size() : 40)
                  .stream()
                  .filter(point -> !faces.holdsAt(family.program(), point))
                  .findFirst();
      failure.ifPresent(samples::add);
      Optional<T> result =
          failure.isEmpty() && tried.add(List.of(values)) ? use.apply(values) : Optional.empty();
      if (result.isPresent()) return result;
    }
    return Optional.empty();
  }

  private @Nullable Solution squares(Scalar[] values) {
    Map<Integer, List<Square>> squares = new HashMap<>();
    for (Block block : program.blocks()) {
      List<Square> parts = squares(block.at(values));
      if (parts == null) return null;
      squares.put(block.id(), parts);
    }
    return new Solution(List.of(values), squares);
  }

  /**
   * Elimination, with a pivot that the range makes nonnegative and that leaves no pole in the
   * range.
   */
  private @Nullable List<Square> squares(Scalar[][] matrix) {
    int n = matrix.length;
    if (Arrays.stream(matrix).flatMap(Arrays::stream).allMatch(Scalar::isZero))
      return new ArrayList<>();
    for (int i :
        IntStream.range(0, n)
            .boxed()
            .filter(i -> !matrix[i][i].isZero())
            .sorted(Comparator.comparingInt(i -> matrix[i][i].toString().length()))
            .toList()) {
      Scalar pivot = matrix[i][i];
      Map<Integer, Scalar> row = new TreeMap<>();
      for (int j = 0; j < n; j++) Linear.accumulate(row, j, matrix[i][j].over(pivot));
      if (!row.values().stream().allMatch(range::defined) || !range.nonnegative(pivot)) continue;
      Scalar[][] rest = new Scalar[n][n];
      for (int e = 0; e < n * n; e++)
        rest[e / n][e % n] =
            matrix[e / n][e % n].minus(
                row.getOrDefault(e / n, Rational.ZERO).times(matrix[i][e % n]));
      List<Square> squares = squares(rest);
      if (squares != null) squares.add(0, new Square(pivot, row));
      if (squares != null || n > 3) return squares;
    }
    return null;
  }
}
