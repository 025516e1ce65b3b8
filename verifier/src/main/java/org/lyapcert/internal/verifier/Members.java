package org.lyapcert.internal.verifier;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.lyapcert.internal.classes.Fact;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.classes.OracleKind;
import org.lyapcert.internal.classes.Rule;
import org.lyapcert.internal.classes.Sample;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.symbolic.Atom;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Square;
import org.lyapcert.internal.symbolic.Tuple;
import org.lyapcert.internal.symbolic.Vec;
import org.lyapcert.internal.symbolic.Work;
import org.lyapcert.internal.unroll.Call;
import org.lyapcert.internal.unroll.Citation;
import org.lyapcert.internal.unroll.Facts;
import org.lyapcert.internal.unroll.Implicit;
import org.lyapcert.internal.unroll.Run;

/** Checks that the samples of an instance come from true members of the classes. */
final class Members {
  private final Run run;
  private final Instance instance;

  Members(Run run, Instance instance) {
    this.run = run;
    this.instance = instance;
  }

  void check() {
    for (Oracle oracle : run.problem().oracles().values()) {
      Work.spend(run.ledger().calls().size());
      List<Call> calls =
          run.ledger().calls().values().stream()
              .filter(call -> call.oracle().equals(oracle))
              .toList();
      List<List<Scalar>> matrix = instance.oracles().get(oracle.name());
      if (matrix == null) interpolated(oracle, calls);
      else explicit(oracle, matrix, calls);
    }
    run.ledger().implicits().values().forEach(this::minimal);
  }

  /** Samples alone describe a member only where the class's conditions are also sufficient. */
  private void interpolated(Oracle oracle, List<Call> calls) {
    Rejection.unless(
        oracle.classes().size() == 1 && oracle.is(Trait.INTERPOLABLE),
        () ->
            "samples do not show that `" + oracle.name() + "` is in its class; it needs a matrix");
    Map<List<List<Scalar>>, Scalar> values = new HashMap<>();
    Map<List<List<Scalar>>, List<List<Scalar>>> outputs = new HashMap<>();
    for (Call call : calls) {
      Sample sample = call.sample();
      Rejection.unless(
          call.expr().op() != Op.GRADIENT || oracle.is(Trait.SINGLE_VALUED),
          () -> "samples do not show that `" + oracle.name() + "` has a gradient");
      agree(values, sample, instance.of(sample.value()), call);
      // Whether B(x) is a function or a new choice each time, this is a run.
      if (call.expr().op() == Op.APPLY
          && !call.expr().uses(Expr.Use.BOUND)
          && call.ref().step() != null) agree(outputs, sample, of(sample.output()), call);
    }
    for (Citation citation : Facts.among(run, calls)) {
      Rejection.unless(
          instance.satisfies(Facts.derive(run, citation)), () -> "it breaks " + citation);
    }
  }

  private <T> void agree(Map<List<List<Scalar>>, T> seen, Sample sample, T answer, Call call) {
    Rejection.unless(
        seen.computeIfAbsent(of(sample.point()), point -> answer).equals(answer),
        () -> "`" + call.ref() + "` gives a second answer at one point");
  }

  private List<List<Scalar>> of(Tuple tuple) {
    return tuple.blocks().stream().map(instance::of).toList();
  }

  /** The oracle is x ↦ Mx, the function {@code <x, Mx>/2}, or the indicator of the origin. */
  private void explicit(Oracle oracle, List<List<Scalar>> matrix, List<Call> calls) {
    boolean origin = matrix.isEmpty();
    Rejection.unless(
        oracle.domain().size() == 1, () -> "a function of several blocks is given by samples");
    Rejection.unless(
        !origin || (oracle.is(Trait.CONVEX) && !oracle.is(Trait.SINGLE_VALUED)),
        () -> "`" + oracle.name() + "` cannot be the indicator of a point");
    Rejection.unless(
        !(oracle.kind() == OracleKind.FUNCTION || oracle.is(Trait.SYMMETRIC))
            || matrix.equals(Instance.transpose(matrix)),
        () -> "the matrix of `" + oracle.name() + "` is not symmetric");
    for (Call call : calls) {
      List<Scalar> x = instance.of(call.sample().point().blocks().get(0));
      List<Scalar> image = origin ? instance.zero() : Instance.apply(matrix, x);
      boolean output =
          origin
              ? x.equals(image) && call.expr().op() != Op.GRADIENT
              : of(call.sample().output()).stream().allMatch(image::equals);
      boolean value =
          oracle.kind() != OracleKind.FUNCTION
              || instance.of(call.sample().value()).times(2).equals(instance.dot(x, image));
      Rejection.unless(
          output && value,
          () -> "`" + call.ref() + "` does not agree with the matrix of `" + oracle.name() + "`");
    }
    for (Rule rule : run.oracles().rules(oracle)) {
      Rejection.unless(
          obeys(oracle, matrix, rule),
          () -> "the matrix of `" + oracle.name() + "` breaks the rule " + rule.name());
    }
  }

  /**
   * Whether a rule holds on the whole space. For a linear oracle each rule is a constant plus a
   * quadratic form in the difference of two points, so its values on a basis and on sums of two
   * decide.
   */
  private boolean obeys(Oracle oracle, List<List<Scalar>> matrix, Rule rule) {
    Reading origin = probe(oracle, matrix, rule, instance.zero());
    Scalar constant = origin.value;
    Scalar[][] form =
        Quadratics.polarize(instance, x -> probe(oracle, matrix, rule, x).value, constant);
    if (origin.equality)
      return constant.isZero()
          && Arrays.stream(form).flatMap(Arrays::stream).allMatch(Scalar::isZero);
    return constant.signum() >= 0 && Square.isSemidefinite(form);
  }

  private record Reading(Scalar value, boolean equality) {}

  /** A rule between the sample at x and the one at the origin. */
  private Reading probe(Oracle oracle, List<List<Scalar>> matrix, Rule rule, List<Scalar> x) {
    String space = rule.scope() == Rule.Scope.BACKWARD ? oracle.codomain() : oracle.domain().get(0);
    Vec u = Vec.of(new Atom("u", space));
    Vec g = Vec.of(new Atom("g", space));
    Sample zero = new Sample(Vec.ZERO, Vec.ZERO);
    Sample sample =
        matrix.isEmpty()
            ? new Sample(Vec.ZERO, u)
            : new Sample(
                Tuple.of(u),
                Tuple.of(g),
                oracle.kind() == OracleKind.FUNCTION ? u.dot(g).times(Rational.HALF) : Form.ZERO);
    Fact fact =
        rule.fact()
            .apply(
                switch (rule.scope()) {
                  case EACH -> List.of(sample);
                  case ORDERED_PAIRS, PAIRS, MINIMIZER -> List.of(sample, zero);
                  case ALL -> List.of(zero, sample);
                  case FORWARD, BACKWARD -> List.of(sample);
                  // A transpose is the adjoint, so all that is left to check is that a skew map has
                  // <Au, u> = 0.
                  case ACROSS ->
                      oracle.is(Trait.SKEW)
                          ? List.of(sample, new Sample(u, g.negate()))
                          : List.of(zero, zero);
                });
    List<Scalar> image =
        matrix.isEmpty()
            ? x
            : Instance.apply(
                rule.scope() == Rule.Scope.BACKWARD ? Instance.transpose(matrix) : matrix, x);
    Instance at = new Instance(instance.metric(), Map.of(), Map.of("u", x, "g", image), Map.of());
    return new Reading(at.of(fact.forms().get(0)), fact instanceof Fact.Equality);
  }

  /** A stationary point is a global minimizer where the objective is convex. */
  private void minimal(Implicit step) {
    List<Call> calls =
        step.calls().keySet().stream()
            .map(ref -> requireNonNull(run.ledger().calls().get(ref)))
            .toList();
    for (Call call : calls) {
      Oracle oracle = call.oracle();
      if (oracle.kind() == OracleKind.OPERATOR || oracle.is(Trait.CONVEX)) continue;
      List<List<Scalar>> matrix = instance.oracles().get(oracle.name());
      boolean output = !call.sample().output().blocks().isEmpty();
      // A function of no class may be huge off its samples, and on them minimality has been
      // checked.
      if (matrix == null && !output && run.oracles().rules(oracle).isEmpty()) continue;
      Rejection.unless(
          matrix != null
              && output
              && Square.isSemidefinite(
                  matrix.stream().map(row -> row.toArray(Scalar[]::new)).toArray(Scalar[][]::new)),
          () -> "`" + step.ref() + "` is not shown to be a global minimizer");
    }
    Rejection.unless(
        Quadratics.isNonnegative(step.curvature()),
        () -> "the quadratic in `" + step.ref() + "` is not plainly convex");
  }
}
