package org.lyapcert.internal.outline;

import static java.util.Objects.requireNonNull;
import static org.lyapcert.internal.outline.Terms.multiply;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lyapcert.internal.classes.Law;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.outline.SignProofs.Signed;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.symbolic.Vec;
import org.lyapcert.internal.unroll.Call;
import org.lyapcert.internal.unroll.Citation;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.verifier.Verified;

/**
 * A proof may take a subgradient where the problem writes only a value, and there need be none at
 * the edge of the domain. Where it cancels, the facts that hold it add up to Jensen's inequality.
 */
final class Jensen {
  private final Context context;

  Jensen(Context context) {
    this.context = context;
  }

  /** Takes such facts out of some uses, and gives the nonnegative terms that stand for them. */
  List<Signed> extract(List<Verified.Use> uses) {
    Map<Ref, List<Verified.Use>> groups = new LinkedHashMap<>();
    for (Verified.Use use : uses) {
      if (!use.weight().isZero() && isTangentAtValue(use.citation()))
        groups.computeIfAbsent(use.citation().at().get(1), key -> new ArrayList<>()).add(use);
    }
    List<Signed> sums = new ArrayList<>();
    groups.forEach(
        (at, group) -> {
          if (!cancels(at, group)) return;
          uses.removeAll(group);
          List<Verified.Use> tangents =
              group.stream().filter(use -> law(use.citation()).equals(Law.TANGENT)).toList();
          if (!tangents.isEmpty()) sums.add(inequality(at, tangents));
        });
    return sums;
  }

  private boolean isTangentAtValue(Citation citation) {
    Call call =
        citation.at().size() == 2 ? context.run.ledger().calls().get(citation.at().get(1)) : null;
    if (call == null || call.oracle().is(Trait.SINGLE_VALUED) || call.oracle().domain().size() > 1)
      return false;
    Expr written = context.setting.sites().expression(call.ref().label());
    if (written.op() != Op.VALUE || context.setting.sites().implicit(written) != null) return false;
    // The tangent of an indicator has no value in it, and so adds up to nothing.
    return ClassRules.membership(call.oracle(), citation.rule())
        .filter(
            m -> m.of().traits().contains(Trait.CONSTRAINT) || law(citation).equals(Law.TANGENT))
        .isPresent();
  }

  private String law(Citation citation) {
    Oracle oracle = context.samples.oracle(citation.at().get(1));
    return ClassRules.membership(oracle, citation.rule())
        .flatMap(m -> ClassRules.law(m.of(), citation.rule()))
        .orElseThrow()
        .text();
  }

  private boolean cancels(Ref at, List<Verified.Use> group) {
    Vec sum = Vec.ZERO;
    for (Verified.Use use : group)
      sum = sum.plus(use.weight(), point(use.citation().at().get(0)).minus(point(at)));
    return sum.isZero() && group.stream().map(use -> law(use.citation())).distinct().count() == 1;
  }

  private Vec point(Ref call) {
    return requireNonNull(context.run.ledger().calls().get(call)).sample().point().blocks().get(0);
  }

  private Signed inequality(Ref at, List<Verified.Use> group) {
    Samples samples = context.samples;
    Oracle oracle = samples.oracle(at);
    Term f = context.setting.words().function(oracle);
    List<Term> weights = new ArrayList<>();
    List<Term> points = new ArrayList<>();
    List<Term> values = new ArrayList<>();
    Proof proof = null;
    for (Verified.Use use : group) {
      Ref call = use.citation().at().get(0);
      Signed weight = context.signs.of(context.algebra.local(use.weight()), false);
      Term x = samples.point(call);
      proof =
          proof == null
              ? Lemma.JENSEN_FIRST.at(
                  List.of(context.setting.words().domain(oracle), f, x),
                  weight.weak(),
                  samples.finite(call))
              : Lemma.JENSEN_MORE.of(
                  ClassRules.convex(context, oracle), proof, weight.weak(), samples.finite(call));
      weights.add(weight.term());
      points.add(multiply(weight.term(), x));
      values.add(multiply(weight.term(), Terms.apply(f, x)));
    }
    Term y = samples.point(at);
    Term gap = Terms.subtract(sum(values), multiply(sum(weights), Terms.apply(f, y)));
    Proof rule =
        Lemma.JENSEN_RULE.of(
            requireNonNull(proof), context.algebra.equal(sum(points), multiply(sum(weights), y)));
    return new Signed(
        gap,
        context
            .steps
            .have("fact", Terms.sign(gap, false), rule, "Jensen's inequality at " + at)
            .proof(),
        false);
  }

  private static Term sum(List<Term> terms) {
    return terms.stream().reduce(Terms::plus).orElseThrow();
  }
}
