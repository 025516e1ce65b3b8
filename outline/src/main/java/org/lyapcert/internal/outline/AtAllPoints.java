package org.lyapcert.internal.outline;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.outline.Hypotheses.Instance;
import org.lyapcert.internal.outline.Term.Kind;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.problem.Statement;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.unroll.Universals;

/**
 * An assumption at all points. It speaks of the points where what it writes exists: where a
 * function is finite, and for any subgradient or value that a set-valued oracle has.
 */
final class AtAllPoints {
  /** A premise: that a function is finite at a point, or that an oracle has an output there. */
  private record Need(Oracle oracle, Term point, @Nullable Term output) {}

  private final Vocabulary words;
  private final List<Term> points;
  private final Set<Need> needs = new LinkedHashSet<>();
  private final Term body;

  AtAllPoints(Problem problem, Vocabulary words, Translator text, Statement.Universal universal) {
    this.words = words;
    points = text.terms(universal.variables(), Terms.K);
    body = text.relation(universal.body());
    for (int i = 0; i < points.size(); i++) {
      String domain = universal.domains().get(i);
      if (!domain.isEmpty()) needs.add(new Need(problem.oracle(domain), points.get(i), null));
    }
    for (Expr call : Universals.calls(universal)) {
      if (!text.oracle(call).is(Trait.SINGLE_VALUED))
        needs.add(
            new Need(
                text.oracle(call),
                text.point(call, Terms.K),
                call.op() == Op.VALUE ? null : text.output(call, Terms.K)));
    }
    needs.removeIf(need -> need.output == null && words.domain(need.oracle).is(Kind.EVERYWHERE));
  }

  Term claim() {
    Term claim = body;
    List<Need> premises = List.copyOf(needs);
    for (int i = premises.size() - 1; i >= 0; i--)
      claim = Terms.implies(premise(premises.get(i)), claim);
    List<Term> bound =
        Stream.concat(points.stream(), needs.stream().map(Need::output).filter(Objects::nonNull))
            .toList();
    for (int i = bound.size() - 1; i >= 0; i--) claim = Terms.forall(bound.get(i), claim);
    return claim;
  }

  private Term premise(Need need) {
    return need.output == null
        ? Terms.apply(words.domain(need.oracle), need.point)
        : words.member(need.oracle, need.point, need.output);
  }

  /** The assumption of some step at the vectors that a citation names. */
  Instance cited(Context context, Ref ref, List<Ref> at) {
    Term step = context.step(ref);
    Instance instance = context.setting.hypotheses().assumption(ref.label(), step);
    Map<Term, Term> values =
        new LinkedHashMap<>(
            Map.of(Terms.K, Moments.count(step), Moments.PAST, Moments.choices(step)));
    for (int i = 0; i < points.size(); i++) {
      values.put(
          points.get(i), context.setting.quantities().vector(at.get(i).toString(), context.now));
      instance = instance.at(requireNonNull(values.get(points.get(i))));
    }
    List<Proof> premises = new ArrayList<>();
    for (Need need : needs) {
      Term point = substitute(need.point, values);
      Ref call = context.samples.at(need.oracle, point, need.output != null);
      Proof same = context.algebra.equal(point, context.samples.point(call));
      if (need.output == null) {
        premises.add(
            Lemma.SAME_DOMAIN.at(words.domain(need.oracle), same, context.samples.finite(call)));
        continue;
      }
      Term output = context.samples.output(call);
      Term p = words.binder("p'", point.sort());
      premises.add(
          Lemma.SAME_DOMAIN.at(
              Terms.lambda(p, words.member(need.oracle, p, output)),
              same,
              context.samples.member(call)));
      values.put(need.output, output);
      instance = instance.at(output);
    }
    for (Proof premise : premises) instance = instance.given(premise);
    if (at.size() == points.size()) return instance;
    // A vector equation is paired with one more vector.
    Term partner =
        context.setting.quantities().vector(at.get(points.size()).toString(), context.now);
    Term u = words.binder("p'", partner.sort());
    Term pairing = Terms.lambda(u, Terms.inner(u, partner));
    return new Instance(
        Terms.equal(pairing.at(instance.claim().arg(0)), pairing.at(instance.claim().arg(1))),
        Lemma.CONGRUENT.at(pairing, instance.proof()));
  }

  private static Term substitute(Term term, Map<Term, Term> values) {
    if (term.is(Kind.SHIFT)) return Terms.shift(substitute(term.arg(0), values), term.integer());
    return values.containsKey(term) ? values.get(term) : term.map(arg -> substitute(arg, values));
  }
}
