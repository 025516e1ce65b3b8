package org.lyapcert.internal.encode;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lyapcert.internal.exact.Affine;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Linear;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Term;
import org.lyapcert.internal.symbolic.Vec;
import org.lyapcert.internal.unroll.Call;
import org.lyapcert.internal.unroll.Combination;
import org.lyapcert.internal.unroll.Ledger;
import org.lyapcert.internal.unroll.Lyapunov;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.unroll.Step;

/** The terms from which a Lyapunov function is to be put together. */
public final class Shape {
  /**
   * A term; {@code degree} is that of its weight, and {@code general} says that no one named it.
   */
  private record Piece(
      List<Lyapunov.Product> products, Combination values, int degree, boolean general) {
    Piece(List<Lyapunov.Product> products, Combination values) {
      this(products, values, 0, true);
    }
  }

  private final List<Combination> vectors = new ArrayList<>();
  private final List<Piece> pieces = new ArrayList<>();
  private final List<Combination> distance = new ArrayList<>();

  private Shape() {}

  /** The multiples of some named scalars. */
  public static Shape of(List<Combination> scalars) {
    Shape shape = new Shape();
    scalars.forEach(scalar -> shape.pieces.add(new Piece(List.of(), scalar, 0, false)));
    return shape;
  }

  /** The multiples of one function. */
  public static Shape of(Lyapunov function) {
    Shape shape = new Shape();
    shape.vectors.addAll(function.vectors());
    shape.pieces.add(new Piece(function.products(), function.values(), 0, false));
    return shape;
  }

  /**
   * Every Gram form in the states and in the oracle outputs of {@code lift} steps, measured from
   * the solution, with a linear term in the values.
   *
   * @param measured forms whose own samples count as outputs too
   */
  public static Shape lifted(Frame frame, int lift, List<Form> measured) {
    return lifted(frame, lift, measured, false);
  }

  /** The same with each further state measured from the first, as people write a momentum. */
  public static Shape ofDifferences(Frame frame, int lift, List<Form> measured) {
    return lifted(frame, lift, measured, true);
  }

  private static Shape lifted(Frame frame, int lift, List<Form> measured, boolean differences) {
    Shape shape = new Shape();
    Set<Ref> named =
        measured.stream().flatMap(Frame::refs).collect(Collectors.toCollection(HashSet::new));
    // The measure's own calls may share their samples with the step's, which are not made past the
    // lift.
    Map<Ref, Call> calls = frame.run().ledger().calls();
    Predicate<Ref> lasts =
        ref ->
            calls.keySet().stream()
                .anyMatch(
                    later ->
                        later.label().equals(ref.label())
                            && later.isRelative()
                            && requireNonNull(later.step()).offset() > 0);
    if (differences && lift == 0) {
      named.removeIf(ref -> calls.containsKey(ref) && !lasts.test(ref));
      calls.keySet().stream()
          .filter(ref -> Step.K.equals(ref.step()) && lasts.test(ref))
          .forEach(named::add);
    }
    Predicate<Ref> early =
        ref -> {
          Step step = ref.step();
          return step == null || (step.relative() && (step.offset() < lift || named.contains(ref)));
        };
    shape.addGram(frame, early, differences);
    shape.addValues(frame, early, measured);
    return shape;
  }

  private void addGram(Frame frame, Predicate<Ref> early, boolean differences) {
    Ledger ledger = frame.run().ledger();
    List<Ref> refs = new ArrayList<>();
    ledger
        .origins()
        .forEach(
            (ref, expr) -> {
              Call call = ledger.calls().get(ref);
              boolean state = expr.op() == Op.STATE && (Step.K.equals(ref.step()) || isPast(ref));
              boolean output =
                  call != null
                      ? frame.calls().contains(call) && !call.isIncidental()
                      : Set.of(
                              Op.UNKNOWN,
                              Op.PICK,
                              Op.PROX,
                              Op.ARGMIN,
                              Op.MAP,
                              Op.ADJOINT,
                              Op.SUM,
                              Op.AT)
                          .contains(expr.op());
              if (!state && !(output && early.test(ref))) return;
              int blocks = call == null ? 1 : call.sample().output().blocks().size();
              for (int i = 0; i < blocks; i++) {
                if (ledger.vectors().containsKey(ref.block(i, blocks)))
                  refs.add(ref.block(i, blocks));
              }
            });
    Predicate<Ref> isState =
        ref ->
            ledger.origins().containsKey(ref)
                && requireNonNull(ledger.origins().get(ref)).op() == Op.STATE;
    refs.sort(
        Comparator.comparing((Ref ref) -> ref.step() != null)
            .thenComparing(ref -> isState.test(ref) && isPast(ref))
            .thenComparing(ref -> !isState.test(ref)));
    Predicate<Vec> independent = frame.coordinates().independence();
    refs.removeIf(ref -> !independent.test(requireNonNull(ledger.vectors().get(ref))));
    List<Vec> values = refs.stream().map(ref -> requireNonNull(ledger.vectors().get(ref))).toList();
    List<String> spaces = new ArrayList<>();
    Map<String, Combination> firsts = new HashMap<>();
    for (Affine sum : frame.coordinates().movingCombinations(values)) {
      Map<String, Scalar> terms = new LinkedHashMap<>();
      sum.terms().forEach((i, coefficient) -> terms.put(refs.get(i).toString(), coefficient));
      vectors.add(new Combination(terms));
      spaces.add(Coordinates.combine(sum, values).terms().keySet().iterator().next().space());
      if (!isState.test(refs.get(Collections.max(sum.terms().keySet())))) continue;
      Combination own = new Combination(terms);
      distance.add(own);
      Combination first = firsts.putIfAbsent(spaces.get(spaces.size() - 1), own);
      if (differences && first != null && own.minus(first).terms().size() <= own.terms().size())
        vectors.set(vectors.size() - 1, own.minus(first));
    }
    for (int j = 0; j < vectors.size(); j++) {
      for (int i = j; i >= 0; i--) {
        if (spaces.get(i).equals(spaces.get(j)))
          pieces.add(
              new Piece(List.of(new Lyapunov.Product(Rational.ONE, i, j)), Combination.ZERO));
      }
    }
  }

  private static boolean isPast(Ref ref) {
    Step step = ref.step();
    return step != null && step.relative() && step.offset() < 0;
  }

  private void addValues(Frame frame, Predicate<Ref> early, List<Form> measured) {
    Ledger ledger = frame.run().ledger();
    Set<Term> used =
        Stream.concat(
                frame.facts.stream().flatMap(known -> known.forms().stream()),
                measured.stream().map(frame.coordinates()::convert))
            .flatMap(form -> form.terms().keySet().stream())
            .collect(Collectors.toCollection(HashSet::new));
    if (used.contains(Term.ONE)) pieces.add(new Piece(List.of(), Combination.of("1")));
    for (Call call : frame.calls()) {
      if (!early.test(call.ref()) || !used.removeAll(call.sample().value().terms().keySet()))
        continue;
      Call anchor = frame.coordinates().anchor(call.oracle());
      pieces.add(
          anchor == null || anchor.sample().value().equals(call.sample().value())
              ? new Piece(List.of(), Combination.of(call.ref().toString()))
              : bregman(call, anchor));
    }
    ledger
        .origins()
        .forEach(
            (ref, expr) -> {
              boolean carried =
                  (expr.op() == Op.STATE || expr.op() == Op.SUM) && Step.K.equals(ref.step());
              boolean unknown =
                  Set.of(Op.UNKNOWN, Op.PICK, Op.MIN, Op.MAX).contains(expr.op())
                      && early.test(ref)
                      && used.contains(new Term.Value(ref.toString()));
              if (ledger.forms().containsKey(ref) && (carried || unknown))
                pieces.add(new Piece(List.of(), Combination.of(ref.toString())));
            });
  }

  /** The height of a value above the tangent at the anchor. */
  private Piece bregman(Call call, Call anchor) {
    List<Lyapunov.Product> products = new ArrayList<>();
    List<Vec> slope = anchor.sample().output().blocks();
    for (int i = 0; i < slope.size(); i++) {
      if (slope.get(i).isZero()) continue;
      vectors.add(Combination.of(anchor.ref().block(i, slope.size()).toString()));
      vectors.add(
          Combination.of(call.ref().part("at").block(i, slope.size()).toString())
              .minus(Combination.of(anchor.ref().part("at").block(i, slope.size()).toString())));
      products.add(
          new Lyapunov.Product(Rational.ONE.negate(), vectors.size() - 2, vectors.size() - 1));
    }
    return new Piece(
        products,
        Combination.of(call.ref().toString()).minus(Combination.of(anchor.ref().toString())));
  }

  /** These terms times each of some weights, which are listed by degree. */
  public Shape times(List<List<Scalar>> weights) {
    Shape shape = new Shape();
    shape.vectors.addAll(vectors);
    for (int degree = 0; degree < weights.size(); degree++) {
      for (Scalar weight : weights.get(degree)) {
        for (Piece piece : pieces) {
          Piece scaled = scaled(piece, weight);
          shape.pieces.add(new Piece(scaled.products, scaled.values, degree, piece.general));
        }
      }
    }
    return shape;
  }

  public Shape plus(Shape other) {
    Shape shape = only(i -> true);
    int shift = vectors.size();
    shape.vectors.addAll(other.vectors);
    other.pieces.forEach(
        piece ->
            shape.pieces.add(
                new Piece(
                    piece.products.stream()
                        .map(
                            p ->
                                new Lyapunov.Product(
                                    p.weight(), p.left() + shift, p.right() + shift))
                        .toList(),
                    piece.values,
                    piece.degree,
                    piece.general)));
    return shape;
  }

  /** The terms at some places. */
  public Shape only(IntPredicate kept) {
    Shape shape = new Shape();
    shape.vectors.addAll(vectors);
    IntStream.range(0, size()).filter(kept).forEach(i -> shape.pieces.add(pieces.get(i)));
    return shape;
  }

  /** The places of terms that are better left out together: each degree from the highest down. */
  public List<List<Integer>> tiers() {
    Map<Integer, List<Integer>> tiers = new TreeMap<>();
    for (int i = 0; i < size(); i++) {
      Piece piece = pieces.get(i);
      if (piece.degree > 0)
        tiers
            .computeIfAbsent(-2 * piece.degree - (piece.general ? 1 : 0), key -> new ArrayList<>())
            .add(i);
    }
    return List.copyOf(tiers.values());
  }

  private static Piece scaled(Piece piece, Scalar weight) {
    return new Piece(
        piece.products.stream()
            .map(p -> new Lyapunov.Product(p.weight().times(weight), p.left(), p.right()))
            .toList(),
        piece.values.times(weight));
  }

  public int size() {
    return pieces.size();
  }

  /** Each state less its value at the solution. */
  public List<Combination> distance() {
    return List.copyOf(distance);
  }

  /** A fixed combination of scalars, plus the terms with the given weights. */
  public Lyapunov combine(Combination fixed, IntFunction<Scalar> weights) {
    Map<List<Integer>, Scalar> products = new LinkedHashMap<>();
    Combination values = fixed;
    for (int i = 0; i < pieces.size(); i++) {
      if (weights.apply(i).isZero()) continue;
      Piece piece = scaled(pieces.get(i), weights.apply(i));
      values = values.plus(piece.values);
      piece.products.forEach(
          p -> Linear.accumulate(products, List.of(p.left(), p.right()), p.weight()));
    }
    List<Integer> used =
        products.keySet().stream().flatMap(List::stream).distinct().sorted().toList();
    return new Lyapunov(
        used.stream().map(vectors::get).toList(),
        products.entrySet().stream()
            .map(
                p ->
                    new Lyapunov.Product(
                        p.getValue(),
                        used.indexOf(p.getKey().get(0)),
                        used.indexOf(p.getKey().get(1))))
            .toList(),
        values);
  }

  public Lyapunov term(int index) {
    return combine(Combination.ZERO, i -> i == index ? Rational.ONE : Rational.ZERO);
  }

  /** The places of the terms that were named one by one. */
  public List<Integer> named() {
    return IntStream.range(0, size()).filter(i -> !pieces.get(i).general).boxed().toList();
  }
}
