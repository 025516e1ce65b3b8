package org.lyapcert.internal.encode;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.classes.OracleKind;
import org.lyapcert.internal.classes.Sample;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.symbolic.Fact;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Term;
import org.lyapcert.internal.symbolic.Tuple;
import org.lyapcert.internal.symbolic.Vec;
import org.lyapcert.internal.unroll.Call;
import org.lyapcert.internal.unroll.Citation;
import org.lyapcert.internal.unroll.Facts;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.Step;

/**
 * The facts of a run that a search may use for some goals, in coordinates centred on the solution.
 */
public final class Frame {
  /** A fact, with its forms in the frame's coordinates. */
  record Known(Citation citation, Fact fact, List<Form> forms) {}

  private final Run run;
  private final int last;
  private final List<Call> calls;
  private final Coordinates coordinates;
  final List<Known> facts = new ArrayList<>();
  final List<Citation> equations = new ArrayList<>();

  /** The facts between two samples that a sparse frame leaves out. */
  private final List<Citation> pairs = new ArrayList<>();

  /**
   * Those of them, and their samples, that have been converted for this frame or one made from it.
   */
  private final Map<Citation, Known> converted;

  private final Map<Ref, Sample> samples;

  /** The facts up to the window's lift, or as far as the given forms reach. */
  public Frame(Run run, List<Form> goals) {
    this(run, goals, false);
  }

  /**
   * The same without the facts between two samples, of which a long run has far more than it needs.
   */
  public static Frame sparse(Run run, List<Form> goals) {
    return new Frame(run, goals, true);
  }

  /** This frame with some of its {@link #pairs}. */
  public Frame with(Collection<Citation> chosen) {
    return new Frame(this, chosen);
  }

  /**
   * This frame less the facts about samples that are taken after some forms, if they cannot help:
   * any samples of an interpolable class can be continued, unless an assumption stands in the way.
   */
  public Frame upTo(Collection<Form> forms) {
    boolean continues =
        run.ledger().assumptions().keySet().stream().noneMatch(Ref::isRelative)
            && run.problem().oracles().values().stream()
                .allMatch(
                    oracle ->
                        oracle.kind() != OracleKind.LINEAR
                            && oracle.classes().size() == 1
                            && oracle.is(Trait.INTERPOLABLE))
            && facts.stream()
                .allMatch(
                    known ->
                        known.citation.at().isEmpty()
                            || Pairs.rule(run, known.citation) != null
                            || known.citation.at().size() == 1);
    if (!continues) return this;
    int reach = reach(List.copyOf(forms));
    return without(
        facts.stream()
            .map(Known::citation)
            .filter(
                citation ->
                    citation.at().stream()
                        .anyMatch(
                            ref -> ref.isRelative() && requireNonNull(ref.step()).offset() > reach))
            .collect(Collectors.toSet()));
  }

  /** This frame less some facts. */
  public Frame without(Set<Citation> dropped) {
    Frame fewer = new Frame(this, List.of());
    fewer.facts.removeIf(known -> dropped.contains(known.citation));
    return fewer;
  }

  private Frame(Frame base, Collection<Citation> chosen) {
    this.run = base.run;
    this.last = base.last;
    this.calls = base.calls;
    this.coordinates = base.coordinates;
    this.converted = base.converted;
    this.samples = base.samples;
    facts.addAll(base.facts);
    equations.addAll(base.equations);
    for (Citation citation : chosen) add(converted.computeIfAbsent(citation, this::pair));
  }

  /** Converting the samples costs far less than converting their products. */
  private Known pair(Citation citation) {
    List<Sample> both =
        citation.at().stream()
            .map(
                ref ->
                    samples.computeIfAbsent(
                        ref,
                        key ->
                            coordinates.convert(
                                requireNonNull(run.ledger().calls().get(key)).sample())))
            .toList();
    return new Known(
        citation,
        Facts.derive(run, citation),
        requireNonNull(Pairs.rule(run, citation)).fact().apply(both).forms());
  }

  private Frame(Run run, List<Form> goals, boolean sparse) {
    this.run = run;
    this.converted = new HashMap<>();
    this.samples = new HashMap<>();
    this.last = Math.max(run.window().lift(), reach(goals));
    this.calls =
        useful(
            needed(
                run.ledger().calls().values().stream()
                    .filter(call -> includes(call.ref()))
                    .toList(),
                goals));
    Map<Citation, Fact> assumed = new LinkedHashMap<>();
    List<Vec> vectors = new ArrayList<>();
    run.ledger()
        .assumptions()
        .forEach(
            (ref, fact) -> {
              if (!includes(ref)
                  || fact.forms().stream()
                      .flatMap(Frame::refs)
                      .anyMatch(used -> !includes(used) && !used.isRelative())) return;
              Citation citation = new Citation(ref.toString(), List.of(), List.of());
              if (fact instanceof Fact.Equation equation) {
                equations.add(citation);
                vectors.add(equation.vector());
              } else {
                assumed.put(citation, fact);
              }
            });
    List<Form> written =
        Stream.concat(
                goals.stream(), assumed.values().stream().flatMap(fact -> fact.forms().stream()))
            .toList();
    this.coordinates = new Coordinates(run, calls, vectors, written);

    if (sparse) coordinates.preferOutputs(calls);
    List<Citation> citations = new ArrayList<>(Facts.among(run, calls));
    for (Oracle map : run.problem().oracles().values()) {
      if (map.kind() == OracleKind.LINEAR)
        citations.addAll(
            Facts.ofMap(run, map, coordinates.inputs(map, false), coordinates.inputs(map, true)));
    }
    assumed.forEach(this::add);
    Set<Term> valued =
        written.stream()
            .flatMap(form -> form.terms().keySet().stream())
            .collect(Collectors.toSet());
    for (Citation citation : citations) {
      if (sparse && Pairs.rule(run, citation) != null) {
        pairs.add(citation);
        continue;
      }
      Fact fact = Facts.derive(run, citation);
      if (!onlyBoundsValues(citation, fact, valued)) add(citation, fact);
    }
  }

  private void add(Citation citation, Fact fact) {
    add(new Known(citation, fact, fact.forms().stream().map(coordinates::convert).toList()));
  }

  private void add(Known known) {
    if (!known.forms.stream().allMatch(Form::isZero)) facts.add(known);
  }

  /**
   * A class that only brackets each value by itself says nothing, unless the problem uses a value.
   */
  private boolean onlyBoundsValues(Citation citation, Fact fact, Set<Term> valued) {
    Call call = run.ledger().calls().get(citation.at().get(0));
    if (call == null || call.oracle().classes().size() > 1 || !call.oracle().is(Trait.ANCHORED))
      return false;
    return fact.forms().get(0).terms().keySet().stream().anyMatch(Term.Value.class::isInstance)
        && calls.stream()
            .noneMatch(
                other ->
                    other.oracle().equals(call.oracle())
                        && valued.containsAll(other.sample().value().terms().keySet()));
  }

  /** The last step after k that some forms mention. */
  static int reach(List<Form> forms) {
    return forms.stream()
        .flatMap(Frame::refs)
        .filter(Ref::isRelative)
        .mapToInt(ref -> requireNonNull(ref.step()).offset())
        .max()
        .orElse(0);
  }

  /** The names of the atoms and unknowns in a form. */
  public static Stream<Ref> refs(Form form) {
    return form.terms().keySet().stream()
        .flatMap(
            term ->
                term instanceof Term.Product p
                    ? Stream.of(p.left().root().name(), p.right().root().name())
                    : Stream.of(term.toString()))
        .distinct()
        .map(Ref::parse);
  }

  /** At step k, step 0 matters only to a method that looks back at it. */
  private boolean includes(Ref ref) {
    Step step = ref.step();
    if (step == null || !run.window().now().relative()) return true;
    if (step.relative()) return step.offset() <= last;
    return run.problem().step().stream()
        .flatMap(s -> s.expressions().stream())
        .anyMatch(e -> e.uses(Expr.Use.CLOCK) && e.find(part -> part.op() == Op.AT).isPresent());
  }

  /**
   * After a random choice, a step is made in every branch. Of the last such steps, only the calls
   * that the goals depend on are worth their place.
   */
  private List<Call> needed(List<Call> all, List<Form> goals) {
    if (run.problem().chances().size() == 1 || !run.problem().goal().moves()) return all;
    Set<Ref> wanted =
        goals.stream().flatMap(Frame::refs).collect(Collectors.toCollection(HashSet::new));
    Deque<Call> kept = new ArrayDeque<>();
    for (int i = all.size() - 1; i >= 0; i--) {
      Call call = all.get(i);
      Step step = call.ref().step();
      boolean late =
          step != null
              && step.offset() >= run.window().now().offset() + last
              && !step.path().isEmpty();
      Sample sample = call.sample();
      if (late
          && Stream.concat(refs(sample.value()), atoms(sample.output()))
              .noneMatch(ref -> Objects.equals(step, ref.step()) && wanted.contains(ref))) continue;
      kept.addFirst(call);
      Stream.concat(atoms(sample.point()), atoms(sample.output())).forEach(wanted::add);
    }
    return List.copyOf(kept);
  }

  private static Stream<Ref> atoms(Tuple tuple) {
    return tuple.blocks().stream()
        .flatMap(block -> block.terms().keySet().stream())
        .map(atom -> Ref.parse(atom.root().name()));
  }

  /**
   * A test of whether all that a form has from after a random choice is in this frame's samples.
   */
  public Predicate<Form> coverage() {
    Set<Ref> sampled =
        calls.stream()
            .map(Call::sample)
            .flatMap(
                sample ->
                    Stream.concat(
                        refs(sample.value()),
                        Stream.concat(atoms(sample.point()), atoms(sample.output()))))
            .collect(Collectors.toSet());
    return form ->
        refs(form)
            .allMatch(
                ref -> ref.step() == null || ref.step().path().isEmpty() || sampled.contains(ref));
  }

  /** A subgradient that only comes with a value adds nothing where the method has another. */
  private static List<Call> useful(List<Call> calls) {
    Set<Form> seen =
        calls.stream()
            .filter(call -> !call.isIncidental())
            .map(call -> call.sample().value())
            .collect(Collectors.toCollection(HashSet::new));
    return calls.stream()
        .filter(call -> !call.isIncidental() || seen.add(call.sample().value()))
        .toList();
  }

  public Run run() {
    return run;
  }

  public List<Call> calls() {
    return calls;
  }

  public Coordinates coordinates() {
    return coordinates;
  }

  /** The facts that a sparse frame has left out. */
  public Pairs pairs() {
    return new Pairs(run, pairs);
  }

  /** The facts in use, but for the equations between vectors. */
  public Map<Citation, Fact> facts() {
    Map<Citation, Fact> all = new LinkedHashMap<>();
    facts.forEach(known -> all.put(known.citation, known.fact));
    return all;
  }

  /** For a call that adds nothing, the one at the same point that stands for it; else null. */
  public @Nullable Call twin(Call call) {
    return !call.isIncidental() || calls.contains(call)
        ? null
        : calls.stream()
            .filter(
                other ->
                    other.sample().value().equals(call.sample().value())
                        && other.sample().output().blocks().size()
                            == call.sample().output().blocks().size())
            .findFirst()
            .orElse(null);
  }
}
