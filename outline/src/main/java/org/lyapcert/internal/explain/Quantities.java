package org.lyapcert.internal.explain;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Goal;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.statement.Notation;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.ScalarReader;
import org.lyapcert.internal.symbolic.Term;
import org.lyapcert.internal.symbolic.Vec;
import org.lyapcert.internal.unroll.Call;
import org.lyapcert.internal.unroll.Combination;
import org.lyapcert.internal.unroll.Lyapunov;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.Step;

/** Writes what a certificate names in one run: f#2[k+1] is grad f(y[k+1]). */
final class Quantities {
  final Run run;
  private final Expressions text;
  private final Coefficients coefficients = new Coefficients(this::symbol);

  Quantities(Expressions text, Run run) {
    this.text = text;
    this.run = run;
  }

  Time time(Ref ref) {
    return text.at(ref.step() == null ? Step.ZERO : ref.step());
  }

  Formula of(Scalar coefficient) {
    return coefficients.of(coefficient);
  }

  /** A number as a certificate spells it. */
  Scalar read(String number) {
    return ScalarReader.read(number, text.problem.field());
  }

  private Formula symbol(String name) {
    if (name.equals("k")) return text.letters.of("k");
    Ref ref = Ref.parse(name);
    Expr origin = run.ledger().origins().get(ref);
    return origin != null && origin.op() == Op.SQRT ? text.root(origin, time(ref)) : named(ref);
  }

  private Formula named(Ref ref) {
    Expr origin = run.ledger().origins().get(ref);
    if (origin != null) return text.of(origin, time(ref));
    return ref.step() == null
        ? text.letters.of(ref.label())
        : text.letters.of(ref.label(), time(ref).index());
  }

  Call call(Ref ref) {
    return requireNonNull(run.ledger().calls().get(ref));
  }

  List<Formula> point(Call call) {
    if (!isAdded(call.ref())) return text.point(call.expr(), time(call.ref()));
    Vec point = call.sample().point().blocks().get(0);
    return List.of(
        run.ledger().vectors().entrySet().stream()
            .filter(known -> !isAdded(known.getKey()) && known.getValue().equals(point))
            .map(known -> vector(known.getKey().toString()))
            .min(Comparator.comparingInt(formula -> formula.text().length()))
            .orElseGet(() -> vector(point)));
  }

  /** Whether a call was added for a `for all`, so that its expression does not give its point. */
  private static boolean isAdded(Ref call) {
    return call.label().contains("@");
  }

  Formula output(Call call, int block) {
    return isAdded(call.ref())
        ? text.derivative(call.oracle(), block).at(point(call))
        : text.output(call.expr(), block, time(call.ref()));
  }

  Formula vector(String name) {
    int bracket = name.indexOf('(');
    if (bracket >= 0) {
      boolean adjoint = name.startsWith("'", bracket - 1);
      Formula map = text.letters.of(name.substring(0, adjoint ? bracket - 1 : bracket));
      return (adjoint ? Formula.of(Sign.ADJOINT, map) : map)
          .at(vector(name.substring(bracket + 1, name.length() - 1)));
    }
    Ref ref = Ref.parse(name);
    List<String> parts = List.of(ref.label().split("\\.", -1));
    Call call = run.ledger().calls().get(new Ref(parts.get(0), ref.step()));
    if (call == null) return named(ref);
    int block =
        call.oracle().domain().size() == 1 ? 0 : Integer.parseInt(parts.get(parts.size() - 1)) - 1;
    return parts.contains("at") ? point(call).get(block) : output(call, block);
  }

  Formula scalar(String name) {
    if (name.equals("1")) return Formula.ONE;
    Ref ref = Ref.parse(name);
    if (ref.label().equals(Run.POTENTIAL))
      return text.of(requireNonNull(text.problem.potential()), time(ref));
    if (ref.label().equals(Run.GOAL)) return measure(time(ref));
    Call call = run.ledger().calls().get(ref);
    return call == null ? named(ref) : text.letters.of(call.oracle().name()).at(point(call));
  }

  /** The goal's measure; for a claim, the smaller side less the larger. */
  Formula measure(Time time) {
    Goal goal = text.problem.goal();
    Formula measure = text.of(goal.measure(), time);
    return goal.kind() == Goal.Kind.CLAIM
        ? measure.minus(text.of(requireNonNull(goal.limit()), time))
        : measure;
  }

  /** A combination as a certificate spells it. */
  Formula vector(Map<String, String> written) {
    Map<String, Scalar> terms = new LinkedHashMap<>();
    written.forEach((name, number) -> terms.put(name, read(number)));
    return vector(new Combination(terms));
  }

  Formula vector(Combination vector) {
    return combination(vector.terms(), this::vector);
  }

  Formula vector(Vec vector) {
    return combination(vector.terms(), atom -> vector(atom.name()));
  }

  /** A combination, with c·a - c·b as c·(a - b), and what is added before what is taken away. */
  <K> Formula combination(Map<K, Scalar> terms, Function<K, Formula> name) {
    Map<Scalar, List<Formula>> groups = new LinkedHashMap<>();
    terms.forEach(
        (key, c) -> {
          Formula term = name.apply(key);
          List<Formula> opposite =
              c.equals(Rational.ONE) || c.negate().equals(Rational.ONE)
                  ? null
                  : groups.get(c.negate());
          if (opposite != null) opposite.add(term.negate());
          else groups.computeIfAbsent(c, unused -> new ArrayList<>()).add(term);
        });
    List<Formula> parts = new ArrayList<>();
    groups.forEach(
        (c, group) -> {
          if (c.negate().equals(Rational.ONE)) group.forEach(term -> parts.add(term.negate()));
          else parts.add(of(c).times(Formula.sum(group)));
        });
    parts.sort(Comparator.comparing(Formula::negative));
    return Formula.sum(parts);
  }

  Formula form(Form form) {
    return combination(
        form.terms(),
        term ->
            term instanceof Term.Product p
                ? vector(p.left().name()).dot(vector(p.right().name()))
                : scalar(term.toString()));
  }

  /** The terms of a Lyapunov function, with each value as a difference where it can be. */
  List<Formula> terms(Lyapunov v) {
    List<Formula> terms = new ArrayList<>();
    for (Notation.Difference difference : new Notation(run).differences(v.values())) {
      String base = difference.base();
      Formula value = scalar(difference.name());
      terms.add(of(difference.weight()).times(base == null ? value : value.minus(scalar(base))));
    }
    List<Formula> vectors = v.vectors().stream().map(this::vector).toList();
    for (Lyapunov.Product product : v.products())
      terms.add(
          of(product.weight())
              .times(vectors.get(product.left()).dot(vectors.get(product.right()))));
    return terms;
  }
}
