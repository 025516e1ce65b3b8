package org.lyapcert.internal.search;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.lyapcert.internal.encode.Shape;
import org.lyapcert.internal.family.Domain;
import org.lyapcert.internal.family.Pivoting;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.symbolic.Atom;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Square;
import org.lyapcert.internal.symbolic.Term;
import org.lyapcert.internal.unroll.Combination;
import org.lyapcert.internal.unroll.Lyapunov;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.Step;
import org.lyapcert.internal.unroll.UnknownNameException;

/** The terms to offer for a Lyapunov function, read off the problem. */
final class Shapes {
  private final CaseSearch search;
  private final Problem problem;

  /** A run from step k, with no history, that reaches step k + 1. */
  private final Run run;

  Shapes(CaseSearch search, Run run) {
    this.search = search;
    this.problem = search.problem();
    this.run = run;
  }

  /**
   * What the claim itself speaks of: its two sides without the initial term, and each quantity
   * under {@code initial} as it is now.
   */
  Shape natural(Invariant invariant, List<List<Scalar>> weights) {
    Combination claim =
        invariant.isOpen() ? invariant.claim() : invariant.claim().plus(invariant.initial());
    Shape timed =
        Shape.of(
            invariant.isOpen()
                ? List.of(claim, Combination.of("1"))
                : List.of(claim.times(invariant.scale())));
    for (String name : invariant.initial().terms().keySet())
      timed = timed.plus(current(Combination.of(name)));
    // A claim in k that only follows from a bound on a sequence is no part of the invariant.
    boolean foreign =
        invariant.scale().symbols().contains("k")
            && !problem.bounds().isEmpty()
            && weights.stream()
                .flatMap(List::stream)
                .noneMatch(weight -> weight.symbols().contains("k"));
    boolean several = invariant.initial().terms().size() > 1;
    return Shape.of(
            invariant.isOpen()
                    || invariant.scale().symbols().stream().allMatch(Domain::isParameter)
                    || foreign
                ? List.of()
                : List.of(claim))
        .plus(
            Shape.of(
                invariant.initial().terms().keySet().stream()
                    .filter(name -> several)
                    .map(Combination::of)
                    .toList()))
        .plus(timed.times(weights));
  }

  /** Multiples of the quantities under {@code initial}, as they are at step k. */
  Shape current(Combination initial) {
    Shape shape = Shape.of(List.of());
    for (Map.Entry<String, Scalar> term : initial.terms().entrySet()) {
      Expr origin = run.ledger().origins().get(Ref.parse(term.getKey()));
      if (origin != null)
        shape = shape.plus(current(origin.arg(0)).times(List.of(List.of(term.getValue()))));
    }
    return shape;
  }

  private Shape current(Expr quantity) {
    Form form;
    try {
      form =
          search
              .scratch(problem.withPotential(quantity), run.window())
              .form(new Ref(Run.POTENTIAL, Step.K).toString(), Step.K);
    } catch (InputException | UnknownNameException e) {
      return Shape.of(List.of()); // it exists at the start only
    }
    Map<String, Scalar> values = new LinkedHashMap<>();
    form.terms()
        .forEach(
            (term, coefficient) -> {
              if (term instanceof Term.Value) values.put(term.toString(), coefficient);
            });
    List<Atom> atoms = Gram.atoms(form);
    Scalar[][] matrix = Gram.matrix(form, atoms);
    List<Square> squares = Pivoting.squares(matrix, run.range());
    List<Combination> vectors = new ArrayList<>();
    List<Lyapunov.Product> products = new ArrayList<>();
    if (squares == null) {
      atoms.forEach(atom -> vectors.add(Combination.of(atom.name())));
      form.terms()
          .forEach(
              (term, coefficient) -> {
                if (term instanceof Term.Product p)
                  products.add(
                      new Lyapunov.Product(
                          coefficient, atoms.indexOf(p.left()), atoms.indexOf(p.right())));
              });
    } else {
      for (Square square : squares) {
        products.add(new Lyapunov.Product(square.weight(), vectors.size(), vectors.size()));
        vectors.add(
            Combination.ZERO.plusAll(
                square.coefficients().entrySet().stream()
                    .map(
                        term ->
                            Combination.of(atoms.get(term.getKey()).name()).times(term.getValue()))
                    .toList()));
      }
    }
    return Shape.of(new Lyapunov(vectors, products, new Combination(values)));
  }

  /** The numbers of step k in which coefficients may be polynomials: the likeliest choice first. */
  List<List<Scalar>> clocks(Invariant invariant) {
    Scalar k = Step.K.number();
    List<Scalar> sequences = new ArrayList<>();
    List<Scalar> inverses = new ArrayList<>();
    run.ledger()
        .numbers()
        .forEach(
            (ref, value) -> {
              Expr origin = run.ledger().origins().get(ref);
              if (origin == null
                  || !Step.K.equals(ref.step())
                  || (origin.op() != Op.SEQUENCE
                      && origin.op() != Op.SUM
                      && origin.op() != Op.STATE)) return;
              // Weights in the unit interval enter potentials by their reciprocals.
              boolean small =
                  run.range().positive(value) && run.range().nonnegative(Rational.ONE.minus(value));
              (small ? inverses : sequences).add(small ? value.inverse() : value);
            });
    boolean counted =
        invariant.scale().symbols().contains("k")
            || Stream.concat(
                    run.ledger().vectors().values().stream(), Stream.of(invariant.initial()))
                .flatMap(v -> v.terms().values().stream())
                .anyMatch(c -> c.symbols().contains("k"));
    List<Scalar> direct =
        Stream.concat(sequences.stream(), inverses.stream().map(Scalar::inverse)).toList();
    Set<List<Scalar>> clocks =
        new LinkedHashSet<>(
            List.of(
                inverses,
                direct,
                counted ? Stream.concat(Stream.of(k), direct.stream()).toList() : List.of()));
    clocks.remove(List.<Scalar>of());
    return clocks.isEmpty()
        ? List.of(
            problem.isAutonomous() || !invariant.ratio().equals(Rational.ONE)
                ? List.of()
                : List.of(k))
        : List.copyOf(clocks);
  }

  /** The monomials in some numbers, by degree. */
  static List<List<Scalar>> monomials(List<Scalar> clock, int degree) {
    List<List<Scalar>> all = new ArrayList<>(List.of(List.of(Rational.ONE)));
    for (int d = 1; d <= degree && !clock.isEmpty(); d++)
      all.add(
          all.get(d - 1).stream()
              .flatMap(lower -> clock.stream().map(lower::times))
              .distinct()
              .toList());
    return all;
  }
}
