package org.lyapcert.internal.refute;

import static java.util.Objects.requireNonNull;

import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.certificate.Spiral;
import org.lyapcert.internal.encode.Writing;
import org.lyapcert.internal.exact.Budget;
import org.lyapcert.internal.exact.Feasibility;
import org.lyapcert.internal.exact.Recognition;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.problem.Statement;
import org.lyapcert.internal.sdp.Approximation;
import org.lyapcert.internal.sdp.BigFloat;
import org.lyapcert.internal.symbolic.Decimals;
import org.lyapcert.internal.symbolic.Fact;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Linear;
import org.lyapcert.internal.symbolic.NumberField;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.ScalarReader;
import org.lyapcert.internal.symbolic.Signs;
import org.lyapcert.internal.symbolic.Term;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.Step;
import org.lyapcert.internal.unroll.Window;
import org.lyapcert.internal.verifier.Instance;
import org.lyapcert.internal.verifier.Verified;

/**
 * A problem at fixed values of its symbols, and the way to the verifier.
 *
 * @param check the verifier's answer on an instance
 */
public record Trial(
    Problem problem,
    Map<String, List<String>> symbols,
    Function<Certificate.Counterexample, Optional<Verified>> check,
    Feasibility feasibility) {
  Budget budget() {
    return feasibility.budget();
  }

  /** The run of an example up to a step. */
  public Run run(int step) {
    return run(problem, Window.ofExample(problem.goal(), step), symbols);
  }

  /** A run in which each sequence keeps its last value. */
  public static Run run(Problem problem, Window window, Map<String, List<String>> symbols) {
    return Run.of(
        problem,
        window,
        List.of(),
        Signs.NONE,
        ref -> {
          List<String> values = symbols.getOrDefault(ref.label(), List.of("1"));
          return ScalarReader.read(
              values.get(ref.step() == null ? 0 : Math.min(ref.step().offset(), values.size() - 1)),
              problem.field());
        });
  }

  /** Whether the method has runs that repeat. */
  public static boolean repeats(Problem problem) {
    List<Expr> states = problem.declared(Op.STATE);
    return problem.isAutonomous()
        && !states.isEmpty()
        && states.size() <= 12
        && states.stream().allMatch(state -> state.type().isVector());
  }

  /** Whether the problem says anything of step 0, which a run from any state may not meet. */
  boolean isTied() {
    return problem.horizon() >= 0 || !problem.all(Statement.Start.class).isEmpty();
  }

  int period() {
    return problem.period();
  }

  /** One period from any state, so that the start does not constrain the search. */
  Motif motif() {
    return new Motif(
        run(problem, new Window(Step.K, 0, 0, period() - 1, period() - 1), symbols), period());
  }

  /** So many periods from step 0. */
  Motif opening(int periods) {
    return new Motif(run(periods * period() - 1), period());
  }

  /**
   * The factor of one step as a certificate states it, given that of a period; exact if it can be.
   */
  @Nullable String stepFactor(Scalar factor, NumberField field) {
    int period = period();
    if (period == 1) return null;
    Rational rough = BigFloat.of(Math.pow(Approximation.of(factor), 1.0 / period)).rational();
    Scalar simple = Recognition.near(rough, 1e-13, List.of());
    if (simple != null && simple.pow(period).equals(factor)) return simple.toString();
    if (period == 2 || period == 4)
      return field.sqrt(period == 2 ? factor : field.sqrt(factor)).toString();
    return Rational.of(
            Decimals.round(
                rough.times(Rational.ONE.minus(Rational.of(10).pow(-13))), 13, RoundingMode.FLOOR))
        .toString();
  }

  /** The verifier's answer on an endless run, at a size that suits the assumptions on its start. */
  Optional<Verified> offer(Run run, Instance given, int step, @Nullable Spiral spiral) {
    Instance instance =
        new Instance(
            given.metric(),
            given.oracles(),
            given.vectors(),
            new LinkedHashMap<>(given.values()),
            given.growth(),
            given.recurrence());
    run.ledger()
        .extrema()
        .forEach(
            (ref, args) -> {
              boolean least = requireNonNull(run.ledger().origins().get(ref)).op() == Op.MIN;
              instance
                  .values()
                  .put(
                      ref.toString(),
                      args.stream()
                          .map(instance::of)
                          .min((a, b) -> least ? a.compare(b) : b.compare(a))
                          .orElseThrow());
            });
    Scalar size = size(run, instance);
    Map<String, List<List<String>>> oracles = new LinkedHashMap<>();
    instance.oracles().forEach((name, matrix) -> oracles.put(name, texts(matrix)));
    Map<String, List<String>> vectors = new LinkedHashMap<>();
    instance
        .vectors()
        .forEach(
            (name, x) -> {
              if (!x.equals(instance.zero())) vectors.put(name, Writing.texts(x));
            });
    Map<String, Scalar> values = new LinkedHashMap<>();
    instance.values().forEach((name, value) -> Linear.accumulate(values, name, value.times(size)));
    return check.apply(
        new Certificate.Counterexample(
            symbols,
            step,
            Writing.texts(instance.metric().stream().map(size::times).toList()),
            oracles,
            vectors,
            Writing.terms(values),
            instance.growth().isEmpty() ? null : texts(instance.growth()),
            spiral,
            null));
  }

  /** The factor on all inner products and values at which a broken assumption just holds. */
  private static Scalar size(Run run, Instance instance) {
    Scalar size = Rational.ONE;
    for (Fact fact : run.ledger().assumptions().values()) {
      Form form = fact.forms().get(0);
      Scalar constant = form.get(Term.ONE);
      Scalar rest = constant.isZero() ? constant : instance.of(form).minus(constant);
      if (constant.signum() * rest.signum() >= 0) continue;
      if (fact instanceof Fact.Equality || constant.plus(size.times(rest)).signum() < 0)
        size = constant.over(rest).negate();
    }
    return size;
  }

  private static List<List<String>> texts(List<List<Scalar>> matrix) {
    return matrix.stream().map(Writing::texts).toList();
  }
}
