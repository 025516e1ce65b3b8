package org.lyapcert.internal.verifier;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.certificate.Spiral;
import org.lyapcert.internal.kernel.Numbers;
import org.lyapcert.internal.kernel.Rejection;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Limits;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Signs;
import org.lyapcert.internal.symbolic.Term;
import org.lyapcert.internal.unroll.Call;
import org.lyapcert.internal.unroll.Ledger;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.Step;
import org.lyapcert.internal.unroll.Window;

/** Checks that a run goes on for ever with its measure growing by one factor, and finds it. */
final class Endless {
  private static final Spiral PLAIN = new Spiral(null, null, null);

  private final Problem problem;
  private final Numbers numbers;
  private final Spiral spiral;
  private final int from;
  private final int period;
  private final boolean repeats;

  Endless(Problem problem, Numbers numbers, Certificate.Counterexample written) {
    this.problem = problem;
    this.numbers = numbers;
    this.spiral = requireNonNullElse(written.spiral(), PLAIN);
    this.from = written.step();
    this.period = problem.period();
    this.repeats = written.growth() != null;
    Rejection.unless(
        branches()
            ? !repeats && spiral.modes() == null && spiral.factor() != null
            : repeats != (spiral.modes() != null),
        () ->
            branches()
                ? "a run with random choices needs a factor, and neither growth nor modes"
                : "a growth matrix belongs to a rate or a sum, which needs either it or modes");
    Rejection.unless(spiral.modes() == null || from == 0, () -> "modes begin at step 0");
    Rejection.unless(
        problem.isAutonomous(),
        () -> "a self-similar run needs a method that does not depend on the step number");
  }

  /** Whether the run is a tree of random choices. */
  boolean branches() {
    return problem.chances().size() > 1;
  }

  /** The last step that the certificate must give. */
  int last() {
    Spiral.Modes modes = spiral.modes();
    long last = from + period * (modes == null ? 1 : Superposition.periods(modes)) - 1;
    Limits.check(last, Limits.HORIZON, "steps");
    return (int) last;
  }

  /** A factor by which the measure grows in one step, in the long run. */
  Scalar factor(Run run, Instance instance, Function<Ref, Scalar> symbols) {
    fixedAreZero(run, instance);
    if (!repeats) requireLinear(instance, symbols);
    String written = spiral.factor();
    Spiral.Modes modes = spiral.modes();
    Scalar factor;
    if (repeats) {
      factor = new Similarity(run, instance, from, period).check();
    } else if (modes != null) {
      factor =
          new Superposition(run, instance, period)
              .check(modes.filter().stream().map(numbers::constant).toList());
    } else {
      factor = numbers.constant(requireNonNull(written)).pow(period);
      new MeanSquare(run, instance).check(from, period, factor);
    }
    // The filter of a sum of modes has shown as much.
    Rejection.unless(
        modes != null
            || IntStream.range(from, from + period)
                    .mapToObj(n -> instance.of(run.measure(Step.ZERO.plus(n))))
                    .reduce(Rational.ZERO, Scalar::plus)
                    .signum()
                > 0,
        () -> "the measure of the run is not positive");
    for (Oracle oracle : problem.oracles().values()) {
      if (instance.oracles().containsKey(oracle.name())) continue;
      Integer horizon = spiral.horizon();
      Rejection.unless(
          horizon != null,
          () -> "a self-similar run needs a horizon, or a matrix for every oracle");
      new Orbits(run, instance, factor, requireNonNull(horizon)).check(oracle, from, period);
    }
    Scalar each = written == null ? factor : numbers.constant(written);
    Rejection.unless(
        (written != null || period == 1)
            && each.signum() > 0
            && each.pow(period).compare(factor) <= 0,
        () -> "the factor of one step is missing, or is more than the run attains");
    return each;
  }

  /** The solution is the origin, so that the step is linear and its quantities are quadratic. */
  private static void fixedAreZero(Run run, Instance instance) {
    Ledger ledger = run.ledger();
    Predicate<Ref> fixed =
        ref -> {
          Expr origin = ledger.origins().get(ref);
          // What is read off the run at a given step is no part of the step.
          return ref.step() == null && (origin == null || !origin.uses(Expr.Use.CLOCK));
        };
    ledger
        .vectors()
        .forEach(
            (ref, vector) ->
                Rejection.unless(
                    !fixed.test(ref) || instance.of(vector).equals(instance.zero()),
                    () -> "the fixed vector `" + ref + "` is not zero"));
    ledger
        .forms()
        .forEach(
            (ref, form) ->
                Rejection.unless(
                    !fixed.test(ref) || instance.of(form).isZero(),
                    () -> "the fixed quantity `" + ref + "` is not zero"));
  }

  /** What both a sum of modes and a run in the mean rest on. */
  private void requireLinear(Instance instance, Function<Ref, Scalar> symbols) {
    Rejection.unless(
        instance.oracles().keySet().equals(problem.oracles().keySet()),
        () -> "a run without a growth matrix needs a matrix for every oracle");
    Run generic =
        Run.of(
            problem,
            new Window(Step.K, 0, 0, period - 1, period - 1),
            List.of(),
            Signs.NONE,
            ref -> ref.isRelative() ? Scalar.symbol(ref.toString()) : symbols.apply(ref));
    for (int i = 0; i < period; i++)
      Rejection.unless(
          isNonnegative(generic.measure(Step.K.plus(i)), generic, instance),
          () -> "the measure is not plainly a nonnegative quadratic");
  }

  /**
   * Whether a measure is squares plus values of convex quadratics, as fixed quantities are zero.
   */
  private static boolean isNonnegative(Form measure, Run generic, Instance instance) {
    Form squares = Form.ZERO;
    for (Map.Entry<Term, Scalar> term : measure.terms().entrySet()) {
      if (term.getKey() instanceof Term.Product p) {
        if (Ref.parse(p.left().root().name()).isRelative()
            && Ref.parse(p.right().root().name()).isRelative())
          squares = squares.plus(term.getValue(), Form.of(p));
        continue;
      }
      Call call = generic.ledger().calls().get(Ref.parse(term.getKey().toString()));
      if (call == null) return false;
      boolean convex =
          instance.isMonotone(requireNonNull(instance.oracles().get(call.oracle().name())));
      if (call.ref().isRelative() && !(convex && term.getValue().signum() > 0)) return false;
    }
    return Quadratics.isNonnegative(squares);
  }
}
