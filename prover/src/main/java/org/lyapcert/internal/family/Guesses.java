package org.lyapcert.internal.family;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.exact.Affine;
import org.lyapcert.internal.exact.Budget;
import org.lyapcert.internal.exact.Extent;
import org.lyapcert.internal.exact.Feasibility;
import org.lyapcert.internal.exact.Program;
import org.lyapcert.internal.exact.Recognition;
import org.lyapcert.internal.exact.Solution;
import org.lyapcert.internal.sdp.Approximation;
import org.lyapcert.internal.sdp.BigFloat;
import org.lyapcert.internal.sdp.Precision;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;

/** Simple functions of the symbols that lie, at every sample, where a free variable may. */
final class Guesses {
  private static final int POOL = 9;
  private static final int MOST = 8;

  private static final int MAX_FACTORS = 5;
  private static final double NEGLIGIBLE = 0.02;

  /** What may be guessed. */
  enum Kind {
    /** The simplest products of factors of the program's coefficients. */
    PRODUCTS,
    /** Those, or else a polynomial through the samples. */
    FITTED,
    /**
     * Numbers that keep away from the ends of wide intervals, and so leave room for later guesses.
     */
    CENTRAL
  }

  private record Guess(double cost, Supplier<Scalar> value) {}

  private final List<Point> points = new ArrayList<>();
  private final List<double[]> intervals = new ArrayList<>();
  private final Set<Scalar> ratios = new LinkedHashSet<>();
  private final Set<Scalar> pool = new LinkedHashSet<>();
  private final List<String> symbols;
  private final Budget budget;

  Guesses(Program program, int variable, List<Point> samples, Budget budget) {
    this.budget = budget;
    this.symbols = program.symbols();
    for (Point point : samples) {
      Program instance = point.of(program);
      if (instance == null) continue;
      points.add(point);
      intervals.add(Extent.of(instance, variable, budget));
    }
    symbols.forEach(symbol -> pool.add(Scalar.symbol(symbol)));
    for (Affine entry : program.entries()) {
      if (!entry.get(variable).isZero() && !entry.get(Program.ONE).isZero())
        ratios.add(entry.get(Program.ONE).over(entry.get(variable)));
    }
    program.entries().stream()
        .flatMap(entry -> entry.terms().values().stream())
        .flatMap(c -> c.denominators().stream())
        .distinct()
        .flatMap(c -> Polynomials.factors(c).keySet().stream())
        .limit(POOL)
        .sorted(Comparator.comparingInt(factor -> factor.toString().length()))
        .limit(POOL / 2)
        .forEach(pool::add);
    Stream.concat(ratios.stream(), program.entries().stream().map(entry -> entry.get(variable)))
        .distinct()
        .flatMap(c -> Polynomials.factors(c).keySet().stream())
        .sorted(Comparator.comparingInt(factor -> factor.toString().length()))
        .forEach(pool::add);
  }

  /** The guesses, the simplest first. A long constant is a sign that the factors are wrong. */
  List<Scalar> best(Kind kind) {
    if (kind == Kind.CENTRAL)
      return intervals.stream().flatMap(Guesses::central).distinct().toList();
    List<Scalar> factors = pool.stream().limit(POOL).toList();
    double[][] values = factors.stream().map(this::values).toArray(double[][]::new);
    List<Guess> guesses = new ArrayList<>();
    for (int total = 0; total <= MAX_FACTORS; total++) {
      int size = total;
      if (guesses.stream().anyMatch(guess -> guess.cost < size - 1)) break;
      exponents(
          new int[factors.size()],
          0,
          total,
          powers -> {
            double[] product = new double[points.size()];
            Arrays.fill(product, 1);
            for (int i = 0; i < powers.length; i++) {
              for (int p = 0; powers[i] != 0 && p < product.length; p++)
                product[p] *= Math.pow(values[i][p], powers[i]);
            }
            Rational constant = multiple(product);
            int[] kept = powers.clone();
            if (constant != null)
              guesses.add(
                  new Guess(
                      size + bits(constant) + drift(product),
                      () ->
                          IntStream.range(0, kept.length)
                              .mapToObj(i -> factors.get(i).pow(kept[i]))
                              .reduce(constant, Scalar::times)));
          });
    }
    for (Scalar ratio : ratios) {
      Rational constant = multiple(values(ratio));
      if (constant != null)
        guesses.add(
            new Guess(
                1 + bits(constant) + drift(values(ratio)) + ratio.toString().length() / 8.0,
                () -> ratio.times(constant)));
    }
    List<Scalar> best =
        new ArrayList<>(
            guesses.stream()
                .sorted(Comparator.comparingDouble(Guess::cost))
                .map(guess -> guess.value.get())
                .distinct()
                .limit(MOST)
                .toList());
    if (best.isEmpty() && kind == Kind.FITTED)
      Stream.concat(Stream.of(Rational.ONE), factors.stream())
          .map(this::polynomialOver)
          .flatMap(Optional::stream)
          .limit(2)
          .forEach(best::add);
    return best;
  }

  /** How badly a guess follows the least size that the variable may have, from sample to sample. */
  private double drift(double[] values) {
    DoubleSummaryStatistics ratios =
        IntStream.range(0, values.length)
            .filter(p -> intervals.get(p)[0] * intervals.get(p)[1] > 0)
            .mapToDouble(
                p ->
                    Math.log(
                        Math.abs(values[p])
                            / Math.min(
                                Math.abs(intervals.get(p)[0]), Math.abs(intervals.get(p)[1]))))
            .filter(Double::isFinite)
            .summaryStatistics();
    return ratios.getCount() == 0 ? 0 : 0.6 * (ratios.getMax() - ratios.getMin());
  }

  /**
   * Simple numbers in an interval, away from its ends if it is wide; the units make 1 a usual size.
   */
  private static Stream<Scalar> central(double[] ends) {
    double near = Math.min(Math.abs(ends[0]), Math.abs(ends[1]));
    double far = Math.max(Math.abs(ends[0]), Math.abs(ends[1]));
    boolean around = ends[0] <= 0 && ends[1] >= 0;
    if (around && (far < NEGLIGIBLE || near > Math.min(far, 1) / 6))
      return Stream.of(Rational.ZERO);
    double low = around ? 0 : near;
    double high = Math.min(far, around ? 1 : 4 * near);
    Rational sign = Rational.of(ends[1] > -ends[0] ? 1 : -1);
    return Stream.of(high - low > near / 100 ? (high - low) / 6 : 0, 0.0)
        .map(
            room ->
                sign.times(
                    Recognition.simplest(
                        BigFloat.of(low + room).rational(), BigFloat.of(high - room).rational())));
  }

  private static double bits(Rational constant) {
    return 0.6 * (constant.numerator().abs().bitLength() + constant.denominator().bitLength() - 2);
  }

  private static void exponents(int[] powers, int from, int total, Consumer<int[]> visit) {
    if (total == 0) visit.accept(powers);
    for (int i = from; i < powers.length; i++) {
      for (int size = 1; size <= total; size++) {
        for (int sign : new int[] {1, -1}) {
          powers[i] = sign * size;
          exponents(powers, i + 1, total - size, visit);
        }
      }
      powers[i] = 0;
    }
  }

  private double[] values(Scalar function) {
    return points.stream()
        .mapToDouble(
            point -> {
              try {
                return Approximation.of(point.of(function));
              } catch (ArithmeticException e) {
                return Double.NaN;
              }
            })
        .toArray();
  }

  /** The simplest nonzero c such that c times the values lies in every interval. */
  private @Nullable Rational multiple(double[] values) {
    double low = -1e12;
    double high = 1e12;
    for (int p = 0; p < values.length; p++) {
      double a = intervals.get(p)[0] / values[p];
      double b = intervals.get(p)[1] / values[p];
      low = Math.max(low, Math.min(a, b));
      high = Math.min(high, Math.max(a, b));
    }
    if (!(low <= high)) return null;
    if (low <= 0 && high >= 0) {
      // Zero has been tried, so it lies at an end of the true interval, or outside it.
      double far = high >= -low ? Math.min(high, 1) : Math.max(low, -1);
      low = Math.min(far, far / 2);
      high = Math.max(far, far / 2);
    }
    Rational simplest =
        Recognition.simplest(BigFloat.of(low).rational(), BigFloat.of(high).rational());
    return simplest.isZero() || simplest.denominator().bitLength() > 24 ? null : simplest;
  }

  /** A polynomial of low degree over a denominator, by linear programming. */
  private Optional<Scalar> polynomialOver(Scalar denominator) {
    List<Scalar> basis = new ArrayList<>(List.of(denominator.inverse()));
    for (int degree = 1; degree <= 3; degree++) {
      basis =
          Stream.concat(
                  basis.stream(),
                  basis.stream().flatMap(b -> symbols.stream().map(s -> b.times(Scalar.symbol(s)))))
              .distinct()
              .toList();
      if (basis.size() > points.size()
          || Arrays.stream(values(basis.get(0))).anyMatch(Double::isNaN)) break;
      Program.Builder builder = new Program.Builder();
      List<Integer> weights = basis.stream().map(b -> builder.variable()).toList();
      for (int p = 0; p < points.size(); p++) {
        Affine value = Affine.ZERO;
        for (int j = 0; j < basis.size(); j++)
          value = value.plus(points.get(p).of(basis.get(j)), Affine.of(weights.get(j)));
        for (int side = 0; side < 2; side++) {
          double end = intervals.get(p)[side];
          if (Double.isFinite(end))
            builder.nonnegative(
                value
                    .plus(BigFloat.of(-end).rational(), Affine.of(Program.ONE))
                    .times(Rational.of(1 - 2L * side)));
        }
      }
      Solution solution =
          new Feasibility(List.of(), Precision.DOUBLE, budget).solve(builder.build());
      List<Scalar> terms = basis;
      if (solution != null)
        return Optional.of(
            IntStream.range(0, terms.size())
                .mapToObj(j -> terms.get(j).times(solution.value(weights.get(j))))
                .reduce(Rational.ZERO, Scalar::plus));
    }
    return Optional.empty();
  }
}
