package org.lyapcert.internal.refute;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.classes.Rule;
import org.lyapcert.internal.classes.Sample;
import org.lyapcert.internal.encode.Coordinates;
import org.lyapcert.internal.exact.Affine;
import org.lyapcert.internal.exact.Echelon;
import org.lyapcert.internal.exact.Feasibility;
import org.lyapcert.internal.exact.Program;
import org.lyapcert.internal.exact.Solution;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.sdp.Approximation;
import org.lyapcert.internal.sdp.BigFloat;
import org.lyapcert.internal.symbolic.Atom;
import org.lyapcert.internal.symbolic.Fact;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Linear;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Square;
import org.lyapcert.internal.symbolic.Term;
import org.lyapcert.internal.symbolic.Tuple;
import org.lyapcert.internal.symbolic.Vec;
import org.lyapcert.internal.unroll.Call;
import org.lyapcert.internal.unroll.Facts;
import org.lyapcert.internal.unroll.Ledger;
import org.lyapcert.internal.unroll.Step;
import org.lyapcert.internal.verifier.Instance;

/**
 * The first steps of a run that ends on a given spiral, as a semidefinite program. Its Gram matrix
 * begins with the spiral's own basis, so that its factor gives coordinates that extend the
 * spiral's.
 */
final class Approach {
  private final Instance spiral;
  private final Motif opening;
  private final List<Atom> order = new ArrayList<>();
  private final Echelon<Atom, Vec> vectors = Echelon.ordered(Comparator.comparing(order::indexOf));
  private final Map<Term, Scalar> known = new HashMap<>(Map.of(Term.ONE, Rational.ONE));
  private final Map<Term, Integer> variables = new LinkedHashMap<>();
  private final Program.Builder builder = new Program.Builder();
  private final List<Atom> basis;
  private final int dimension;

  /**
   * The run is on the spiral after so many periods. Every oracle must be sampled.
   *
   * @param reach how many periods of the spiral are compared with the first steps
   */
  Approach(Motif generic, Instance spiral, Motif opening, int periods, int reach) {
    this.spiral = spiral;
    this.opening = opening;
    this.dimension = spiral.metric().size();
    for (int i = 0; i < dimension; i++) {
      order.add(new Atom("axis " + i, ""));
      for (int j = 0; j <= i; j++)
        known.put(
            Term.product(order.get(i), order.get(j)),
            i == j ? spiral.metric().get(i) : Rational.ZERO);
    }
    opening.atoms.forEach(atom -> order.add(flat(atom)));
    Step arrival = Step.ZERO.plus(periods * generic.period);
    Ledger ledger = opening.run.ledger();
    generic
        .within(generic.run.ledger().vectors())
        .forEach(
            (ref, vector) -> {
              Vec same = ledger.vectors().get(ref.at(arrival));
              if (same != null) vectors.add(flat(same).minus(onAxes(spiral.of(vector))));
            });
    generic
        .within(generic.run.ledger().calls())
        .forEach(
            (ref, call) -> {
              Call same = ledger.calls().get(ref.at(arrival));
              if (same != null)
                same.sample()
                    .value()
                    .terms()
                    .keySet()
                    .forEach(term -> known.put(term, spiral.of(call.sample().value())));
            });
    List<Fact> facts = new ArrayList<>();
    for (Fact fact : opening.assumptions()) {
      if (fact instanceof Fact.Equation equation) vectors.add(flat(equation.vector()));
      else if (fact.forms().get(0).get(Term.ONE).isZero())
        facts.add(fact); // the others set the size
    }
    Facts.among(opening.run, opening.calls())
        .forEach(citation -> facts.add(Facts.derive(opening.run, citation)));
    for (Oracle oracle : opening.run.problem().oracles().values())
      facts.addAll(againstSpiral(generic, oracle, arrival, reach));
    facts.stream().distinct().forEach(this::require);
    this.basis =
        order.stream()
            .filter(atom -> order.indexOf(atom) < dimension || !vectors.rows().containsKey(atom))
            .toList();
    builder.semidefinite(
        basis.size(), (i, j) -> affine(Form.of(Term.product(basis.get(i), basis.get(j)))));
  }

  private List<Fact> againstSpiral(Motif generic, Oracle oracle, Step arrival, int reach) {
    List<Sample> later = new ArrayList<>();
    for (Sample sample : generic.repeating(oracle)) {
      List<List<Scalar>> point = sample.point().blocks().stream().map(spiral::of).toList();
      List<List<Scalar>> output = sample.output().blocks().stream().map(spiral::of).toList();
      Scalar value = spiral.of(sample.value());
      for (int d = 1; d < reach; d++) {
        point = point.stream().map(spiral::next).toList();
        output = output.stream().map(spiral::next).toList();
        value = value.times(spiral.factor());
        later.add(new Sample(roughly(point), roughly(output), Form.constant(roughly(value))));
      }
    }
    List<Fact> facts = new ArrayList<>();
    for (Call call : opening.calls()) {
      Step step = call.ref().step();
      if (!call.oracle().equals(oracle) || step == null || step.offset() >= arrival.offset())
        continue;
      Sample first =
          new Sample(
              flat(call.sample().point()), flat(call.sample().output()), call.sample().value());
      for (Rule rule : opening.run.oracles().rules(oracle)) {
        for (Sample sample : rule.scope() == Rule.Scope.EACH ? List.<Sample>of() : later) {
          facts.add(rule.fact().apply(List.of(first, sample)));
          if (rule.scope() == Rule.Scope.ORDERED_PAIRS)
            facts.add(rule.fact().apply(List.of(sample, first)));
        }
      }
    }
    return facts;
  }

  /** Far samples have long fractions, and the margin covers their rounding. */
  private static Scalar roughly(Scalar value) {
    return BigFloat.of(Approximation.of(value)).rational();
  }

  private Tuple roughly(List<List<Scalar>> blocks) {
    return new Tuple(
        blocks.stream().map(x -> onAxes(x.stream().map(Approach::roughly).toList())).toList());
  }

  private Vec onAxes(List<Scalar> coordinates) {
    return Vec.ZERO.plusAll(
        IntStream.range(0, dimension)
            .mapToObj(i -> Vec.of(order.get(i)).times(coordinates.get(i)))
            .toList());
  }

  /** All spaces share the coordinates. */
  private static Atom flat(Atom atom) {
    return new Atom(atom.name(), "");
  }

  private static Vec flat(Vec vector) {
    return vector.expand(atom -> Vec.of(flat(atom)));
  }

  private static Tuple flat(Tuple tuple) {
    return new Tuple(tuple.blocks().stream().map(Approach::flat).toList());
  }

  private Affine affine(Form form) {
    Map<Integer, Scalar> terms = new LinkedHashMap<>();
    Coordinates.substitute(form, atom -> vectors.reduce(Vec.of(flat(atom))))
        .terms()
        .forEach(
            (term, weight) -> {
              Scalar value = known.get(term);
              if (value != null) Linear.accumulate(terms, Program.ONE, weight.times(value));
              else
                Linear.accumulate(
                    terms, variables.computeIfAbsent(term, key -> builder.variable()), weight);
            });
    return new Affine(terms);
  }

  private void require(Fact fact) {
    Affine value = affine(fact.forms().get(0));
    if (value.terms().keySet().stream().allMatch(j -> j == Program.ONE)) return; // the spiral's own
    if (fact instanceof Fact.Equality) builder.zero(value);
    else builder.nonnegative(value);
  }

  /** The whole run, or null if the spiral cannot be reached so. */
  @Nullable Instance solve(Feasibility feasibility) {
    if (order.subList(0, dimension).stream().anyMatch(vectors.rows()::containsKey)) return null;
    Solution solution = feasibility.solve(builder.build());
    if (solution == null) return null;
    Scalar[] found = solution.values().toArray(Scalar[]::new);
    List<Square> axes =
        requireNonNull(
            Square.decompose(
                basis.stream()
                    .map(
                        a ->
                            basis.stream()
                                .map(b -> affine(Form.of(Term.product(a, b))).at(found))
                                .toArray(Scalar[]::new))
                    .toArray(Scalar[][]::new)));
    Map<String, List<Scalar>> coordinates = new LinkedHashMap<>();
    for (Atom atom : opening.atoms) {
      Vec vector = vectors.reduce(Vec.of(flat(atom)));
      coordinates.put(
          atom.name(),
          axes.stream()
              .map(
                  axis ->
                      axis.coefficients().entrySet().stream()
                          .map(e -> e.getValue().times(vector.get(basis.get(e.getKey()))))
                          .reduce(Rational.ZERO, Scalar::plus))
              .toList());
    }
    Map<String, Scalar> values = new LinkedHashMap<>();
    Stream.concat(known.keySet().stream(), variables.keySet().stream())
        .filter(Demands::isUnknown)
        .sorted(Comparator.comparing(Term::toString))
        .toList()
        .forEach(term -> values.put(term.toString(), affine(Form.of(term)).at(found)));
    // The spiral has no part along the new axes, so any similarity will do there.
    Scalar radius = opening.run.problem().field().unbounded().sqrt(spiral.factor());
    List<List<Scalar>> growth =
        IntStream.range(0, axes.size())
            .mapToObj(
                i ->
                    IntStream.range(0, axes.size())
                        .mapToObj(
                            j ->
                                i < dimension && j < dimension
                                    ? spiral.growth().get(i).get(j)
                                    : i == j ? radius : Rational.ZERO)
                        .toList())
            .toList();
    return new Instance(
        axes.stream().map(Square::weight).toList(),
        Map.of(),
        coordinates,
        values,
        growth,
        List.of());
  }
}
