package org.lyapcert.internal.verifier;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.classes.OracleKind;
import org.lyapcert.internal.classes.Rule;
import org.lyapcert.internal.classes.Sample;
import org.lyapcert.internal.kernel.Rejection;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.symbolic.Fact;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Square;
import org.lyapcert.internal.symbolic.Term;
import org.lyapcert.internal.symbolic.Tuple;
import org.lyapcert.internal.symbolic.Work;
import org.lyapcert.internal.unroll.Call;
import org.lyapcert.internal.unroll.Citation;
import org.lyapcert.internal.unroll.Facts;
import org.lyapcert.internal.unroll.Implicit;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.unroll.Run;

/** Checks that the samples of an instance come from true members of the classes. */
final class Members {
  private static final String PROBE = "u";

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
    Map<List<List<Scalar>>, Observation> outputs = new HashMap<>();
    Map<Ref, Observation> observed = new HashMap<>();
    for (Call call : calls) {
      Rejection.unless(
          call.expr().op() != Op.GRADIENT || oracle.is(Trait.SINGLE_VALUED),
          () -> "samples do not show that `" + oracle.name() + "` has a gradient");
      Observation sample = Observation.of(call.sample(), instance);
      observed.put(call.ref(), sample);
      List<List<Scalar>> point = sample.vectors().subList(0, oracle.domain().size());
      agree(values, point, sample.value(), call);
      // Whether B(x) is a function or a new choice each time, this is a run.
      if (call.expr().op() == Op.APPLY
          && !call.expr().uses(Expr.Use.BOUND)
          && call.ref().step() != null) agree(outputs, point, sample, call);
    }
    Map<String, PairRule> pairs = new HashMap<>();
    for (Rule rule : run.oracles().rules(oracle)) {
      if (PairRule.applies(rule)) pairs.put(rule.name(), new PairRule(oracle, rule, instance));
    }
    for (Citation citation : Facts.among(run, calls)) {
      PairRule pair = pairs.get(citation.rule());
      Rejection.unless(
          pair == null
              ? instance.satisfies(Facts.derive(run, citation))
              : pair.holds(
                  requireNonNull(observed.get(citation.at().get(0))),
                  requireNonNull(observed.get(citation.at().get(1)))),
          () -> "it breaks " + citation);
    }
  }

  private static <T> void agree(
      Map<List<List<Scalar>>, T> seen, List<List<Scalar>> point, T answer, Call call) {
    Rejection.unless(
        seen.computeIfAbsent(point, key -> answer).equals(answer),
        () -> "`" + call.ref() + "` gives a second answer at one point");
  }

  /** The oracle is x ↦ Mx, the function {@code <x, Mx>/2}, or the indicator of the origin. */
  private void explicit(Oracle oracle, List<List<Scalar>> matrix, List<Call> calls) {
    boolean origin = matrix.isEmpty();

    Rejection.unless(
        !origin || (oracle.is(Trait.CONVEX) && !oracle.is(Trait.SINGLE_VALUED)),
        () -> "`" + oracle.name() + "` cannot be the indicator of a point");
    Rejection.unless(
        !(oracle.kind() == OracleKind.FUNCTION || oracle.is(Trait.SYMMETRIC))
            || matrix.equals(instance.adjoint(matrix)),
        () -> "the matrix of `" + oracle.name() + "` is not symmetric");
    for (Call call : calls) {
      List<Scalar> x = instance.of(call.sample().point());
      List<Scalar> image = origin ? x : Instance.apply(matrix, x);
      Tuple given = call.sample().output();
      boolean output =
          origin
              ? x.stream().allMatch(Scalar::isZero) && call.expr().op() != Op.GRADIENT
              : given.blocks().isEmpty() || instance.of(given).equals(image);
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
    Fact fact = againstOrigin(oracle, rule);
    Form form = fact.forms().get(0);
    Scalar constant = form.get(Term.ONE);
    List<List<Scalar>> map =
        rule.scope() == Rule.Scope.BACKWARD ? instance.adjoint(matrix) : matrix;
    Scalar[][] quadratic =
        Quadratics.polarize(
            instance.metric().size() * oracle.domain().size(),
            x -> sample(map, x).as(PROBE, instance).of(form),
            constant);
    if (fact instanceof Fact.Equality)
      return constant.isZero()
          && Arrays.stream(quadratic).flatMap(Arrays::stream).allMatch(Scalar::isZero);
    return constant.signum() >= 0 && Square.isSemidefinite(quadratic);
  }

  /** A rule between an unknown sample and the one at the origin. */
  private static Fact againstOrigin(Oracle oracle, Rule rule) {
    Sample sample = Observation.unknown(oracle, PROBE);
    Tuple origin = sample.point().times(Rational.ZERO);
    Sample zero = new Sample(origin, origin, Form.ZERO);
    return rule.fact()
        .apply(
            switch (rule.scope()) {
              case EACH, FORWARD, BACKWARD -> List.of(sample);
              case ORDERED_PAIRS, PAIRS, MINIMIZER -> List.of(sample, zero);
              case ALL -> List.of(zero, sample);
              // The adjoint is computed, so only a skew map has something to show: <Au, u> = 0.
              case ACROSS ->
                  oracle.is(Trait.SKEW)
                      ? List.of(
                          sample,
                          new Sample(sample.point(), origin.minus(sample.output()), Form.ZERO))
                      : List.of(zero, zero);
            });
  }

  /** The sample of a matrix at x; of the normal cone, the one whose output is x. */
  private Observation sample(List<List<Scalar>> matrix, List<Scalar> x) {
    List<Scalar> point = matrix.isEmpty() ? Collections.nCopies(x.size(), Rational.ZERO) : x;
    List<Scalar> output = matrix.isEmpty() ? x : Instance.apply(matrix, x);
    List<List<Scalar>> blocks = new ArrayList<>();
    int n = instance.metric().size();
    for (List<Scalar> tuple : List.of(point, output)) {
      for (int at = 0; at < x.size(); at += n) blocks.add(tuple.subList(at, at + n));
    }
    return new Observation(blocks, instance.dot(point, output).times(Rational.HALF));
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
          matrix != null && output && instance.isMonotone(matrix),
          () -> "`" + step.ref() + "` is not shown to be a global minimizer");
    }
    Rejection.unless(
        Quadratics.isNonnegative(step.curvature()),
        () -> "the quadratic in `" + step.ref() + "` is not plainly convex");
  }
}
