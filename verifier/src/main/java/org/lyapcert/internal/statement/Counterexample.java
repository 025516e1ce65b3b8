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
import java.util.stream.Stream;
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
  /** Of more samples or picks than this, only the first are printed. */
  private static final int SHOWN = 12;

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
            + String.join(", ", abridged(start, "")));
    problem.oracles().values().stream()
        .filter(oracle -> !instance.oracles().containsKey(oracle.name()))
        .forEach(oracle -> lines.addAll(samples(oracle)));
    boolean sampled = !instance.oracles().keySet().equals(problem.oracles().keySet());
    if (!instance.growth().isEmpty() && (sampled || example.step() > 0)) lines.addAll(repetition());
    if (run.ledger().origins().entrySet().stream()
        .anyMatch(
            e ->
                e.getValue().isNoise()
                    && !instance
                        .of(run.vector(e.getKey().toString(), Step.ZERO))
                        .equals(instance.zero())))
      lines.add("with a fair coin for the sign of each noise and of all in its coordinates,");
    Goal goal = problem.goal();
    lines.add(
        switch (goal.kind()) {
          case RATE, SUMMABLE ->
              growth()
                  + ", so that ρ >= "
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

  private String growth() {
    Expr measure = run.problem().goal().measure();
    int period = run.problem().period();
    Scalar factor = example.value().pow(period);
    String each = period == 1 ? "every step" : "every " + period + " steps";
    if (run.problem().chances().size() > 1)
      return "multiplies "
          + measure
          + " by at least "
          + Theorem.number(factor)
          + " at "
          + each
          + ", in the long run";
    if (instance.growth().isEmpty())
      return "is a sum of modes, of which one multiplies "
          + measure
          + " by "
          + Theorem.number(example.value())
          + " a step";
    return "multiplies "
        + measure
        + " by "
        + (factor.equals(instance.factor())
            ? Theorem.number(factor)
            : approximately(instance.factor()))
        + " at "
        + each
        + (example.step() > 0 ? " from step " + example.step() : "");
  }

  private List<String> repetition() {
    List<List<Scalar>> z = instance.growth();
    List<String> factors = new ArrayList<>();
    List<Scalar> metric = instance.metric();
    int n = z.size();
    boolean blocks = true;
    for (int i = 0, size = 1; i < n; i += size) {
      size = i + 1 < n && !z.get(i + 1).get(i).isZero() ? 2 : 1;
      for (int e = 0; e < size * n; e++)
        blocks &= (e % n >= i && e % n < i + size) || z.get(i + e / n).get(e % n).isZero();
      String re = number(z.get(i).get(i));
      if (size == 1) factors.add(re);
      else {
        Scalar im = z.get(i + 1).get(i);
        blocks &=
            z.get(i).get(i).equals(z.get(i + 1).get(i + 1))
                && im.signum() != z.get(i).get(i + 1).signum();
        factors.add(
            re
                + (im.signum() > 0 ? " + " : " - ")
                + scaled(im.abs(), metric.get(i + 1).over(metric.get(i)))
                + "*i");
      }
    }
    return List.of(
        "and "
            + (example.step() > 0 ? "those from step " + example.step() + " on" : "these")
            + " again for ever"
            + (run.problem().period() > 1 ? ", period by period" : "")
            + ", with each vector times Z and each value times |Z|²,",
        blocks
            ? "where Z multiplies "
                + (factors.size() == 1 ? "by " : "its planes and lines by ")
                + String.join("; ", factors)
                + ","
            : "where Z = " + matrix(z) + ",");
  }

  private static List<String> abridged(List<String> items, String indent) {
    if (items.size() <= SHOWN + 1) return items;
    return Stream.concat(
            items.stream().limit(SHOWN),
            Stream.of(
                indent + "and " + (items.size() - SHOWN) + " more, which the certificate lists"))
        .toList();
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
    return oracle.name()
        + "(x) = "
        + (function ? "<x, " + matrix(matrix) + " x>/2" : matrix(matrix) + " x")
        + (oracle.domain().size() > 1 ? ", on its blocks end to end," : "");
  }

  /** A matrix in orthonormal coordinates. */
  private String matrix(List<List<Scalar>> rows) {
    List<Scalar> metric = instance.metric();
    int n = metric.size();
    return IntStream.range(0, rows.size())
        .mapToObj(
            i ->
                IntStream.range(0, rows.size())
                    .mapToObj(
                        j -> scaled(rows.get(i).get(j), metric.get(i % n).over(metric.get(j % n))))
                    .toList())
        .toList()
        .toString();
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
    return abridged(List.copyOf(lines), "  ");
  }

  private String points(Tuple tuple) {
    return tuple.blocks().stream().map(this::point).collect(Collectors.joining(", "));
  }

  /** A vector in orthonormal coordinates. */
  private String point(Vec vector) {
    List<Scalar> coordinates = instance.of(vector);
    List<String> texts =
        IntStream.range(0, coordinates.size())
            .mapToObj(i -> scaled(coordinates.get(i), instance.metric().get(i)))
            .toList();
    return texts.size() == 1 ? texts.get(0) : "(" + String.join(", ", texts) + ")";
  }

  /** A number times the root of a weight. */
  private String scaled(Scalar value, Scalar weight) {
    if (weight.equals(Rational.ONE) || value.isZero()) return number(value);
    return approximately(
        value.times(
            Rational.of(
                Decimals.round(weight, 20, RoundingMode.HALF_EVEN).sqrt(MathContext.DECIMAL64))));
  }

  /** The fractions of a spiral come from rounding, and tell a reader nothing. */
  private String number(Scalar value) {
    boolean spiral =
        !instance.growth().isEmpty()
            && !instance.oracles().keySet().equals(run.problem().oracles().keySet());
    return value.toString().length() <= (spiral ? 7 : 24) ? value.toString() : approximately(value);
  }

  private String approximately(Scalar value) {
    rounded = true;
    return "~" + Decimals.round(value, 8, RoundingMode.HALF_EVEN).stripTrailingZeros();
  }
}
