package org.lyapcert.internal.outline;

import static java.util.Objects.requireNonNull;
import static org.lyapcert.internal.outline.Terms.K;
import static org.lyapcert.internal.outline.Terms.atMost;
import static org.lyapcert.internal.outline.Terms.forall;
import static org.lyapcert.internal.outline.Terms.implies;
import static org.lyapcert.internal.outline.Terms.lambda;
import static org.lyapcert.internal.outline.Terms.multiply;
import static org.lyapcert.internal.outline.Terms.power;
import static org.lyapcert.internal.outline.Terms.shift;
import static org.lyapcert.internal.outline.Terms.sign;
import static org.lyapcert.internal.outline.Terms.subtract;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.lyapcert.internal.outline.Hypotheses.Instance;
import org.lyapcert.internal.outline.Proof.Known;
import org.lyapcert.internal.outline.Term.Kind;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Goal;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.unroll.Induction;
import org.lyapcert.internal.verifier.Verified;

/** States each kind of goal, and derives it from the identities of one case. */
final class Branch {
  private static final Term START = Terms.natural(0);

  final List<Proof.Have> parts = new ArrayList<>();

  private final Setting setting;
  private final Verified verified;
  private final Goal goal;
  private final Verified.Case own;
  private final List<Known> conditions;
  private final List<Known> bounds;
  private final Induction induction;
  private final int period;
  private final Steps steps;
  private final Periods periods;

  Branch(
      Setting setting,
      Verified verified,
      Verified.Case own,
      List<Known> conditions,
      List<Known> bounds) {
    this.setting = setting;
    this.verified = verified;
    this.own = own;
    this.conditions = conditions;
    this.bounds = bounds;
    goal = verified.problem().goal();
    induction = own.induction();
    period = verified.problem().period();
    steps = new Steps(setting.names());
    periods = new Periods(period, steps);
  }

  Instance prove() {
    Instance result =
        switch (goal.kind()) {
          case RATE -> rate();
          case SUMMABLE -> summable();
          case MAXIMIZE -> once("bound", atMost(measure(START), coefficient(induction.value())));
          case CLAIM -> goal.moves() ? claim() : once("claim", inequality(START));
        };
    return new Instance(result.claim(), steps.close(List.of(), result.proof()));
  }

  private Term measure(Term step) {
    return setting.text().mean(goal.measure(), step);
  }

  private Term coefficient(Scalar value) {
    return setting.quantities().coefficient(value, START);
  }

  private Instance once(String name, Term claim) {
    return new Instance(claim, part(name, claim));
  }

  /** Adds an identity as a part, and proves the claim, for all k where the identity is so. */
  private Proof part(String name, Term claim) {
    Verified.Identity identity =
        own.identities().stream()
            .filter(i -> i.obligation().name().equals(name))
            .findFirst()
            .orElseThrow();
    boolean general = identity.run().window().now().relative();
    Term whole = claim;
    List<Known> given = Stream.concat(conditions.stream(), bounds.stream()).toList();
    for (int i = given.size() - 1; i >= 0; i--) whole = implies(given.get(i).claim(), whole);
    if (general) whole = forall(K, whole);
    String identifier = setting.names().fresh(name + "_holds");
    IdentityProof prover = new IdentityProof(setting, identity);
    parts.add(
        new Proof.Have(
            identifier,
            whole,
            prover.prove(whole, conditions.size()),
            "the identity `" + name + "`"));

    List<Proof> premises = given.stream().map(Known::proof).toList();
    if (!general || premises.isEmpty()) return new Proof.Use(identifier, List.of(), premises);
    return periods.always("part_", claim, new Proof.Use(identifier, List.of(K), premises));
  }

  private Term lyapunov(Term step) {
    return setting.quantities().lyapunov(requireNonNull(induction.lyapunov()), step);
  }

  private Term defineLyapunov() {
    Term v = setting.words().lyapunov();
    setting.hypotheses().define(v, "", lyapunov(K));
    return v;
  }

  private Instance rate() {
    Term v = defineLyapunov();
    Term factor = factor();
    Term e = lambda(K, measure(K));
    Proof nonnegative = nonnegative(factor);
    Term now = Terms.apply(v, K);
    Term initial = Terms.apply(v, START);
    Term claim = forall(K, atMost(measure(K), multiply(power(factor, K), initial)));
    Proof geometric =
        period > 1
            ? geometric(v, factor, nonnegative)
            : Lemma.GEOMETRIC.at(
                List.of(e, v, factor),
                nonnegative,
                part("measure", atMost(measure(K), now)),
                part("decrease", atMost(Terms.apply(v, shift(K, 1)), multiply(factor, now))));
    Induction.Constant constant = induction.constant();
    if (constant == null) return new Instance(claim, geometric);
    List<Term> squares =
        constant.distance().stream()
            .map(vector -> setting.quantities().vectors(vector, START))
            .map(vector -> Quantities.dot(vector, vector))
            .toList();
    Term bound =
        multiply(
            coefficient(constant.factor()),
            setting.text().means.overNoise(Terms.add(squares, Sort.REAL)));
    Proof first = steps.have("rate_", claim, geometric).proof();
    return new Instance(
        Terms.and(claim, forall(K, atMost(measure(K), multiply(power(factor, K), bound)))),
        Lemma.BOTH.of(
            first,
            Lemma.GEOMETRIC_CONSTANT.at(
                List.of(e, factor), nonnegative, first, part("constant", atMost(initial, bound)))));
  }

  private Proof geometric(Term v, Term factor, Proof nonnegative) {
    Term top = periods.phase(0);
    Term limit = multiply(power(factor, K), Terms.apply(v, START));
    IntFunction<Term> allowed = j -> multiply(power(factor, Terms.natural(j)), Terms.apply(v, top));
    Proof decrease =
        part("decrease", atMost(Terms.apply(v, periods.phase(period)), allowed.apply(period)));
    Proof always =
        periods.induct(
            lambda(K, atMost(Terms.apply(v, K), limit)),
            Lemma.GEOMETRIC_START.at(List.of(factor, Terms.apply(v, START))),
            before ->
                Lemma.GEOMETRIC_STEP.at(
                    List.of(top, Terms.natural(period)),
                    nonnegative,
                    Periods.at(decrease, K),
                    before));
    return periods.everyStep(
        lambda(K, atMost(measure(K), limit)),
        j -> {
          Proof measure =
              part(
                  Periods.named("measure", j), atMost(measure(periods.phase(j)), allowed.apply(j)));
          return Lemma.GEOMETRIC_STEP.at(
              List.of(top, Terms.natural(j)),
              nonnegative,
              Periods.at(measure, K),
              Periods.at(always, K));
        });
  }

  /** The factor, as the square of the rate where that is stated or rational. */
  private Term factor() {
    Expr stated = goal.limit();
    if (stated != null && verified.claimed() == null)
      return power(setting.text().term(stated, START), 2);
    if (induction.value() instanceof Rational r) {
      Rational rate = Rational.of(r.numerator().sqrt(), r.denominator().sqrt());
      if (rate.squared().equals(r)) return power(Terms.number(rate), 2);
    }
    return coefficient(induction.value());
  }

  private Proof nonnegative(Term factor) {
    if (factor.is(Kind.POWER)) return Lemma.SQUARE_NONNEG.at(factor.arg(0));
    Context context = new Context(setting, own.identities().get(0));
    Proof block = context.steps.close(List.of(), context.signs.of(factor, false));
    return steps.have("factor_", sign(factor, false), block).proof();
  }

  private Instance summable() {
    Term v = defineLyapunov();
    Term sum = setting.text().sum(goal.measure(), K);
    Term now = Terms.apply(v, K);
    if (period > 1)
      return new Instance(forall(K, atMost(sum, Terms.apply(v, START))), telescope(v, sum));
    return new Instance(
        forall(K, atMost(sum, Terms.apply(v, START))),
        Lemma.TELESCOPE.at(
            List.of(sum.arg(0), v),
            part("nonnegative", sign(now, false)),
            part("decrease", atMost(measure(K), subtract(now, Terms.apply(v, shift(K, 1)))))));
  }

  /** Over whole periods, the sum so far plus V does not grow. */
  private Proof telescope(Term v, Term sum) {
    Term total = lambda(K, Terms.plus(sum, Terms.apply(v, K)));
    Term atTop = total.at(periods.phase(0));
    Term initial = Terms.apply(v, START);
    Proof decrease = part("decrease", atMost(total.at(periods.phase(period)), atTop));
    Proof always =
        periods.induct(
            lambda(K, atMost(total.arg(1), initial)),
            Lemma.TELESCOPE_START.at(List.of(sum.arg(0), initial)),
            before -> Lemma.TRANSITIVE.of(Periods.at(decrease, K), before));
    return periods.everyStep(
        lambda(K, atMost(sum, initial)),
        j -> {
          Proof partial =
              part(
                  Periods.named("nonnegative", j),
                  atMost(sum.substitute(K, periods.phase(j)), atTop));
          return Lemma.TRANSITIVE.of(Periods.at(partial, K), Periods.at(always, K));
        });
  }

  private Term inequality(Term step) {
    return atMost(measure(step), setting.text().mean(requireNonNull(goal.limit()), step));
  }

  private Term invariant(Term step) {
    return atMost(lyapunov(step), Terms.ZERO);
  }

  private Instance claim() {
    int start = induction.start();
    int from = (Math.max(start, goal.from()) + period - 1) / period * period;
    Term general = lambda(K, inequality(shift(K, from)));
    Proof later;
    if (induction.lyapunov() == null) {
      later =
          period == 1
              ? part("claim", general.arg(1))
              : periods.everyStep(
                  general,
                  j ->
                      Periods.at(part(Periods.named("claim", j), general.at(periods.phase(j))), K));
    } else {

      Term held = lambda(K, invariant(shift(K, start)));
      Proof step = part("step", implies(held.at(periods.phase(0)), held.at(periods.phase(period))));
      Proof always = periods.induct(held, part("base", held.at(START)), step);
      Proof premise = periods.later(held, always, from - start);
      later =
          periods.everyStep(
              general,
              j -> {
                Term claim = implies(invariant(periods.phase(from)), general.at(periods.phase(j)));
                return Periods.at(part(Periods.named("claim", j), claim), K, premise);
              });
    }
    for (int n = from - 1; n >= goal.from(); n--) {
      later =
          Lemma.FIRST_AND_LATER.at(
              lambda(K, inequality(shift(K, n))),
              part("claim at " + n, inequality(Terms.natural(n))),
              later);
    }
    if (goal.from() == 0) return new Instance(forall(K, inequality(K)), later);
    Term first = Terms.natural(goal.from());
    return new Instance(
        forall(K, implies(atMost(first, K), inequality(K))),
        Lemma.FROM_STEP.at(List.of(lambda(K, inequality(K)), first), later));
  }
}
