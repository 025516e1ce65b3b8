package org.lyapcert.internal.outline;

import static java.util.Objects.requireNonNull;
import static org.lyapcert.internal.outline.Terms.atMost;
import static org.lyapcert.internal.outline.Terms.equal;
import static org.lyapcert.internal.outline.Terms.inner;
import static org.lyapcert.internal.outline.Terms.multiply;
import static org.lyapcert.internal.outline.Terms.normSquared;
import static org.lyapcert.internal.outline.Terms.over;
import static org.lyapcert.internal.outline.Terms.plus;
import static org.lyapcert.internal.outline.Terms.shift;
import static org.lyapcert.internal.outline.Terms.sign;
import static org.lyapcert.internal.outline.Terms.subtract;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.outline.Hypotheses.Instance;
import org.lyapcert.internal.outline.Outline.Hypothesis.Role;
import org.lyapcert.internal.outline.Proof.Known;
import org.lyapcert.internal.outline.SignProofs.Signed;
import org.lyapcert.internal.outline.Term.Kind;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Statement;
import org.lyapcert.internal.symbolic.Atom;
import org.lyapcert.internal.symbolic.Fact;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Square;
import org.lyapcert.internal.symbolic.Vec;
import org.lyapcert.internal.unroll.Citation;
import org.lyapcert.internal.unroll.Facts;
import org.lyapcert.internal.unroll.Noise;
import org.lyapcert.internal.unroll.Obligation;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.verifier.Verified;

/** Proves an inequality as its certificate does: the excess is a sum of nonnegative terms. */
final class IdentityProof {
  private final Context context;
  private final Setting setting;
  private final Verified.Identity identity;
  private final List<Signed> summands = new ArrayList<>();

  private @Nullable Known invariant;

  IdentityProof(Setting setting, Verified.Identity identity) {
    this.context = new Context(setting, identity);
    this.setting = setting;
    this.identity = identity;
  }

  /**
   * Proves a claim of the shape: for all k, the case's conditions and the invariant imply a ≤ b.
   *
   * @param conditions how many of the claim's premises are conditions of the case, which the bounds
   *     on sequences follow
   */
  Proof prove(Term claim, int conditions) {
    List<String> introduced = new ArrayList<>();
    Term goal = claim;
    if (goal.is(Kind.FORALL)) {
      introduced.add(Terms.K.name());
      goal = goal.arg(1);
    }
    for (; goal.is(Kind.IMPLIES); goal = goal.arg(1)) {
      boolean condition = context.conditions.size() < conditions;
      boolean bound = goal.arg(0).is(Kind.FORALL);
      Known premise =
          new Known(
              context.steps.name(condition ? "case" : bound ? "bound" : "before"), goal.arg(0));
      introduced.add(premise.name());
      if (condition) context.conditions.add(premise);
      else if (bound) context.bounds.add(premise);
      else invariant = premise;
    }
    Deque<Term> averaged = new ArrayDeque<>();
    if (setting.words().isBranching() && context.run.window().now().relative())
      averaged.add(Moments.PAST);
    if (setting.words().isNoisy()) averaged.add(Moments.OUTCOME);
    return context.steps.close(
        introduced, conclude(goal.arg(0), goal.arg(1), averaged, new ArrayList<>(identity.uses())));
  }

  /**
   * Proves a ≤ b from the facts that are left, taking off the means over some variables in turn.
   */
  private Proof conclude(Term a, Term b, Deque<Term> averaged, List<Verified.Use> uses) {
    Term variable = averaged.poll();
    Map<Boolean, List<Verified.Use>> now =
        uses.stream()
            .collect(
                Collectors.partitioningBy(
                    use -> variable == null || holdsInMean(use.citation(), variable)));
    summands.clear();
    List<Verified.Use> here = new ArrayList<>(requireNonNull(now.get(true)));
    summands.addAll(new Jensen(context).extract(here));
    here.forEach(this::use);
    if (variable == null) squares();
    Term excess = subtract(b, a);
    if (variable == null) {
      Signed sum = total(summands);
      return Lemma.CONCLUDE.of(
          context.algebra.equal(excess, sum.term(), "the certificate's identity").proof(),
          sum.weak());
    }
    Signed facts = summands.isEmpty() ? Signed.of(Rational.ZERO, false) : total(summands);
    Averaging rest = new Averaging(context, variable, subtract(excess, facts.term()));
    Proof same = context.algebra.equal(excess, plus(facts.term(), rest.mean()));
    Signed inMean =
        rest.nonnegative(
            integrand -> conclude(Terms.ZERO, integrand, averaged, requireNonNull(now.get(false))));
    return Lemma.CONCLUDE.of(same, facts.plus(inMean).weak());
  }

  private boolean holdsInMean(Citation citation, Term variable) {
    if (citation.rule().equals(Noise.UNBIASED)) return variable.equals(Moments.OUTCOME);
    if (citation.rule().equals(Obligation.INVARIANT)) return true;
    Ref ref =
        citation.rule().equals(Facts.SCHWARZ) ? citation.at().get(0) : Ref.parse(citation.rule());
    Statement assumed = setting.sites().assumption(ref.label());
    if (assumed == null || assumed.expressions().stream().noneMatch(Means::hasMean)) return false;
    if (citation.rule().equals(Facts.SCHWARZ))
      throw new NotExportable("the proof applies Cauchy-Schwarz in the mean");
    return true;
  }

  private void squares() {
    for (Square square : identity.squares()) {
      for (Term part : context.parts(combine(identity.basis(), square)).values())
        add(square.weight(), new Signed(normSquared(part), Lemma.NORM_NONNEG.at(part), false));
    }
    if (!identity.slack().isZero() || summands.isEmpty()) summands.add(weight(identity.slack()));
  }

  /** Noise is orthogonal in the mean to a vector that comes before it, at whatever step. */
  private Instance unbiased(List<Ref> vectors) {
    Term k = shift(Terms.K, context.run.window().history());
    List<Term> v =
        vectors.stream().map(ref -> setting.quantities().vector(ref.toString(), k)).toList();
    Term claim = equal(Terms.ZERO, setting.text().means.overNoise(inner(v.get(0), v.get(1))));
    return setting.hypotheses().state(Role.CHANCE, "", "unbiased", claim).apply(context.first);
  }

  /** A long sum is grouped in halves, which keeps its proof shallow. */
  private static Signed total(List<Signed> terms) {
    if (terms.size() <= 8) return terms.stream().reduce(Signed::plus).orElseThrow();
    int half = terms.size() / 2;
    return total(terms.subList(0, half)).plus(total(terms.subList(half, terms.size())));
  }

  private static Vec combine(List<Vec> vectors, Square square) {
    Map<Atom, Scalar> sum = new LinkedHashMap<>();
    square.coefficients().forEach((i, c) -> vectors.get(i).addTo(sum, c));
    return new Vec(sum);
  }

  private Signed weight(Scalar weight) {
    Signed signed = context.signs.of(context.algebra.local(weight), false);
    return new Signed(signed.term(), signed.weak(), false);
  }

  private void add(Scalar weight, Signed term) {
    if (weight.isZero()) return;
    summands.add(weight.equals(Rational.ONE) ? term : weight(weight).times(term));
  }

  private void use(Verified.Use use) {
    if (use.fact() instanceof Fact.Semidefinite) {
      for (Square square : use.squares()) {
        add(square.weight(), inequality(state(use, matrix(use.citation(), square))));
      }
    } else if (use.fact() instanceof Fact.Equation) {
      equation(use);
    } else if (!use.weight().isZero()) {
      Known fact = state(use, scalar(use.citation()));
      if (use.fact() instanceof Fact.Inequality) add(use.weight(), inequality(fact));
      else {
        Term weight = context.coefficient(use.weight());
        Proof proof = Lemma.WEIGHTED_EQUALITY.at(weight, fact.proof());
        summands.add(new Signed(multiply(weight, excess(fact.claim())), proof, false));
      }
    }
  }

  private Known state(Verified.Use use, Instance fact) {
    return context.steps.have("fact", fact.claim(), fact.proof(), use.citation().toString());
  }

  private static Term excess(Term relation) {
    return subtract(relation.arg(1), relation.arg(0));
  }

  private static Signed inequality(Known fact) {
    Proof weak = fact.claim().is(Kind.LESS) ? Lemma.WEAKEN.of(fact.proof()) : fact.proof();
    return fact.claim().arg(0).equals(Terms.ZERO)
        ? new Signed(fact.claim().arg(1), weak, false)
        : new Signed(excess(fact.claim()), Lemma.EXCESS_NONNEG.of(weak), false);
  }

  private void equation(Verified.Use use) {
    Ref ref = Ref.parse(use.citation().rule());
    Term step = context.step(ref);
    Instance equation;
    if (setting.sites().assumption(ref.label()) != null) {
      equation = setting.hypotheses().assumption(ref.label(), step);
    } else {
      // The subgradient of a nonsmooth function in an argmin is by definition what solves this.
      Expr argmin = setting.sites().expression(ref.label());
      if (new Objective(setting.words(), setting.text(), argmin, step).rough().isPresent()) return;
      equation = context.samples.optimality(ref);
    }
    Known fact = state(use, equation);
    Term partner = context.vector(use.vector(), fact.claim().arg(0).sort());
    Term product = inner(excess(fact.claim()), partner);
    summands.add(new Signed(product, Lemma.WEIGHTED_EQUATION.at(partner, fact.proof()), false));
  }

  /** An inequality or an equality between reals. */
  private Instance scalar(Citation citation) {
    List<Ref> at = citation.at();
    if (invariant != null && citation.rule().equals(Obligation.INVARIANT))
      return new Instance(invariant.claim(), invariant.proof());
    if (at.isEmpty()) {
      Ref ref = Ref.parse(citation.rule());
      return setting.sites().assumption(ref.label()) == null
          ? extremum(ref)
          : setting.hypotheses().assumption(ref.label(), context.step(ref));
    }
    if (citation.rule().equals(Facts.MINIMALITY)) return minimality(at.get(0), at.get(1));
    if (citation.rule().equals(Facts.SCHWARZ)) return schwarz(citation);
    if (citation.rule().equals(Noise.UNBIASED)) return unbiased(at);
    Ref rule = Ref.parse(citation.rule());
    if (setting.sites().assumption(rule.label()) instanceof Statement.Universal universal)
      return new AtAllPoints(setting.problem(), setting.words(), setting.text(), universal)
          .cited(context, rule, at);
    if (!citation.vectors().isEmpty()) return adjoint(citation);
    ClassRules rules = new ClassRules(context, context.samples.oracle(at.get(0)), citation.rule());
    return at.size() == 1 ? rules.at(at.get(0)) : rules.between(at.get(0), at.get(1));
  }

  /**
   * A positive semidefinite matrix, between one combination of its rows and the same of columns.
   */
  private Instance matrix(Citation citation, Square square) {
    List<Ref> at = citation.at();
    if (!citation.vectors().isEmpty()) {
      return new ClassRules(context, setting.problem().oracle(at.get(0).label()), citation.rule())
          .on(combine(citation.vectors(), square));
    }
    if (!at.isEmpty()) {
      return new ClassRules(context, context.samples.oracle(at.get(0)), citation.rule())
          .along(at, square.coefficients());
    }
    Ref ref = Ref.parse(citation.rule());
    Instance assumed = setting.hypotheses().assumption(ref.label(), context.step(ref));
    for (int i = 0; assumed.claim().is(Kind.FORALL); i++)
      assumed =
          assumed.at(context.coefficient(square.coefficients().getOrDefault(i, Rational.ZERO)));
    return assumed;
  }

  /** A vector e that is no longer than c*u, against any w. */
  private Instance schwarz(Citation citation) {
    List<Vec> given = citation.vectors();
    Set<Sort> spaces = new HashSet<>();
    given.forEach(vector -> spaces.addAll(context.parts(vector).keySet()));
    if (spaces.size() != 1)
      throw new NotExportable("the proof applies Cauchy-Schwarz across spaces");
    List<Term> v =
        given.stream().map(vector -> context.vector(vector, spaces.iterator().next())).toList();
    Term c =
        context.coefficient(
            given.get(1).terms().entrySet().stream()
                .findFirst()
                .map(term -> given.get(2).get(term.getKey()).over(term.getValue()))
                .orElse(Rational.ZERO));
    Ref ref = citation.at().get(0);
    Signed assumed =
        SignProofs.relation(setting.hypotheses().assumption(ref.label(), context.step(ref)));
    Term room = subtract(multiply(Terms.power(c, 2), normSquared(v.get(1))), normSquared(v.get(0)));
    Term claim =
        subtract(
            multiply(c, plus(normSquared(v.get(1)), normSquared(v.get(3)))),
            multiply(Terms.number(2), inner(v.get(0), v.get(3))));
    return new Instance(
        sign(claim, false),
        Lemma.SCHWARZ.at(
            List.of(v.get(1), v.get(3), v.get(0)),
            context.signs.of(c, false),
            context.signs.restate(room, assumed).weak()));
  }

  private Instance adjoint(Citation citation) {
    Term map = setting.words().function(setting.problem().oracle(citation.at().get(0).label()));
    Term u = context.vector(citation.vectors().get(0), map.sort().part(0));
    Term v = context.vector(citation.vectors().get(1), map.sort().part(1));
    return new Instance(
        equal(
            inner(u, Terms.apply(setting.words().adjoint(map), v)), inner(Terms.apply(map, u), v)),
        Lemma.ADJOINT_RULE.at(List.of(u, v), context.samples.linear(map)));
  }

  private Instance minimality(Ref ref, Ref other) {
    Expr implicit = setting.sites().expression(ref.label());
    Instance solved = setting.hypotheses().choice(implicit, context.step(ref));
    Term claim = solved.claim();
    boolean prox = implicit.op() == Op.PROX;
    UnaryOperator<Term> objective =
        u ->
            prox
                ? plus(
                    multiply(claim.arg(2), Terms.apply(claim.arg(1), u)),
                    over(normSquared(subtract(u, claim.arg(3))), Terms.number(2)))
                : claim.arg(1).at(u);
    Term u = context.samples.point(other);
    return new Instance(
        atMost(objective.apply(claim.arg(claim.args().size() - 1)), objective.apply(u)),
        (prox ? Lemma.PROX_MINIMAL : Lemma.ARGMIN_MINIMAL)
            .at(u, solved.proof(), context.samples.finite(other)));
  }

  /** A min lies below, and a max above, the argument that a label such as min#1.2 names. */
  private Instance extremum(Ref ref) {
    int dot = ref.label().indexOf('.');
    Expr expr = setting.sites().expression(ref.label().substring(0, dot));
    int index = Integer.parseInt(ref.label().substring(dot + 1)) - 1;
    List<Term> args = setting.text().terms(expr.args(), context.step(ref));
    boolean min = expr.op() == Op.MIN;
    Term own = args.get(index);
    Proof proof = Lemma.EXCESS_ZERO.of(Lemma.SAME.at(own));
    Term whole = args.get(0);
    for (int i = 1; i < args.size(); i++) {
      if (i == index)
        proof = (min ? Lemma.MIN_BELOW_RIGHT : Lemma.MAX_ABOVE_RIGHT).at(whole, proof);
      if (i > index)
        proof = (min ? Lemma.MIN_BELOW_LEFT : Lemma.MAX_ABOVE_LEFT).at(args.get(i), proof);
      whole = Terms.of(min ? Kind.MIN : Kind.MAX, Sort.REAL, whole, args.get(i));
    }
    return new Instance(sign(min ? subtract(own, whole) : subtract(whole, own), false), proof);
  }
}
