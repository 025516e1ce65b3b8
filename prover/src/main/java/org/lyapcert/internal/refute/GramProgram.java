package org.lyapcert.internal.refute;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.encode.Coordinates;
import org.lyapcert.internal.encode.Frame;
import org.lyapcert.internal.encode.Writing;
import org.lyapcert.internal.exact.Affine;
import org.lyapcert.internal.exact.Echelon;
import org.lyapcert.internal.exact.Feasibility;
import org.lyapcert.internal.exact.Presolve;
import org.lyapcert.internal.exact.Program;
import org.lyapcert.internal.exact.Solution;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.symbolic.Atom;
import org.lyapcert.internal.symbolic.Fact;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.NumberField;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Square;
import org.lyapcert.internal.symbolic.Term;
import org.lyapcert.internal.symbolic.Tuple;
import org.lyapcert.internal.symbolic.Vec;
import org.lyapcert.internal.unroll.Call;
import org.lyapcert.internal.unroll.Facts;
import org.lyapcert.internal.unroll.Ledger;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.verifier.Instance;

/** The program whose solutions are the Gram matrices and values of runs, with all spaces as one. */
final class GramProgram {
  private static final int SMALL = 150;

  private final Run run;
  private final Map<String, Scalar> slopes;
  private final Map<Atom, Integer> order = new LinkedHashMap<>();
  private final Echelon<Atom, Vec> equations =
      Echelon.ordered(Comparator.comparing(this::position));
  private final Map<Term, Form> quadratics = new LinkedHashMap<>();
  private final Map<Term, Integer> variables = new LinkedHashMap<>(Map.of(Term.ONE, Program.ONE));
  private final Program.Builder builder = new Program.Builder();
  private final List<Atom> basis;
  private final int shortfall;

  /**
   * The runs on which {@code excess} is nonnegative.
   *
   * @param slopes the oracles that are multiplication by a number
   * @param frame tells which atoms may be zero, and which subgradients may repeat others
   */
  GramProgram(Run run, Map<String, Scalar> slopes, Frame frame, Form excess) {
    this.run = run;
    this.slopes = slopes;
    Ledger ledger = run.ledger();
    Map<Vec, Vec> repeats = new LinkedHashMap<>();
    for (Call call : ledger.calls().values()) {
      if (frame.calls().contains(call) || call.sample().output().blocks().size() != 1) continue;
      frame.calls().stream()
          .filter(twin -> twin.sample().value().equals(call.sample().value()))
          .findFirst()
          .ifPresent(
              twin ->
                  repeats.put(
                      call.sample().output().blocks().get(0),
                      twin.sample().output().blocks().get(0)));
    }
    // A slope fixes its oracle's outputs, so they cannot be tilted away.
    Set<Vec> fixed =
        ledger.calls().values().stream()
            .filter(call -> slopes.containsKey(call.oracle().name()))
            .flatMap(call -> call.sample().output().blocks().stream())
            .collect(Collectors.toSet());
    ledger.vectors().values().stream()
        .flatMap(vector -> vector.terms().keySet().stream())
        .map(Atom::root)
        .distinct()
        .forEach(
            atom -> {
              position(atom);
              if (frame.coordinates().isIdle(atom)
                  && !repeats.containsKey(Vec.of(atom))
                  && !fixed.contains(Vec.of(atom))) equations.add(flat(Vec.of(atom)));
            });
    repeats.forEach((own, twin) -> equations.add(flat(own.minus(twin))));
    List<Call> sampled = new ArrayList<>();
    for (Call call : ledger.calls().values()) {
      Scalar slope = slopes.get(call.oracle().name());
      Tuple point = call.sample().point();
      if (slope == null) {
        sampled.add(call);
        continue;
      }
      List<Vec> output = call.sample().output().blocks();
      for (int i = 0; i < output.size(); i++)
        equations.add(flat(output.get(i)).plus(slope.negate(), flat(point.blocks().get(i))));
      call.sample()
          .value()
          .terms()
          .keySet()
          .forEach(
              value -> quadratics.put(value, point.squared().times(slope.times(Rational.HALF))));
    }
    // Only linear oracles let a noise have a random sign.
    ledger
        .vectors()
        .forEach(
            (ref, vector) -> {
              Expr origin = ledger.origins().get(ref);
              if (origin != null
                  && origin.isNoise()
                  && slopes.size() < run.problem().oracles().size()) equations.add(flat(vector));
            });
    List<Fact> facts = new ArrayList<>();
    for (Fact fact : ledger.assumptions().values()) {
      if (fact instanceof Fact.Equation equation) equations.add(flat(equation.vector()));
      else facts.add(fact);
    }
    Facts.among(run, sampled).forEach(citation -> facts.add(Facts.derive(run, citation)));
    shortfall = builder.variable();
    builder.nonnegative(Affine.of(shortfall));
    builder.nonnegative(affine(excess).plus(Affine.of(shortfall)));
    facts.forEach(this::require);
    Set<Atom> used =
        variables.keySet().stream()
            .flatMap(
                term ->
                    term instanceof Term.Product p
                        ? Stream.of(p.left(), p.right())
                        : Stream.<Atom>of())
            .collect(Collectors.toSet());
    basis = used.stream().sorted(Comparator.comparing(this::position)).toList();
    builder.semidefinite(
        basis.size(), (i, j) -> Affine.of(variable(Term.product(basis.get(i), basis.get(j)))));
  }

  private int position(Atom atom) {
    return order.computeIfAbsent(atom, key -> order.size());
  }

  private int variable(Term term) {
    return variables.computeIfAbsent(term, key -> builder.variable());
  }

  private Vec flat(Vec vector) {
    return vector.expand(
        atom ->
            atom.argument() == null
                ? Vec.of(new Atom(atom.name(), ""))
                : flat(Vec.of(atom.argument()))
                    .times(requireNonNull(slopes.get(atom.map().replace("'", "")))));
  }

  private Form reduce(Form form) {
    return Coordinates.substitute(
        form.expand(term -> quadratics.getOrDefault(term, Form.of(term))),
        atom -> equations.reduce(flat(Vec.of(atom))));
  }

  private Affine affine(Form form) {
    Map<Integer, Scalar> terms = new LinkedHashMap<>();
    reduce(form).terms().forEach((term, coefficient) -> terms.put(variable(term), coefficient));
    return new Affine(terms);
  }

  private void require(Fact fact) {
    if (fact instanceof Fact.Semidefinite psd)
      builder.semidefinite(psd.matrix().size(), (i, j) -> affine(psd.matrix().get(i).get(j)));
    else if (fact instanceof Fact.Equality) builder.zero(affine(fact.forms().get(0)));
    else builder.nonnegative(affine(fact.forms().get(0)));
  }

  /**
   * Near the worst case the margin is so thin that doubles cannot tell it from a face. A large
   * program cannot afford to try wrong faces, so it finds the face of all runs first, whatever
   * their excess.
   */
  @Nullable Solution solve(Feasibility feasibility) {
    Program runs = builder.build();
    if (runs.rows() > SMALL) {
      Feasibility.Found any = feasibility.solve(Presolve.reduce(runs), UnaryOperator.identity());
      if (any == null) return null;
      runs = any.face();
    }
    return feasibility.solve(runs.with(Affine.of(shortfall)));
  }

  /**
   * The runs to try from a solution: each of its coordinates alone on the line, and then all of
   * them.
   */
  List<Certificate.Counterexample> instances(
      Solution solution, Map<String, List<String>> symbols, int step) {
    List<Square> squares =
        basis.isEmpty()
            ? List.of()
            : requireNonNull(
                Square.decompose(
                    basis.stream()
                        .map(
                            a ->
                                basis.stream()
                                    .map(b -> solution.value(variable(Term.product(a, b))))
                                    .toArray(Scalar[]::new))
                        .toArray(Scalar[][]::new)));
    if (squares.isEmpty()) squares = List.of(new Square(Rational.ONE, Map.of()));
    List<List<Square>> choices = new ArrayList<>();
    if (squares.size() == 1 || slopes.size() == run.problem().oracles().size())
      squares.forEach(
          square -> choices.add(List.of(new Square(Rational.ONE, square.coefficients()))));
    choices.add(squares.stream().map(GramProgram::unweighted).toList());
    return choices.stream()
        .map(coordinates -> write(coordinates, solution, symbols, step))
        .toList();
  }

  /** A coordinate in plain units, if its weight is a square. */
  private static Square unweighted(Square square) {
    Scalar root =
        square.weight() instanceof Rational ? new NumberField().sqrt(square.weight()) : null;
    return root instanceof Rational
        ? new Square(Rational.ONE, new Affine(square.coefficients()).times(root).terms())
        : square;
  }

  private Certificate.Counterexample write(
      List<Square> coordinates, Solution solution, Map<String, List<String>> symbols, int step) {
    int n = coordinates.size();
    List<Scalar> metric = coordinates.stream().map(Square::weight).toList();
    Map<String, List<Scalar>> free = new LinkedHashMap<>();
    for (Atom atom : basis)
      free.put(
          atom.name(),
          coordinates.stream()
              .map(c -> c.coefficients().getOrDefault(basis.indexOf(atom), Rational.ZERO))
              .toList());
    Map<String, Scalar> values = new LinkedHashMap<>();
    variables.forEach(
        (term, j) -> {
          if (term instanceof Term.Value && j != Program.ONE)
            values.put(term.toString(), solution.value(j));
        });
    Instance instance = new Instance(metric, Map.of(), free, values);
    quadratics
        .keySet()
        .forEach(term -> values.put(term.toString(), instance.of(reduce(Form.of(term)))));
    run.ledger()
        .extrema()
        .forEach(
            (ref, args) -> {
              List<Scalar> sorted =
                  args.stream()
                      .map(arg -> instance.of(reduce(arg)))
                      .sorted(Scalar::compare)
                      .toList();
              values.put(
                  ref.toString(),
                  sorted.get(
                      requireNonNull(run.ledger().origins().get(ref)).op() == Op.MIN
                          ? 0
                          : sorted.size() - 1));
            });
    Map<String, List<String>> vectors = new LinkedHashMap<>();
    for (Atom atom : List.copyOf(order.keySet())) {
      List<Scalar> vector = instance.of(equations.reduce(flat(Vec.of(atom))));
      if (!vector.equals(instance.zero())) vectors.put(atom.name(), Writing.texts(vector));
    }
    Map<String, List<List<String>>> oracles = new LinkedHashMap<>();
    slopes.forEach(
        (name, slope) ->
            oracles.put(
                name,
                IntStream.range(0, n * run.problem().oracle(name).domain().size())
                    .mapToObj(
                        i ->
                            IntStream.range(0, n * run.problem().oracle(name).domain().size())
                                .mapToObj(j -> i == j ? slope.toString() : "0")
                                .toList())
                    .toList()));
    values.values().removeIf(Scalar::isZero);
    return new Certificate.Counterexample(
        symbols, step, Writing.texts(metric), oracles, vectors, Writing.terms(values), null);
  }
}
