package org.lyapcert.internal.unroll;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.classes.OracleKind;
import org.lyapcert.internal.classes.Rule;
import org.lyapcert.internal.classes.Sample;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.symbolic.Fact;
import org.lyapcert.internal.symbolic.Limits;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Tuple;
import org.lyapcert.internal.symbolic.Vec;
import org.lyapcert.internal.symbolic.Work;

/** Derives the facts of a run from their citations, and lists the citations that there are. */
public final class Facts {
  /** An implicit step's objective is no lower at the point of another call of its function. */
  public static final String MINIMALITY = "minimality";

  /** Cauchy-Schwarz on an assumption |e|² ≤ c²|u|², which needs no division by c. */
  public static final String SCHWARZ = "schwarz";

  private Facts() {}

  /** The fact cited; throws {@link UnknownNameException} if the run gives no such fact. */
  public static Fact derive(Run run, Citation citation) {
    return run.ledger().derived.computeIfAbsent(citation, key -> deriveAnew(run, key));
  }

  private static Fact deriveAnew(Run run, Citation citation) {
    Ledger ledger = run.ledger();
    List<Ref> at = citation.at();
    if (at.isEmpty())
      return Ledger.find(ledger.assumptions, Ref.parse(citation.rule()), "assumption");
    if (citation.rule().equals(MINIMALITY)) {
      require(at.size() == 2, citation);
      Implicit step = Ledger.find(ledger.implicits, at.get(0), "implicit step");
      Call other = Ledger.find(ledger.calls, at.get(1), "call");
      require(other.oracle().equals(soleFunction(run, step)), citation);
      return new Fact.Inequality(
          step.objective()
              .apply(other.sample().point().blocks().get(0))
              .minus(step.objective().apply(Vec.of(step.point()))));
    }
    if (citation.vectors().isEmpty() && citation.rule().startsWith("assume#"))
      return Universals.derive(run, Ref.parse(citation.rule()), at);
    if (citation.vectors().isEmpty() && citation.rule().equals(Noise.UNBIASED))
      return Noise.derive(run, citation);
    if (citation.rule().equals(SCHWARZ)) return schwarz(run, citation);
    boolean linear = !citation.vectors().isEmpty();
    Oracle oracle =
        linear
            ? run.map(at.get(0).toString())
            : Ledger.find(ledger.calls, at.get(0), "call").oracle();
    Rule rule =
        run.oracles().rules(oracle).stream()
            .filter(r -> r.name().equals(citation.rule()))
            .findFirst()
            .orElseThrow(
                () ->
                    new UnknownNameException(
                        "the class of `"
                            + oracle.name()
                            + "` has no rule `"
                            + citation.rule()
                            + "`"));
    List<Sample> samples = new ArrayList<>();
    for (Vec input : citation.vectors()) {
      boolean adjoint =
          rule.scope() == Rule.Scope.BACKWARD
              || (rule.scope() == Rule.Scope.ACROSS && !samples.isEmpty());
      samples.add(new Sample(input, Oracles.image(oracle, adjoint, input)));
    }
    for (Ref ref : linear ? List.<Ref>of() : at) {
      Call call = Ledger.find(ledger.calls, ref, "call");
      require(call.oracle().equals(oracle), citation);
      samples.add(call.sample());
    }
    require(
        switch (rule.scope()) {
          case EACH -> samples.size() == 1;
          case ORDERED_PAIRS, PAIRS, ACROSS -> samples.size() == 2;
          case MINIMIZER ->
              samples.size() == 2
                  && at.get(1).equals(requireNonNull(run.oracles().minimizer(oracle)).ref());
          case ALL, FORWARD, BACKWARD -> samples.size() <= 2 * Limits.HORIZON;
        },
        citation);
    return rule.fact().apply(samples);
  }

  /** From the vectors e, u, c·u and any w: c(|u|² + |w|²) - 2⟨e, w⟩ ≥ 0. */
  private static Fact schwarz(Run run, Citation citation) {
    List<Vec> v = citation.vectors();
    require(citation.at().size() == 1 && v.size() == 4, citation);
    Vec u = v.get(1);
    Scalar c =
        u.terms().entrySet().stream()
            .findFirst()
            .map(term -> v.get(2).get(term.getKey()).over(term.getValue()))
            .orElse(Rational.ZERO);
    Fact assumed = Ledger.find(run.ledger().assumptions, citation.at().get(0), "assumption");
    require(
        u.times(c).equals(v.get(2))
            && assumed.equals(new Fact.Inequality(v.get(2).squared().minus(v.get(0).squared())))
            && run.range().defined(c)
            && run.range().nonnegative(c),
        citation);
    return new Fact.Inequality(
        u.squared()
            .plus(v.get(3).squared())
            .times(c)
            .plus(Rational.of(-2), v.get(0).dot(v.get(3))));
  }

  private static void require(boolean applies, Citation citation) {
    if (!applies) throw new UnknownNameException("the rule does not apply: " + citation);
  }

  /** The function of an implicit step that has just one, of one block. */
  private static @Nullable Oracle soleFunction(Run run, Implicit step) {
    if (step.calls().size() != 1) return null;
    Oracle oracle =
        Ledger.find(run.ledger().calls, step.calls().keySet().iterator().next(), "call").oracle();
    return oracle.kind() == OracleKind.FUNCTION && oracle.domain().size() == 1 ? oracle : null;
  }

  /** Every fact of the classes among some calls, and the minimality of nonconvex steps. */
  public static List<Citation> among(Run run, Collection<Call> calls) {
    List<Citation> citations = new ArrayList<>();
    for (Oracle oracle : run.problem().oracles().values()) {
      Work.spend((1L + calls.size()) * (1 + run.ledger().implicits.size() / 8));
      Map<Sample, Ref> distinct = new LinkedHashMap<>();
      calls.stream()
          .filter(call -> call.oracle().equals(oracle))
          .forEach(call -> distinct.putIfAbsent(call.sample(), call.ref()));
      List<Ref> refs = List.copyOf(distinct.values());
      for (Rule rule : run.oracles().rules(oracle)) {
        for (List<Ref> at : choices(rule.scope(), refs, run.oracles().minimizer(oracle)))
          citations.add(new Citation(rule.name(), at, List.of()));
      }
      for (Implicit step :
          oracle.is(Trait.CONVEX) ? List.<Implicit>of() : run.ledger().implicits.values()) {
        if (!oracle.equals(soleFunction(run, step))
            || calls.stream().noneMatch(call -> step.calls().containsKey(call.ref()))) continue;
        distinct.forEach(
            (sample, ref) -> {
              if (!sample.point().equals(Tuple.of(Vec.of(step.point()))))
                citations.add(new Citation(MINIMALITY, List.of(step.ref(), ref), List.of()));
            });
      }
    }
    citations.addAll(Universals.among(run, calls));
    citations.addAll(Noise.among(run, calls));
    return citations;
  }

  private static List<List<Ref>> choices(
      Rule.Scope scope, List<Ref> refs, @Nullable Call minimizer) {
    List<List<Ref>> choices = new ArrayList<>();
    Work.spend((long) refs.size() * refs.size());
    if (scope == Rule.Scope.ALL && refs.size() > 1) choices.add(refs);
    for (int i = 0; i < refs.size(); i++) {
      Ref ref = refs.get(i);
      if (scope == Rule.Scope.EACH) choices.add(List.of(ref));
      if (scope == Rule.Scope.MINIMIZER && !ref.equals(requireNonNull(minimizer).ref()))
        choices.add(List.of(ref, minimizer.ref()));
      for (int j = 0; j < refs.size(); j++) {
        if ((scope == Rule.Scope.ORDERED_PAIRS && i != j) || (scope == Rule.Scope.PAIRS && i < j))
          choices.add(List.of(ref, refs.get(j)));
      }
    }
    return choices;
  }

  /** Every fact of a linear map on some inputs to it and to its adjoint. */
  public static List<Citation> ofMap(Run run, Oracle map, List<Vec> forward, List<Vec> backward) {
    List<Citation> citations = new ArrayList<>();
    List<Ref> at = List.of(new Ref(map.name(), null));
    for (Rule rule : run.oracles().rules(map)) {
      List<Vec> inputs = rule.scope() == Rule.Scope.BACKWARD ? backward : forward;
      if (rule.scope() == Rule.Scope.ACROSS) {
        forward.forEach(
            u ->
                backward.forEach(v -> citations.add(new Citation(rule.name(), at, List.of(u, v)))));
      } else if (!inputs.isEmpty()) {
        citations.add(new Citation(rule.name(), at, inputs));
      }
    }
    return citations;
  }
}
