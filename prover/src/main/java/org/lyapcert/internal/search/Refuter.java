package org.lyapcert.internal.search;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.kernel.Rejection;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Goal;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.refute.GrowthSearch;
import org.lyapcert.internal.refute.MeanSearch;
import org.lyapcert.internal.refute.SampleSearch;
import org.lyapcert.internal.refute.SpiralSearch;
import org.lyapcert.internal.refute.Trial;
import org.lyapcert.internal.sdp.Approximation;
import org.lyapcert.internal.sdp.Precision;
import org.lyapcert.internal.symbolic.LimitException;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.Window;
import org.lyapcert.internal.verifier.Verified;
import org.lyapcert.internal.verifier.Verifier;

/** Puts instances before the verifier, at sample values of the parameters where there are any. */
final class Refuter {
  /** At how many values of the parameters spirals are sought. */
  private static final int SPIRALS = 6;

  /** How near to the worst a spiral is sought that only has to refute. */
  private static final double ROUGH = 1e-4;

  /** In how many ways the random choices of a finite run may fall. */
  private static final int OUTCOMES = 9;

  private final Problem problem;
  private final Options options;

  Refuter(Problem problem, Options options) {
    this.problem = problem;
    this.options = options;
  }

  /** The verifier's answer on an instance, or nothing if it rejects it. */
  Optional<Verified> check(Certificate.Counterexample example) {
    Scalar claimed = options.claimed();
    try {
      return Optional.of(
          Verifier.verify(
              Certificate.of(
                      problem.source(),
                      problem.settings(),
                      claimed == null ? null : claimed.toString(),
                      null,
                      Instances.withSequel(problem, example, options.feasibility(problem)))
                  .withFormula(problem.formula())));
    } catch (Rejection e) {
      return Optional.empty();
    }
  }

  /** The run of an example up to a step, at given values of the symbols. */
  static Run run(Problem problem, int step, Map<String, List<String>> symbols) {
    return Trial.run(problem, Window.ofExample(problem.goal(), step), symbols);
  }

  /** The linear instance on which a method without symbols is slowest. */
  Optional<Verified> slowest(boolean thorough) {
    boolean decisive = options.tight() || options.claimed() != null || !problem.goal().seeksValue();
    return slowest(
        Map.of(),
        !thorough
            ? GrowthSearch.Effort.CORNERS
            : decisive ? GrowthSearch.Effort.POLISHED : GrowthSearch.Effort.GRID);
  }

  private Optional<Verified> slowest(
      Map<String, List<String>> symbols, GrowthSearch.Effort effort) {
    if (!Trial.repeats(problem)) return Optional.empty();
    return problem.chances().size() > 1
        ? new MeanSearch(trial(symbols)).worst(effort != GrowthSearch.Effort.CORNERS)
        : new GrowthSearch(trial(symbols)).worst(effort);
  }

  private boolean hasSpirals() {
    return Trial.repeats(problem) && problem.chances().size() == 1;
  }

  private Trial trial(Map<String, List<String>> symbols) {
    return new Trial(problem, symbols, this::check, options.feasibility(problem));
  }

  /**
   * The slowest spiral or cycle of a method without symbols, if its ρ is above {@code low}.
   *
   * @param proved a rate that holds, or null if none below 1 is known
   */
  Optional<Verified> spiral(double low, @Nullable Double proved, double tolerance) {
    if (!hasSpirals()) return Optional.empty();
    SpiralSearch search = new SpiralSearch(trial(Map.of()));
    if (proved != null) return search.converging(low, proved, tolerance);
    return search.diverging(tolerance).or(() -> search.converging(low, 1, tolerance));
  }

  /** A finite run without symbols on which the measure is at least a value. */
  Optional<Verified> reaching(Scalar value) {
    return reaching(0, Map.of(), value, options.tight() ? Precision.WIDE : Precision.DOUBLE_DOUBLE);
  }

  private Optional<Verified> reaching(
      int step, Map<String, List<String>> symbols, Scalar value, Precision finest) {
    return new SampleSearch(
            run(problem, step, symbols),
            step,
            symbols,
            this::check,
            options.feasibility(problem).upTo(finest))
        .reaching(value);
  }

  /** A finite run that beats a value, which lies below a proved bound if there is one. */
  Optional<Verified> above(Scalar value, @Nullable Scalar bound) {
    // With no bound proved, the worst case may still be finite and near.
    Scalar size = value.isZero() ? Rational.ONE : value.abs();
    Scalar room = bound == null ? size.times(Rational.of(1, 1000)) : bound.minus(value);
    return Stream.of(Rational.HALF, Rational.of(1, 1000))
        .map(part -> reaching(0, Map.of(), value.plus(room.times(part)), Precision.WIDE))
        .flatMap(Optional::stream)
        .findFirst();
  }

  /**
   * A counterexample to a claim, a sum or a stated rate. The quick search tries few points and
   * steps.
   */
  Optional<Verified> refuting(boolean thorough) {
    Goal goal = problem.goal();
    int spirals = 0;
    boolean stepped = goal.kind() == Goal.Kind.CLAIM && goal.moves();
    for (int later :
        !stepped ? new int[] {0} : thorough ? new int[] {0, 1, 2, 3, 5, 8, 12} : new int[] {0, 1}) {
      int step = goal.from() + later;
      if (step > (thorough ? 30 : 4) || Math.pow(problem.chances().size(), step) > OUTCOMES) break;
      for (Map<String, List<String>> symbols :
          Instances.symbols(problem, step, !thorough ? 3 : later < 3 ? 24 : 5)) {
        try {
          // A run adjoins roots to its problem's field, which has room for few.
          Refuter here =
              symbols.isEmpty() ? this : new Refuter(Instances.copy(problem, Map.of()), options);
          Optional<Verified> found =
              goal.kind() == Goal.Kind.CLAIM
                  ? here.reaching(step, symbols, Rational.ZERO, Precision.DOUBLE_DOUBLE)
                  : here.slowest(
                      symbols, thorough ? GrowthSearch.Effort.GRID : GrowthSearch.Effort.CORNERS);
          if (found.filter(Refuter::refutes).isEmpty()
              && thorough
              && goal.kind() != Goal.Kind.CLAIM
              && spirals++ < SPIRALS) found = here.refutingSpiral(symbols);
          if (found.filter(Refuter::refutes).isPresent()) return found;
        } catch (InputException | LimitException e) {
          // These values leave the range at a later step; others may not.
        }
      }
    }
    return Optional.empty();
  }

  private static boolean refutes(Verified verified) {
    return verified.verdict() == Verified.Verdict.REFUTED;
  }

  private Optional<Verified> refutingSpiral(Map<String, List<String>> symbols) {
    if (!hasSpirals()) return Optional.empty();
    SpiralSearch search = new SpiralSearch(trial(symbols));
    Expr stated = problem.goal().limit();
    if (stated == null) return search.diverging(ROUGH);
    double rate = Approximation.of(run(problem, 0, symbols).fixed(stated));
    return search.diverging(ROUGH).or(() -> search.converging(rate, 1, ROUGH));
  }
}
