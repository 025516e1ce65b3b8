package org.lyapcert.internal.outline;

import static java.util.Objects.requireNonNull;
import static org.lyapcert.internal.outline.Terms.equal;
import static org.lyapcert.internal.outline.Terms.inner;
import static org.lyapcert.internal.outline.Terms.multiply;
import static org.lyapcert.internal.outline.Terms.negate;
import static org.lyapcert.internal.outline.Terms.over;
import static org.lyapcert.internal.outline.Terms.plus;
import static org.lyapcert.internal.outline.Terms.power;
import static org.lyapcert.internal.outline.Terms.sign;
import static org.lyapcert.internal.outline.Terms.subtract;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.lyapcert.internal.classes.OracleClass;
import org.lyapcert.internal.classes.OracleKind;
import org.lyapcert.internal.outline.Hypotheses.Instance;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Vec;
import org.lyapcert.internal.unroll.Ref;

/** Each rule of each class, as an instance of the library's lemma for it. */
final class ClassRules {
  private static final Term TWO = Terms.number(2);

  private final Context context;
  private final Oracle oracle;
  private final String rule;
  private final Oracle.Membership membership;
  private final Instance member;
  private final Term f;

  ClassRules(Context context, Oracle oracle, String rule) {
    this.context = context;
    this.oracle = oracle;
    this.rule = rule;
    membership =
        oracle.classes().stream()
            .filter(c -> (rule + ".").startsWith(c.of().name() + "."))
            .findFirst()
            .orElseThrow(this::unknown);
    member =
        context
            .setting
            .hypotheses()
            .membership(oracle, requireNonNull(Hypotheses.predicate(membership)));
    f = context.setting.words().function(oracle);
  }

  private NotExportable unknown() {
    return new NotExportable("the rule `" + rule + "` has no lemma in the library");
  }

  /** The class's first constant. */
  private Term low() {
    return member.claim().arg(0);
  }

  /** The class's last constant. */
  private Term high() {
    return member.claim().arg(membership.constants().size() - 1);
  }

  private Term derived(Term x) {
    return Terms.apply(context.setting.words().derived(oracle), x);
  }

  /** A lemma on the oracle's structure, its class, the conditions on its constants, and more. */
  private Proof apply(Lemma lemma, List<Term> points, Proof... more) {
    SignProofs signs = context.signs;
    List<Proof> premises = new ArrayList<>();
    if (oracle.kind() != OracleKind.OPERATOR && lemma != Lemma.LIPSCHITZ_CONVEX_BOUND)
      premises.add(context.setting.hypotheses().structure(oracle));
    premises.add(member.proof());
    OracleClass.Domain domain = membership.of().domain();
    boolean interval = domain == OracleClass.Domain.INTERVAL;
    if (interval || domain == OracleClass.Domain.NONNEGATIVE) premises.add(signs.of(low(), false));
    if (interval || domain == OracleClass.Domain.ORDERED)
      premises.add(signs.of(subtract(high(), low()), false));
    if (interval || domain == OracleClass.Domain.POSITIVE) premises.add(signs.of(high(), true));
    premises.addAll(List.of(more));
    return new Proof.Apply(lemma, points, List.copyOf(premises));
  }

  private static Instance nonnegative(Term term, Proof proof) {
    return new Instance(sign(term, false), proof);
  }

  private Term gap(Term x, Term y, Term g) {
    return subtract(subtract(Terms.apply(f, x), Terms.apply(f, y)), inner(g, subtract(x, y)));
  }

  private Term sector(Term d, Term e) {
    return inner(subtract(e, multiply(low(), d)), subtract(multiply(high(), d), e));
  }

  private static Term square(Term v) {
    return inner(v, v);
  }

  private Term contraction(Term d, Term e) {
    return subtract(multiply(power(high(), 2), square(d)), square(e));
  }

  /** A rule about one call. */
  Instance at(Ref ref) {
    Samples samples = context.samples;
    Term x = samples.point(ref);
    return switch (rule) {
      case "Indicator.value" ->
          new Instance(
              equal(Terms.ZERO, Terms.apply(f, x)),
              Lemma.INDICATOR_VALUE.at(x, member.proof(), samples.finite(ref)));
      case "LipschitzConvex.bound" ->
          nonnegative(
              subtract(power(low(), 2), square(samples.output(ref))),
              apply(Lemma.LIPSCHITZ_CONVEX_BOUND, List.of(), samples.member(ref)));
      default -> throw unknown();
    };
  }

  /** A rule about two calls. */
  Instance between(Ref i, Ref j) {
    Samples samples = context.samples;
    Term x = samples.point(i);
    Term y = samples.point(j);
    Term dx = subtract(x, y);
    return switch (rule) {
      case "Convex", "LipschitzConvex" ->
          nonnegative(
              gap(x, y, samples.output(j)),
              Lemma.CONVEX_RULE.at(x, samples.member(j), samples.finite(i)));
      case "StronglyConvex" ->
          nonnegative(
              subtract(gap(x, y, samples.output(j)), multiply(over(low(), TWO), square(dx))),
              Lemma.STRONGLY_CONVEX_RULE.at(
                  x, member.proof(), samples.member(j), samples.finite(i)));
      case "Indicator" ->
          nonnegative(
              inner(samples.output(j), subtract(y, x)),
              Lemma.INDICATOR_RULE.at(x, member.proof(), samples.member(j), samples.finite(i)));
      case "Monotone" ->
          nonnegative(
              inner(subtract(samples.output(i), samples.output(j)), dx),
              Lemma.MONOTONE_RULE.of(member.proof(), samples.member(i), samples.member(j)));
      case "StronglyMonotone" ->
          nonnegative(
              inner(
                  subtract(subtract(samples.output(i), samples.output(j)), multiply(low(), dx)),
                  dx),
              Lemma.STRONGLY_MONOTONE_RULE.of(
                  member.proof(), samples.member(i), samples.member(j)));
      default -> oracle.kind() == OracleKind.OPERATOR ? singleValued(x, y) : differentiable(x, y);
    };
  }

  private Instance singleValued(Term x, Term y) {
    Term dx = subtract(x, y);
    Term dg = subtract(derived(x), derived(y));
    List<Term> both = List.of(x, y);
    return switch (rule) {
      case "Lipschitz" -> nonnegative(contraction(dx, dg), apply(Lemma.LIPSCHITZ_RULE, both));
      case "Nonexpansive" ->
          nonnegative(subtract(square(dx), square(dg)), apply(Lemma.NONEXPANSIVE_RULE, both));
      case "Cocoercive" ->
          nonnegative(
              inner(subtract(dx, multiply(low(), dg)), dg), apply(Lemma.COCOERCIVE_RULE, both));
      default -> throw unknown();
    };
  }

  private Instance differentiable(Term x, Term y) {
    Term dx = subtract(x, y);
    Term dg = subtract(derived(x), derived(y));
    Term gap = gap(x, y, derived(y));
    Term rise = subtract(Terms.apply(f, x), Terms.apply(f, y));
    Term trapezoid = equal(gap(y, x, derived(x)), gap);
    List<Term> both = List.of(x, y);
    List<Term> one = List.of(x);
    return switch (rule) {
      case "Smooth" ->
          nonnegative(curvature(negate(high()), gap, dx, dg), apply(Lemma.SMOOTH_RULE, both));
      case "SmoothConvex" ->
          nonnegative(
              subtract(multiply(multiply(TWO, high()), gap), square(dg)),
              apply(Lemma.SMOOTH_CONVEX_RULE, both));
      case "SmoothStronglyConvex" ->
          nonnegative(
              curvature(low(), gap, dx, dg), apply(Lemma.SMOOTH_STRONGLY_CONVEX_RULE, both));
      case "SmoothStronglyConvex.values" ->
          new Instance(
              trapezoid,
              apply(
                  Lemma.SMOOTH_STRONGLY_CONVEX_VALUES, both, context.algebra.equal(low(), high())));
      case "Quadratic.values" -> new Instance(trapezoid, apply(Lemma.QUADRATIC_VALUES, both));
      case "SlopeRestricted" ->
          nonnegative(sector(dx, dg), apply(Lemma.SLOPE_RESTRICTED_RULE, both));
      case "SectorBounded" -> nonnegative(sector(dx, dg), apply(Lemma.SECTOR_BOUNDED_RULE, one));
      case "SectorBounded.below" ->
          nonnegative(
              subtract(multiply(TWO, gap), multiply(low(), square(dx))),
              apply(Lemma.SECTOR_BOUNDED_BELOW, one));
      case "SectorBounded.above" ->
          nonnegative(
              subtract(multiply(high(), square(dx)), multiply(TWO, gap)),
              apply(Lemma.SECTOR_BOUNDED_ABOVE, one));
      case "GradientDominated" ->
          nonnegative(
              subtract(square(derived(x)), multiply(multiply(TWO, low()), rise)),
              apply(Lemma.GRADIENT_DOMINATED_RULE, one));
      case "GradientDominated.minimum" ->
          nonnegative(rise, apply(Lemma.GRADIENT_DOMINATED_MINIMUM, one));
      default -> throw unknown();
    };
  }

  private Term curvature(Term m, Term gap, Term dx, Term dg) {
    return plus(
        subtract(multiply(multiply(TWO, subtract(high(), m)), gap), square(dg)),
        multiply(m, inner(subtract(multiply(TWO, dg), multiply(high(), dx)), dx)));
  }

  /** A quadratic's matrix on one combination of the differences from the first call. */
  Instance along(List<Ref> calls, Map<Integer, Scalar> combination) {
    if (!rule.equals("Quadratic")) throw unknown();
    Term y = context.samples.point(calls.get(0));
    Term z = y;
    Term g = derived(y);
    Proof proof = Lemma.SAME.at(g);
    for (Map.Entry<Integer, Scalar> entry : combination.entrySet()) {
      Term c = context.coefficient(entry.getValue());
      Term x = context.samples.point(calls.get(entry.getKey() + 1));
      z = plus(z, multiply(c, subtract(x, y)));
      g = plus(g, multiply(c, subtract(derived(x), derived(y))));
      proof =
          Lemma.QUADRATIC_STEP.at(
              List.of(c, x, y),
              context.setting.hypotheses().structure(oracle),
              member.proof(),
              proof);
    }
    return nonnegative(
        sector(subtract(z, y), subtract(g, derived(y))),
        apply(Lemma.QUADRATIC_RULE, List.of(y), proof));
  }

  /** A linear map's matrix on one combination of its inputs. */
  Instance on(Vec input) {
    boolean backward = rule.contains(".");
    Term map = backward ? context.setting.words().derived(oracle) : f;
    Term x = context.vector(input, map.sort().part(0));
    Term image = Terms.apply(map, x);
    Lemma lemma =
        switch (rule) {
          case "Norm" -> Lemma.NORM_RULE;
          case "Norm.adjoint" -> Lemma.NORM_ADJOINT;
          case "SingularValues" -> Lemma.SINGULAR_VALUES_RULE;
          case "SingularValues.adjoint" -> Lemma.SINGULAR_VALUES_ADJOINT;
          case "SingularValues.below" -> Lemma.SINGULAR_VALUES_BELOW;
          case "Symmetric" -> Lemma.SYMMETRIC_RULE;
          case "Skew" -> Lemma.SKEW_RULE;
          default -> throw unknown();
        };
    Term form =
        switch (lemma) {
          case SYMMETRIC_RULE -> sector(x, image);
          case SINGULAR_VALUES_BELOW ->
              subtract(square(image), multiply(power(low(), 2), square(x)));
          default -> contraction(x, image);
        };
    return nonnegative(form, apply(lemma, List.of(x)));
  }
}
