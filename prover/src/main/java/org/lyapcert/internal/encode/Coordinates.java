package org.lyapcert.internal.encode;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.classes.OracleKind;
import org.lyapcert.internal.classes.Rule;
import org.lyapcert.internal.classes.Sample;
import org.lyapcert.internal.exact.Affine;
import org.lyapcert.internal.exact.Echelon;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.symbolic.Atom;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Linear;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Term;
import org.lyapcert.internal.symbolic.Tuple;
import org.lyapcert.internal.symbolic.Vec;
import org.lyapcert.internal.unroll.Call;
import org.lyapcert.internal.unroll.Oracles;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.Step;

/**
 * A basis of a run's atoms that puts the solution at the origin. Every identity is tight on a run
 * that stands still, so the facts live on the span of differences to that run. The other
 * directions, such as the solution itself and the gradients there, then drop out of the program
 * exactly.
 */
public final class Coordinates {
  private final Run run;
  private final List<Vec> equations;
  private final Map<Atom, Integer> rank = new HashMap<>();
  private final Echelon<Atom, Vec> zero;
  private final Echelon<Atom, Vec> moving;
  private final Map<Term, Form> centered = new HashMap<>();
  private final Map<Oracle, Call> anchors = new HashMap<>();
  private final Map<Atom, Vec> images = new HashMap<>();
  private final Comparator<Atom> later;

  /**
   * The basis vectors that are outputs of oracles, and the rows of {@link #moving} that they
   * replace.
   */
  private final Map<Atom, Vec> outputs = new HashMap<>();

  private final Map<Atom, Vec> replaced = new HashMap<>();

  /** Coordinates for the facts among some calls, and for some more forms. */
  Coordinates(Run run, List<Call> calls, List<Vec> equations, List<Form> forms) {
    this.run = run;
    this.equations = equations;
    run.ledger().vectors().values().forEach(vector -> vector.terms().keySet().forEach(this::rank));
    later =
        Comparator.comparing((Atom atom) -> Ref.parse(atom.root().name()).step() != null)
            .thenComparing(this::rank);
    zero =
        new Echelon<>(
            row ->
                Collections.max(
                    row.terms().keySet(),
                    Comparator.comparing((Atom atom) -> row.get(atom).isConstant())
                        .thenComparing(later)));
    moving = Echelon.ordered(later);
    for (int e = 0; e < equations.size(); e++) zero.add(equations.get(e), e);
    addSamples(calls);
    // Only a Lyapunov function speaks of more than the samples and the forms do.
    if (run.problem().goal().moves()) addMotion();
    forms.forEach(this::addSupport);
    closeUnderMaps();
  }

  private int rank(Atom atom) {
    return rank.computeIfAbsent(atom, key -> rank.size());
  }

  private boolean move(Vec vector) {
    return moving.add(zero.reduce(vector));
  }

  /**
   * Values are measured from the tangent at a fixed anchor, so that a tilt of the function cancels.
   */
  private void addSamples(List<Call> calls) {
    for (Oracle oracle : run.problem().oracles().values()) {
      List<Call> own = calls.stream().filter(call -> call.oracle().equals(oracle)).toList();
      if (own.isEmpty()) continue;
      Call anchor =
          Objects.requireNonNullElse(
              run.oracles().minimizer(oracle),
              own.stream()
                  .filter(call -> call.ref().step() == null)
                  .findFirst()
                  .orElse(own.get(0)));
      Sample base = anchor.sample();
      boolean tangent = oracle.kind() == OracleKind.FUNCTION && !base.output().blocks().isEmpty();
      if (tangent && anchor.ref().step() == null) anchors.put(oracle, anchor);
      else if (tangent) base.output().blocks().forEach(this::move);
      for (Call call : own) {
        Sample sample = call.sample();
        if (sample.output().blocks().size() == base.output().blocks().size())
          sample.dg(base).blocks().forEach(this::move);
        if (anchors.containsKey(oracle) && !sample.value().equals(base.value())) {
          centered.put(
              sample.value().terms().keySet().iterator().next(),
              sample.value().plus(base.value()).plus(base.output().dot(sample.dx(base))));
        }
      }
      own.forEach(call -> call.sample().dx(base).blocks().forEach(this::move));
      // Some rules, such as a bound on subgradients, are not about differences.
      run.oracles().rules(oracle).stream()
          .filter(rule -> rule.scope() == Rule.Scope.EACH)
          .forEach(rule -> rule.fact().apply(List.of(base)).forms().forEach(this::addSupport));
    }
  }

  private void addMotion() {
    run.ledger()
        .origins()
        .forEach(
            (ref, expr) -> {
              Vec vector = run.ledger().vectors().get(ref);
              Step step = ref.step();
              if (vector == null || step == null) return;
              if (expr.op() == Op.PICK) move(vector);
              if (expr.op() != Op.STATE || step.path().size() >= Math.max(1, run.window().lift()))
                return;
              for (Step outcome : run.outcomes().of(step.plus(1), step.offset() + 1).keySet()) {
                Vec next = run.ledger().vectors().get(new Ref(ref.label(), outcome));
                if (next != null) move(next.minus(vector));
              }
            });
  }

  private void addSupport(Form form) {
    Map<Atom, Map<Atom, Scalar>> columns = new LinkedHashMap<>();
    Form reduced = substitute(center(form), atom -> zero.reduce(Vec.of(atom)));
    reduced
        .terms()
        .forEach(
            (term, coefficient) -> {
              if (term instanceof Term.Product p) {
                Linear.accumulate(
                    columns.computeIfAbsent(p.left(), atom -> new LinkedHashMap<>()),
                    p.right(),
                    coefficient);
                Linear.accumulate(
                    columns.computeIfAbsent(p.right(), atom -> new LinkedHashMap<>()),
                    p.left(),
                    coefficient);
              }
            });
    columns.values().forEach(column -> moving.add(new Vec(column)));
  }

  /**
   * What moves has images that move; and where a map has a class, the reverse is assumed as well.
   */
  private void closeUnderMaps() {
    for (boolean grown = true; grown; ) {
      grown = false;
      for (Oracle map : run.problem().oracles().values()) {
        for (boolean adjoint :
            map.kind() == OracleKind.LINEAR ? List.of(false, true) : List.<Boolean>of()) {
          List<Vec> inputs = run.oracles().inputs(map, adjoint);
          for (Vec input : inputs(map, adjoint)) grown |= move(Oracles.image(map, adjoint, input));
          if (map.classes().isEmpty()) continue;
          for (Affine sum :
              movingCombinations(
                  inputs.stream().map(input -> Oracles.image(map, adjoint, input)).toList()))
            grown |= move(combine(sum, inputs));
        }
      }
    }
  }

  /** A basis of the moving combinations of the vectors to which a map is applied. */
  List<Vec> inputs(Oracle map, boolean adjoint) {
    List<Vec> inputs =
        run.oracles().inputs(map, adjoint).stream()
            .sorted(Comparator.comparing(Coordinates::hasStep))
            .toList();
    Echelon<Atom, Vec> distinct = Echelon.ordered(Comparator.comparing(this::rank));
    return movingCombinations(inputs).stream()
        .map(sum -> combine(sum, inputs))
        .filter(distinct::add)
        .toList();
  }

  private static boolean hasStep(Vec vector) {
    return vector.terms().keySet().stream()
        .anyMatch(atom -> Ref.parse(atom.root().name()).step() != null);
  }

  /**
   * The combinations of some vectors that vanish on a run that stands still; each ends with a 1.
   */
  List<Affine> movingCombinations(List<Vec> vectors) {
    Echelon<Atom, Vec> rest = Echelon.ordered(Comparator.comparing(this::rank));
    return IntStream.range(0, vectors.size())
        .mapToObj(i -> rest.add(moving.reduce(zero.reduce(vectors.get(i))), i))
        .filter(Objects::nonNull)
        .toList();
  }

  /** A test that passes each vector that is independent of those before it. */
  Predicate<Vec> independence() {
    Echelon<Atom, Vec> seen = Echelon.ordered(Comparator.comparing(this::rank));
    return vector -> seen.add(zero.reduce(vector));
  }

  static Vec combine(Affine sum, List<Vec> vectors) {
    return Vec.ZERO.plusAll(
        sum.terms().entrySet().stream()
            .map(term -> vectors.get(term.getKey()).times(term.getValue()))
            .toList());
  }

  @Nullable Call anchor(Oracle oracle) {
    return anchors.get(oracle);
  }

  Form center(Form form) {
    return form.terms().keySet().stream().noneMatch(centered::containsKey)
        ? form
        : form.expand(term -> centered.getOrDefault(term, Form.of(term)));
  }

  /** A form in the new coordinates, where each atom stands for its {@link #basis} vector. */
  Form convert(Form form) {
    return substitute(center(form), this::image);
  }

  /** An atom in the new coordinates. */
  Vec image(Atom atom) {
    Vec image = images.get(atom);
    if (image != null) return image;
    image =
        reduce(atom)
            .expand(
                kept ->
                    replaced.getOrDefault(kept, Vec.of(kept)).plus(Vec.of(kept).minus(row(kept))));
    images.put(atom, image);
    return image;
  }

  /** A sample in the new coordinates. A rule on such samples is its fact, converted. */
  Sample convert(Sample sample) {
    UnaryOperator<Tuple> image =
        tuple ->
            new Tuple(tuple.blocks().stream().map(block -> block.expand(this::image)).toList());
    return new Sample(
        image.apply(sample.point()), image.apply(sample.output()), convert(sample.value()));
  }

  /**
   * Takes the outputs of implicit steps as basis vectors, in place of their points. The points of a
   * long run are nearly parallel, and the facts are about their second differences: 40 steps of
   * FISTA stall at five digits in that basis. Nothing must have been converted yet.
   */
  void preferOutputs(List<Call> calls) {
    Map<Oracle, Sample> first = new HashMap<>();
    anchors.forEach((oracle, anchor) -> first.put(oracle, anchor.sample()));
    for (Call call : calls) {
      Call minimizer = run.oracles().minimizer(call.oracle());
      Sample base =
          first.computeIfAbsent(
              call.oracle(), oracle -> (minimizer == null ? call : minimizer).sample());
      if (call.sample().output().blocks().size() != base.output().blocks().size()) continue;
      for (Vec block : call.sample().dg(base).blocks()) {
        Vec output = zero.reduce(block);
        if (!output.isZero() && moving.reduce(output).isZero())
          outputs.putIfAbsent(Collections.max(output.terms().keySet(), later), output);
      }
    }
    for (Atom atom : outputs.keySet().stream().sorted(later).toList()) {
      Vec output = requireNonNull(outputs.get(atom));
      Vec earlier =
          output.expand(
              other ->
                  other.equals(atom) || !moving.rows().containsKey(other)
                      ? Vec.ZERO
                      : replaced.getOrDefault(other, Vec.of(other)));
      replaced.put(atom, Vec.of(atom).minus(earlier).times(output.get(atom).inverse()));
    }
  }

  /** An atom in terms of those that the equations leave free. */
  public Vec reduce(Atom atom) {
    return zero.reduce(Vec.of(atom));
  }

  /** The atoms of the run, the earliest first. */
  public List<Atom> atoms() {
    return rank.keySet().stream().sorted(order()).toList();
  }

  Vec basis(Atom atom) {
    return outputs.getOrDefault(atom, row(atom));
  }

  private Vec row(Atom atom) {
    return moving.rows().getOrDefault(atom, Vec.of(atom));
  }

  /** Whether nothing depends on an atom, so that an instance may set it to zero. */
  public boolean isIdle(Atom atom) {
    return !moving.rows().containsKey(atom) && !zero.rows().containsKey(atom);
  }

  Comparator<Atom> order() {
    return Comparator.comparing(this::rank);
  }

  public static Form substitute(Form form, Function<Atom, Vec> image) {
    Map<Term, Scalar> sum = new LinkedHashMap<>();
    form.terms()
        .forEach(
            (term, coefficient) -> {
              if (term instanceof Term.Product p) {
                Vec right = image.apply(p.right());
                image
                    .apply(p.left())
                    .terms()
                    .forEach(
                        (a, x) -> {
                          Scalar factor = coefficient.times(x);
                          right
                              .terms()
                              .forEach(
                                  (b, y) ->
                                      Linear.accumulate(sum, Term.product(a, b), factor.times(y)));
                        });
              } else {
                Linear.accumulate(sum, term, coefficient);
              }
            });
    return new Form(sum);
  }

  /**
   * Writes a form that vanishes under the equations as {@code Σ <equation_e, w_e>}, and gives the
   * w.
   */
  List<Vec> multipliers(Form form) {
    List<Vec> multipliers = new ArrayList<>(Collections.nCopies(equations.size(), Vec.ZERO));
    Form rest = form;
    for (Map.Entry<Atom, Vec> row : zero.rows().entrySet()) {
      Atom pivot = row.getKey();
      Map<Atom, Scalar> partner = new LinkedHashMap<>();
      rest.terms()
          .forEach(
              (term, coefficient) -> {
                if (!(term instanceof Term.Product p)) return;
                if (p.left().equals(p.right()) && p.left().equals(pivot))
                  Vec.of(pivot)
                      .times(Rational.of(2))
                      .minus(row.getValue())
                      .addTo(partner, coefficient);
                else if (p.left().equals(pivot)) Linear.accumulate(partner, p.right(), coefficient);
                else if (p.right().equals(pivot)) Linear.accumulate(partner, p.left(), coefficient);
              });
      Vec w = new Vec(partner);
      rest = rest.minus(row.getValue().dot(w));
      zero.origin(pivot)
          .terms()
          .forEach((e, weight) -> multipliers.set(e, multipliers.get(e).plus(weight, w)));
    }
    return multipliers;
  }
}
