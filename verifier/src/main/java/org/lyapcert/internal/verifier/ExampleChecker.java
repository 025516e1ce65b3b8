package org.lyapcert.internal.verifier;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.certificate.Spiral;
import org.lyapcert.internal.classes.OracleKind;
import org.lyapcert.internal.kernel.Numbers;
import org.lyapcert.internal.kernel.Rejection;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Goal;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Limits;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Signs;
import org.lyapcert.internal.unroll.Ledger;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.Step;
import org.lyapcert.internal.unroll.Window;

/**
 * Checks that a counterexample is a true run of the method, and finds the value that it attains.
 */
final class ExampleChecker {
  private final Problem problem;
  private final Numbers numbers;
  private final Certificate.Counterexample written;

  ExampleChecker(Problem problem, Numbers numbers, Certificate.Counterexample written) {
    this.problem = problem;
    this.numbers = numbers;
    this.written = written;
  }

  Verified.Example check(@Nullable Scalar claimed) {
    Goal goal = problem.goal();
    int step = written.step();
    boolean stepped = goal.kind() == Goal.Kind.CLAIM && goal.moves();
    boolean forever = goal.kind() == Goal.Kind.RATE || goal.kind() == Goal.Kind.SUMMABLE;
    Rejection.unless(
        (stepped || forever) ? step >= goal.from() && step <= Limits.HORIZON : step == 0,
        () -> "the goal says nothing of step " + step);
    Rejection.unless(
        forever || (written.growth() == null && written.spiral() == null),
        () -> "a growth matrix belongs to a rate or a sum, and to nothing else");
    Endless endless = forever ? new Endless(problem, numbers, written) : null;
    Window window = Window.ofExample(goal, endless == null ? step : endless.last());
    Run run = Run.of(problem, window, List.of(), Signs.NONE, this::symbol);
    Instance instance = instance();
    new Members(run, instance).check();
    assumptions(run, instance);
    new Everywhere(run, instance).check();
    NoiseSigns.check(run, instance, forever);
    new Existence(run, instance).check();

    if (endless == null || endless.branches() || Continuation.hasRunningConditions(problem))
      Continuation.byDefault(run, this::symbol, lastStep(), numbers, written.sequel());
    Scalar value =
        endless == null
            ? instance.of(run.measure(Step.ZERO.plus(step)))
            : endless.factor(run, instance, this::symbol);
    Expr stated = goal.limit();
    boolean refutes =
        switch (goal.kind()) {
          case CLAIM -> value.signum() > 0;
          case SUMMABLE -> value.compare(Rational.ONE) >= 0;
          case RATE, MAXIMIZE ->
              claimed != null
                  ? value.compare(claimed) > 0
                  : stated != null
                      ? value.compare(run.fixed(stated).squared()) > 0
                      : forever && value.compare(Rational.ONE) >= 0;
        };
    Rejection.unless(
        refutes || goal.kind() == Goal.Kind.RATE || goal.kind() == Goal.Kind.MAXIMIZE,
        () -> "the goal holds on this run");
    return new Verified.Example(run, instance, step, value, refutes);
  }

  /** The last step at which a sequence may take a new value. */
  private int lastStep() {
    return Math.max(written.step(), problem.horizon()) + 1;
  }

  /** A sequence keeps its last value, and the run has checked the conditions up to there. */
  private Scalar symbol(Ref ref) {
    List<String> values = written.symbols().getOrDefault(ref.label(), List.of());
    Rejection.unless(
        !values.isEmpty() && values.size() <= lastStep() + 1,
        () -> "`" + ref.label() + "` has no value, or values past the end of the run");
    Step step = ref.step();
    return numbers.constant(
        values.get(step == null ? 0 : Math.min(step.offset(), values.size() - 1)));
  }

  private void assumptions(Run run, Instance instance) {
    Ledger ledger = run.ledger();
    ledger
        .assumptions()
        .forEach(
            (ref, fact) -> {
              boolean holds =
                  instance.satisfies(fact)
                      && !(ledger.isStrict(ref) && instance.of(fact.forms().get(0)).isZero());
              Rejection.unless(holds, () -> "it breaks " + ref);
            });
    ledger
        .extrema()
        .forEach(
            (ref, args) -> {
              Scalar value = instance.of(Form.unknown(ref.toString()));
              Rejection.unless(
                  args.stream().map(instance::of).anyMatch(value::equals),
                  () -> "`" + ref + "` equals none of its arguments");
            });
  }

  private Instance instance() {
    List<Scalar> metric = written.metric().stream().map(numbers::constant).toList();
    Rejection.unless(
        !metric.isEmpty() && metric.stream().allMatch(weight -> weight.signum() > 0),
        () -> "the metric needs positive weights");
    boolean matrices = !written.oracles().isEmpty() || written.growth() != null;
    Limits.check(metric.size(), matrices ? 64 : 2 * Limits.HORIZON, "dimensions");
    Map<String, List<List<Scalar>>> oracles = new LinkedHashMap<>();
    written
        .oracles()
        .forEach(
            (name, rows) -> {
              Rejection.unless(
                  problem.oracles().containsKey(name),
                  () -> "the problem has no oracle `" + name + "`");
              int blocks = problem.oracle(name).domain().size();
              oracles.put(name, rows.isEmpty() ? List.of() : matrix(rows, blocks));
            });

    for (Oracle oracle : problem.oracles().values()) {
      Rejection.unless(
          oracle.kind() != OracleKind.LINEAR
              || !oracles.getOrDefault(oracle.name(), List.of()).isEmpty(),
          () -> "the linear map `" + oracle.name() + "` needs a matrix");
    }
    Map<String, List<Scalar>> vectors = new LinkedHashMap<>();
    written.vectors().forEach((name, coordinates) -> vectors.put(name, row(coordinates, 1)));
    Map<String, Scalar> values = new LinkedHashMap<>();
    written.values().forEach((name, value) -> values.put(name, numbers.constant(value)));
    List<List<String>> growth = written.growth();
    Spiral spiral = written.spiral();
    Spiral.Modes modes = spiral == null ? null : spiral.modes();
    return new Instance(
        metric,
        oracles,
        vectors,
        values,
        growth == null ? List.of() : matrix(growth, 1),
        modes == null ? List.of() : modes.recurrence().stream().map(numbers::constant).toList());
  }

  private List<List<Scalar>> matrix(List<List<String>> rows, int blocks) {
    Rejection.unless(
        rows.size() == blocks * written.metric().size(),
        () -> "a matrix has the wrong number of rows");
    return rows.stream().map(row -> row(row, blocks)).toList();
  }

  private List<Scalar> row(List<String> coordinates, int blocks) {
    Rejection.unless(
        coordinates.size() == blocks * written.metric().size(),
        () -> "a vector has the wrong number of coordinates");
    return coordinates.stream().map(numbers::constant).toList();
  }
}
