package org.lyapcert.internal.encode;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lyapcert.internal.classes.Fact;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.classes.OracleKind;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Term;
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

  /** The facts up to the window's lift, or as far as the given forms reach. */
  public Frame(Run run, List<Form> goals) {
    this.run = run;
    this.last = Math.max(run.window().lift(), reach(goals));
    this.calls =
        useful(
            run.ledger().calls().values().stream().filter(call -> includes(call.ref())).toList());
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
      Fact fact = Facts.derive(run, citation);
      if (!onlyBoundsValues(citation, fact, valued)) add(citation, fact);
    }
  }

  private void add(Citation citation, Fact fact) {
    List<Form> forms = fact.forms().stream().map(coordinates::convert).toList();
    if (!forms.stream().allMatch(Form::isZero)) facts.add(new Known(citation, fact, forms));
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

  /** A subgradient that only comes with a value adds nothing where the method has another. */
  private static List<Call> useful(List<Call> calls) {
    Set<Form> seen =
        calls.stream()
            .filter(call -> !isIncidental(call))
            .map(call -> call.sample().value())
            .collect(Collectors.toCollection(HashSet::new));
    return calls.stream()
        .filter(call -> !isIncidental(call) || seen.add(call.sample().value()))
        .toList();
  }

  static boolean isIncidental(Call call) {
    return call.expr().op() == Op.VALUE
        && !call.expr().uses(Expr.Use.BOUND)
        && !call.oracle().is(Trait.SINGLE_VALUED);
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
}
