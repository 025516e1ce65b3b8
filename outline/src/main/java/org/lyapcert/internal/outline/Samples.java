package org.lyapcert.internal.outline;

import static java.util.Objects.requireNonNull;
import static org.lyapcert.internal.outline.Terms.equal;
import static org.lyapcert.internal.outline.Terms.holds;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.classes.OracleKind;
import org.lyapcert.internal.outline.Hypotheses.Instance;
import org.lyapcert.internal.outline.Term.Kind;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.problem.Statement;
import org.lyapcert.internal.symbolic.Vec;
import org.lyapcert.internal.unroll.Call;
import org.lyapcert.internal.unroll.Implicit;
import org.lyapcert.internal.unroll.Ref;

/** Proves what is known of each call: its point is in the domain, its output is a subgradient. */
final class Samples {
  private final Context context;
  private final Map<Ref, Proof> members = new HashMap<>();
  private @Nullable Map<Term, Supplier<Instance>> determined;

  Samples(Context context) {
    this.context = context;
  }

  private Expr call(Ref ref) {
    return context.setting.sites().expression(ref.label());
  }

  Oracle oracle(Ref ref) {
    return context.setting.text().oracle(call(ref));
  }

  Term point(Ref ref) {
    return context.setting.quantities().point(ref.label(), context.step(ref));
  }

  Term output(Ref ref) {
    return context.setting.quantities().output(ref.label(), context.step(ref));
  }

  /** The first call of an oracle at a point; if asked, the first that has an output of its own. */
  Ref at(Oracle oracle, Term point, boolean withOutput) {
    List<Vec> wanted = context.equations.point(point);
    return context.run.ledger().calls().values().stream()
        .filter(call -> call.oracle().equals(oracle))
        .filter(
            call ->
                !withOutput || (!call.sample().output().blocks().isEmpty() && !call.isIncidental()))
        .map(Call::ref)
        .filter(ref -> context.equations.point(point(ref)).equals(wanted))
        .findFirst()
        .orElseThrow(
            () ->
                new NotExportable(
                    "the run has no sample of `" + oracle.name() + "` at a point that it cites"));
  }

  /** That a map, or an adjoint, is linear and has the other as its adjoint. */
  Proof linear(Term map) {
    Oracle oracle = requireNonNull(context.setting.words().oracle(map));
    Proof proof = context.setting.hypotheses().structure(oracle);
    return map.equals(context.setting.words().function(oracle))
        ? proof
        : Lemma.ADJOINT_LINEAR.of(proof);
  }

  /** The outputs that optimality determines, each with the equation that does so. */
  Map<Term, Supplier<Instance>> determined() {
    if (determined != null) return determined;
    Setting setting = context.setting;
    Map<Term, Supplier<Instance>> outputs = new LinkedHashMap<>();
    for (Statement.Solution solution : setting.problem().all(Statement.Solution.class)) {
      Expr last = solution.calls().get(solution.calls().size() - 1);
      outputs.put(
          setting.text().output(last, Terms.K), () -> setting.hypotheses().solution(solution));
    }
    for (Implicit implicit : context.run.ledger().implicits().values()) {
      if (implicit.calls().size() != 1) continue;
      Ref site = implicit.calls().keySet().iterator().next();
      Oracle oracle = oracle(site);
      if (oracle.is(Trait.SINGLE_VALUED) && oracle.domain().size() == 1)
        outputs.put(output(site), () -> optimality(implicit.ref()));
    }
    determined = outputs;
    return outputs;
  }

  /** The equation that an implicit step gives when all its oracles are single-valued. */
  Instance optimality(Ref ref) {
    Setting setting = context.setting;
    Expr implicit = call(ref);
    Term step = context.step(ref);
    Proof solved = setting.hypotheses().choice(implicit, step).proof();
    if (implicit.op() == Op.ARGMIN) return new Stationarity(context, implicit, step).smooth(solved);
    Oracle oracle = setting.text().oracle(implicit.arg(0));
    Proof positive = context.signs.of(setting.text().term(implicit.arg(1), step), true);
    return new Instance(
        equal(
            setting.quantities().output(implicit.arg(0), step),
            setting.quantities().residual(implicit, step)),
        oracle.kind() == OracleKind.OPERATOR
            ? Lemma.GRAPH_VALUE.of(Lemma.RESOLVENT_VALUE.of(solved, positive))
            : Lemma.PROX_GRADIENT.of(solved, setting.hypotheses().structure(oracle), positive));
  }

  /** That the output of a call is a subgradient, or a value of the operator. */
  Proof member(Ref ref) {
    Proof proof = members.get(ref);
    if (proof == null) {
      proof = derive(ref);
      members.put(ref, proof);
    }
    return proof;
  }

  private Proof derive(Ref ref) {
    Setting setting = context.setting;
    Expr call = call(ref);
    Term step = context.step(ref);
    Oracle oracle = oracle(ref);
    Term f = setting.words().function(oracle);
    boolean operator = oracle.kind() == OracleKind.OPERATOR;
    if (oracle.is(Trait.SINGLE_VALUED)) {
      return operator
          ? Lemma.IN_GRAPH.at(List.of(f, point(ref)))
          : Lemma.GRADIENT_SUBGRADIENT.at(
              point(ref), setting.hypotheses().structure(oracle), convex(oracle));
    }
    Statement.Element element = setting.sites().element(call);
    if (element != null) return setting.hypotheses().assumption(element.label(), step).proof();
    Expr implicit = setting.sites().implicit(call);
    if (implicit == null) return setting.hypotheses().choice(call, step).proof();
    Proof solved = setting.hypotheses().choice(implicit, step).proof();
    Proof proof;
    if (implicit.op() == Op.ARGMIN) {
      proof = new Stationarity(context, implicit, step).rough(solved, convex(oracle));
    } else {
      Proof positive = context.signs.of(setting.text().term(implicit.arg(1), step), true);
      if (operator) return Lemma.RESOLVENT_VALUE.of(solved, positive);
      proof = Lemma.PROX_SUBGRADIENT.of(solved, convex(oracle), positive);
    }
    Term claim =
        holds(Predicate.SUBGRADIENT, setting.words().domain(oracle), f, point(ref), output(ref));
    return context.steps.have("o", claim, proof, "optimality at " + ref).proof();
  }

  /**
   * That a function is finite at the point of a call; it is assumed only where nothing shows it.
   */
  Proof finite(Ref ref) {
    Term domain = context.setting.words().domain(oracle(ref));
    if (domain.is(Kind.EVERYWHERE)) return Lemma.ANYWHERE.at(point(ref));
    if (isShownFinite(ref)) return shownFinite(ref);
    Map<Ref, Call> calls = context.run.ledger().calls();
    Call own = requireNonNull(calls.get(ref));
    for (Call other : calls.values()) {
      if (other.oracle().equals(own.oracle())
          && other.sample().point().equals(own.sample().point())
          && isShownFinite(other.ref())) {
        Proof same = context.algebra.equal(point(ref), point(other.ref()));
        return Lemma.SAME_DOMAIN.at(domain, same, shownFinite(other.ref()));
      }
    }
    Proof proof = context.setting.hypotheses().finiteAlready(call(ref), context.step(ref));
    if (proof == null) proof = context.finiteness.at(oracle(ref), point(ref));
    if (proof == null) proof = new Finiteness(context).givenStart(call(ref), point(ref));
    return proof != null
        ? proof
        : context.setting.hypotheses().finite(call(ref), context.step(ref));
  }

  private boolean isShownFinite(Ref ref) {
    return context.setting.sites().implicit(call(ref)) != null
        || (call(ref).op() != Op.VALUE && oracle(ref).is(Trait.CONVEX));
  }

  private Proof shownFinite(Ref ref) {
    Expr implicit = context.setting.sites().implicit(call(ref));
    if (implicit == null) return Lemma.SUBGRADIENT_DOMAIN.of(member(ref));
    return (implicit.op() == Op.PROX ? Lemma.PROX_DOMAIN : Lemma.ARGMIN_DOMAIN)
        .of(context.setting.hypotheses().choice(implicit, context.step(ref)).proof());
  }

  private Proof convex(Oracle oracle) {
    return ClassRules.convex(context, oracle);
  }
}
