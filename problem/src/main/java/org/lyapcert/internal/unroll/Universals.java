package org.lyapcert.internal.unroll;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.classes.Sample;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Statement;
import org.lyapcert.internal.problem.Type;
import org.lyapcert.internal.symbolic.Fact;
import org.lyapcert.internal.symbolic.Limits;
import org.lyapcert.internal.symbolic.Tuple;
import org.lyapcert.internal.symbolic.Vec;
import org.lyapcert.internal.symbolic.Work;

/** Assumptions at all points: each is a rule, cited at vectors that the run has named. */
public final class Universals {
  private static final int INSTANCES = 20_000;

  private Universals() {}

  /** Enters the assumption, and all in it that does not depend on its variables. */
  static void assume(Run run, Statement.Universal universal, Step step) {
    for (Deque<Expr> open = new ArrayDeque<>(universal.expressions()); !open.isEmpty(); ) {
      Expr part = open.pop();
      if (part.uses(Expr.Use.VARIABLE)) open.addAll(part.args());
      else run.evaluate(part, step);
    }
    run.ledger().universals.put(Ref.of(universal.label(), universal, step), universal);
  }

  /** An oracle that is defined everywhere, and stands in a `for all`, is sampled at every point. */
  static void sample(Run run) {
    Map<String, Expr> calls = new LinkedHashMap<>();
    run.ledger().universals.values().stream()
        .distinct()
        .flatMap(u -> calls(u).stream())
        .filter(
            call ->
                call.args().size() == 1
                    && run.problem().oracle(call.name()).is(Trait.SINGLE_VALUED))
        .forEach(call -> calls.putIfAbsent(call.name(), call));
    if (calls.isEmpty()) return;
    List<Ref> points = points(run, run.ledger().calls.values(), ref -> true);
    for (Expr call : calls.values()) {
      for (Ref point : points) {
        Work.spend(8);
        Vec vector = requireNonNull(run.ledger().vectors.get(point));
        if (!point.label().startsWith(call.name() + "#")
            && isIn(vector, call.arg(0).type().space()))
          run.oracles()
              .sample(
                  call,
                  new Ref(
                      call.label() + "@" + point.label().replace(".at", "").replace('.', '_'),
                      point.step()),
                  Tuple.of(vector));
      }
    }
  }

  /** The calls of functions and operators at its variables. */
  public static List<Expr> calls(Statement.Universal universal) {
    return universal.expressions().stream()
        .flatMap(side -> side.parts().stream())
        .filter(
            part ->
                part.uses(Expr.Use.VARIABLE)
                    && Set.of(Op.VALUE, Op.GRADIENT, Op.SUBGRADIENT, Op.APPLY).contains(part.op()))
        .toList();
  }

  private static boolean isIn(Vec vector, String space) {
    return vector.terms().keySet().stream().allMatch(atom -> atom.space().equals(space));
  }

  /** The names of the points of some calls, and of the fixed points and some states. */
  private static List<Ref> points(Run run, Collection<Call> calls, Predicate<Ref> state) {
    List<Ref> points = new ArrayList<>();
    run.ledger()
        .origins
        .forEach(
            (ref, expr) -> {
              if (expr.type().isVector()
                  && (expr.op() == Op.UNKNOWN || (expr.op() == Op.STATE && state.test(ref))))
                points.add(ref);
            });
    for (Call call : calls) {
      int blocks = call.sample().point().blocks().size();
      for (int i = 0; i < blocks; i++) points.add(call.ref().part("at").block(i, blocks));
    }
    return points;
  }

  /** The assumption at the named points; that of a vector equation is paired with one more. */
  static Fact derive(Run run, Ref ref, List<Ref> at) {
    Statement.Universal universal = run.ledger().universals.get(ref);
    if (universal == null)
      throw new UnknownNameException("the problem gives no assumption `" + ref + "` here");
    int count = universal.variables().size();
    boolean equation = universal.body().left().type().isVector();
    if (at.size() != count + (equation ? 1 : 0))
      throw new UnknownNameException("`" + ref + "` takes another number of points");
    List<Vec> points = at.stream().map(name -> run.vector(name.toString(), Step.K)).toList();
    for (int i = 0; i < count; i++) {
      String domain = universal.domains().get(i);
      if (!isIn(points.get(i), universal.variables().get(i).type().space()))
        throw new UnknownNameException("`" + at.get(i) + "` lies in another space");
      if (!domain.isEmpty()
          && !run.problem().oracle(domain).is(Trait.SINGLE_VALUED)
          && run.oracles().at(domain, Tuple.of(points.get(i))).isEmpty())
        throw new UnknownNameException(
            "`" + at.get(i) + "` is not known to be in the domain of `" + domain + "`");
    }
    Fact fact =
        at(
            run,
            ref,
            points,
            (call, point) ->
                run.oracles().at(call.name(), point).stream()
                    .filter(
                        known ->
                            call.op() == Op.VALUE
                                || (!known.sample().output().blocks().isEmpty()
                                    && !known.isIncidental()))
                    .findFirst()
                    .orElseThrow(
                        () ->
                            new UnknownNameException(
                                "the run has no sample for `" + call + "` there"))
                    .sample());
    return fact instanceof Fact.Equation zero
        ? new Fact.Equality(zero.vector().dot(points.get(count)))
        : fact;
  }

  /** The assumption at any vectors, given a sample for each call at them. */
  public static Fact at(
      Run run, Ref ref, List<Vec> points, BiFunction<Expr, Tuple, Sample> samples) {
    Statement.Universal universal = Ledger.find(run.ledger().universals, ref, "assumption");
    Map<String, Vec> values = new HashMap<>();
    for (int i = 0; i < universal.variables().size(); i++)
      values.put(universal.variables().get(i).name(), points.get(i));
    return run.evaluator
        .instantiate(values, samples)
        .relation(universal.body(), Objects.requireNonNullElse(ref.step(), Step.ZERO));
  }

  /** The instances at the points of some calls, for the search to choose from. */
  static List<Citation> among(Run run, Collection<Call> calls) {
    List<Citation> citations = new ArrayList<>();
    if (run.ledger().universals.isEmpty()) return citations;
    Set<Step> steps =
        calls.stream()
            .map(call -> call.ref().step())
            .filter(Objects::nonNull)
            .collect(Collectors.toSet());
    Map<Vec, Ref> distinct = new LinkedHashMap<>();
    for (Ref point : points(run, calls, ref -> calls.isEmpty() || steps.contains(ref.step())))
      distinct.putIfAbsent(run.vector(point.toString(), Step.K), point);
    run.ledger()
        .universals
        .forEach(
            (ref, universal) -> {
              if (ref.step() != null && !calls.isEmpty() && !steps.contains(ref.step())) return;
              List<List<Ref>> choices = new ArrayList<>();
              universal
                  .variables()
                  .forEach(
                      u ->
                          choices.add(
                              distinct.entrySet().stream()
                                  .filter(point -> isIn(point.getKey(), u.type().space()))
                                  .map(Map.Entry::getValue)
                                  .toList()));
              Type type = universal.body().left().type();
              if (type.isVector())
                choices.add(
                    Noise.atoms(run, calls).stream()
                        .filter(atom -> atom.space().equals(type.space()))
                        .map(atom -> Ref.parse(atom.name()))
                        .toList());
              List<List<Ref>> tuples = List.of(List.of());
              for (List<Ref> choice : choices) {
                Limits.check(
                    (long) tuples.size() * choice.size(), INSTANCES, "instances of a `for all`");
                tuples =
                    tuples.stream()
                        .flatMap(
                            first ->
                                choice.stream()
                                    .map(
                                        next ->
                                            Stream.concat(first.stream(), Stream.of(next))
                                                .toList()))
                        .toList();
              }
              for (List<Ref> at : tuples) {
                Citation citation = new Citation(ref.toString(), at, List.of());
                try {
                  Facts.derive(run, citation);
                  citations.add(citation);
                } catch (UnknownNameException e) {
                  // Some call has no sample at these points.
                }
              }
            });
    return citations;
  }
}
