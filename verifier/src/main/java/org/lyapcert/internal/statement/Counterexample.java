package org.lyapcert.internal.statement;

import static java.util.Objects.requireNonNull;

import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lyapcert.internal.classes.OracleKind;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Goal;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.symbolic.Decimals;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Tuple;
import org.lyapcert.internal.symbolic.Vec;
import org.lyapcert.internal.unroll.Call;
import org.lyapcert.internal.unroll.Combination;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.Step;
import org.lyapcert.internal.verifier.Instance;
import org.lyapcert.internal.verifier.Verified;

/** A verified instance, as a person would give it. */
public final class Counterexample {
  private final Verified.Example example;
  private final Run run;
  private final Instance instance;
  private boolean rounded;

  public Counterexample(Verified.Example example) {
    this.example = example;
    this.run = example.run();
    this.instance = example.instance();
  }

  public List<String> lines() {
    Problem problem = run.problem();
    List<String> lines = new ArrayList<>();
    List<String> symbols =
        named(run.ledger().numbers(), Set.of(Op.PARAMETER, Op.SEQUENCE, Op.STATE), this::number);
    if (!symbols.isEmpty()) lines.add("at " + String.join(", ", symbols) + ",");
    if (instance.metric().size() > 1)
      lines.add(
          instance.metric().size() == 2
              ? "in the plane,"
              : "in dimension " + instance.metric().size() + ",");
    List<String> formulas =
        problem.oracles().values().stream()
            .filter(oracle -> instance.oracles().containsKey(oracle.name()))
            .map(this::formula)
            .toList();
    List<String> start = new ArrayList<>();
    for (Op kind : List.of(Op.STATE, Op.UNKNOWN, Op.PICK)) {
      start.addAll(named(run.ledger().vectors(), Set.of(kind), this::point));
      start.addAll(named(run.ledger().forms(), Set.of(kind), form -> number(instance.of(form))));
    }
    lines.add(
        (formulas.isEmpty() ? "" : String.join(" and ", formulas) + " ")
            + "from "
            + String.join(", ", start));
    problem.oracles().values().stream()
        .filter(oracle -> !instance.oracles().containsKey(oracle.name()))
        .forEach(oracle -> lines.addAll(samples(oracle)));
    Goal goal = problem.goal();
    lines.add(
        switch (goal.kind()) {
          case RATE, SUMMABLE ->
              "multiplies "
                  + goal.measure()
                  + " by "
                  + Theorem.number(example.value())
                  + " at every step, so that ρ >= "
                  + Theorem.number(problem.field().unbounded().sqrt(example.value()));
          case MAXIMIZE -> "gives " + goal.measure() + " = " + number(example.value());
          case CLAIM ->
              "makes the left side larger than the right by "
                  + number(example.value())
                  + (goal.moves() ? " at k = " + example.step() : "");
        });
    if (rounded) lines.add("(a number after ~ is rounded; the certificate has it exactly)");
    return lines;
  }

  /** The values of the names of some kinds; of a state, only its start. */
  private <T> List<String> named(Map<Ref, T> known, Set<Op> kinds, Function<T, String> text) {
    List<String> values = new ArrayList<>();
    known.forEach(
        (ref, value) -> {
          Expr origin = run.ledger().origins().get(ref);
          Step step = ref.step();
          if (origin == null || !kinds.contains(origin.op())) return;
          if (origin.op() != Op.STATE) values.add(ref + " = " + text.apply(value));
          else if (Step.ZERO.equals(step)) values.add(ref.label() + " = " + text.apply(value));
        });
    return values;
  }

  private String formula(Oracle oracle) {
    List<List<Scalar>> matrix = requireNonNull(instance.oracles().get(oracle.name()));
    boolean function = oracle.kind() == OracleKind.FUNCTION;
    if (matrix.isEmpty())
      return oracle.name() + " = the " + (function ? "indicator" : "normal cone") + " of {0}";
    Scalar slope = matrix.get(0).get(0);
    int n = matrix.size();
    if (IntStream.range(0, n * n)
        .allMatch(
            e -> matrix.get(e / n).get(e % n).equals(e / n == e % n ? slope : Rational.ZERO))) {
      Scalar factor = function ? slope.times(Rational.HALF) : slope;
      String power = !function ? "x" : n == 1 ? "x²" : "|x|²";
      if (!(factor instanceof Rational r) || r.isInteger())
        return oracle.name() + "(x) = " + Combination.of(power).times(factor);
      return oracle.name()
          + "(x) = "
          + Combination.of(power).times(Rational.of(r.numerator()))
          + "/"
          + r.denominator();
    }
    return oracle.name() + "(x) = " + (function ? "<x, " + matrix + " x>/2" : matrix + " x");
  }

  private List<String> samples(Oracle oracle) {
    Set<String> lines =
        new LinkedHashSet<>(
            List.of(
                "with any "
                    + oracle.name()
                    + " of its class that has these samples (there is one):"));
    for (Call call : run.ledger().calls().values()) {
      if (!call.oracle().equals(oracle)) continue;
      String at = "  " + oracle.name() + "(" + points(call.sample().point()) + ") = ";
      String output = points(call.sample().output());
      lines.add(
          oracle.kind() != OracleKind.FUNCTION
              ? at + output
              : at
                  + number(instance.of(call.sample().value()))
                  + (output.isEmpty() ? "" : ", with slope " + output));
    }
    return List.copyOf(lines);
  }

  private String points(Tuple tuple) {
    return tuple.blocks().stream().map(this::point).collect(Collectors.joining(", "));
  }

  /** A vector in orthonormal coordinates. */
  private String point(Vec vector) {
    List<Scalar> coordinates = instance.of(vector);
    List<String> texts =
        IntStream.range(0, coordinates.size())
            .mapToObj(
                i -> {
                  Scalar weight = instance.metric().get(i);
                  if (weight.equals(Rational.ONE) || coordinates.get(i).isZero())
                    return number(coordinates.get(i));
                  return approximately(
                      coordinates
                          .get(i)
                          .times(
                              Rational.of(
                                  Decimals.round(weight, 20, RoundingMode.HALF_EVEN)
                                      .sqrt(MathContext.DECIMAL64))));
                })
            .toList();
    return texts.size() == 1 ? texts.get(0) : "(" + String.join(", ", texts) + ")";
  }

  private String number(Scalar value) {
    return value.toString().length() <= 24 ? value.toString() : approximately(value);
  }

  private String approximately(Scalar value) {
    rounded = true;
    return "~" + Decimals.round(value, 8, RoundingMode.HALF_EVEN).stripTrailingZeros();
  }
}
