package org.lyapcert.internal.verifier;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.classes.Rule;
import org.lyapcert.internal.kernel.Rejection;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.symbolic.Fact;
import org.lyapcert.internal.symbolic.Limits;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Term;
import org.lyapcert.internal.unroll.Call;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.Step;

/**
 * Checks a sampled oracle on every pair of steps of a self-similar run.
 *
 * <p>Its samples are the calls in the ledger, and Z^d·b for each d and each call b that repeats.
 * Moving both samples by Z only scales a rule, so it is enough that, for all d ≥ 0,
 *
 * <pre>rule(a, Z^d·b) = α + c^d·β + Σ ⟨pull_t(a), Z^d·b_t⟩ ≥ 0</pre>
 *
 * in either order. Below the horizon this is computed. The last sum is at most c^(d/2)·K, so from
 * the horizon on it cannot outweigh α, if the run shrinks, or c^d·β, if it grows. Those two are the
 * rule between one sample and the origin. docs/counterexamples.md shows why infinitely many such
 * samples belong to a member of the class.
 */
final class Orbits {
  static final int MAX_HORIZON = 1000;

  private final Run run;
  private final Instance instance;
  private final Scalar factor;
  private final int horizon;

  Orbits(Run run, Instance instance, Scalar factor, int horizon) {
    Rejection.unless(horizon >= 1, () -> "the horizon must be positive");
    Limits.check(horizon, MAX_HORIZON, "on the horizon of a spiral");
    this.run = run;
    this.instance = instance;
    this.factor = factor;
    this.horizon = horizon;
  }

  /** {@link Members} has checked the ledger's own calls; those from step {@code from} repeat. */
  void check(Oracle oracle, int from, int period) {
    List<PairRule> rules = pairRules(oracle);
    Map<Ref, Call> calls = run.ledger().calls();
    Map<Observation, Ref> samples = new LinkedHashMap<>();
    Map<Observation, Ref> repeating = new LinkedHashMap<>();
    calls.forEach(
        (ref, call) -> {
          Step step = ref.step();
          boolean repeats = step != null && step.offset() >= from;
          boolean copy =
              step != null
                  && step.offset() >= from + period
                  && calls.containsKey(new Ref(ref.label(), step.plus(-period)));
          if (!call.oracle().equals(oracle) || copy) return;
          Observation sample = Observation.of(call.sample(), instance);
          samples.putIfAbsent(sample, ref);
          if (repeats) repeating.putIfAbsent(sample, ref);
        });
    repeating.forEach(
        (b, second) -> {
          List<List<List<Scalar>>> orbit = orbit(b);
          samples.forEach(
              (a, first) -> {
                for (PairRule rule : rules) {
                  for (int place = 0; place < 2; place++)
                    pairs(
                        rule,
                        rule.half(place, a),
                        rule.half(1 - place, b).own(),
                        orbit,
                        "`" + first + "` and `" + second + "`");
                }
              });
        });
  }

  /** The rules between two samples, once all rules are known to survive a change of scale. */
  private List<PairRule> pairRules(Oracle oracle) {
    Supplier<String> needsMatrix =
        () ->
            "endless samples do not show that `"
                + oracle.name()
                + "` is in its class; it needs a matrix";
    List<PairRule> pairs = new ArrayList<>();
    for (Rule rule : run.oracles().rules(oracle)) {
      Fact fact;
      if (PairRule.applies(rule)) {
        PairRule pair = new PairRule(oracle, rule, instance);
        pairs.add(pair);
        fact = pair.fact();
        Rejection.unless(fact instanceof Fact.Inequality, needsMatrix);
      } else {
        Rejection.unless(rule.scope() == Rule.Scope.EACH, needsMatrix);
        fact = rule.fact().apply(List.of(Observation.unknown(oracle, "a")));
      }
      // One period on, a rule is c times what it was, plus this.
      int gain = fact.forms().get(0).get(Term.ONE).times(Rational.ONE.minus(factor)).signum();
      Rejection.unless(
          gain == 0 || (gain > 0 && fact instanceof Fact.Inequality),
          () -> "the rule " + rule.name() + " has a constant term, which does not scale");
    }
    Rejection.unless(
        !pairs.isEmpty() && (oracle.is(Trait.CONVEX) || oracle.is(Trait.SINGLE_VALUED)),
        needsMatrix);

    return pairs;
  }

  /** The vectors of Z^d·b, for d from 0 to the horizon. */
  private List<List<List<Scalar>>> orbit(Observation b) {
    List<List<List<Scalar>>> orbit = new ArrayList<>(List.of(b.vectors()));
    for (int d = 0; d < horizon; d++) orbit.add(orbit.get(d).stream().map(instance::next).toList());
    return orbit;
  }

  private void pairs(
      PairRule rule, PairRule.Half a, Scalar beta, List<List<List<Scalar>>> orbit, String names) {
    Scalar alpha = rule.constant().plus(a.own());
    Scalar power = Rational.ONE;
    for (int d = 0; d < horizon; d++, power = power.times(factor)) {
      int distance = d;
      Rejection.unless(
          alpha.plus(power.times(beta)).plus(rule.cross(a, orbit.get(d))).signum() >= 0,
          () -> names + " break their class at the distance " + distance);
    }
    int trend = factor.compare(Rational.ONE);
    if (trend == 0) {
      Rejection.unless(
          orbit.get(horizon).equals(orbit.get(0)), () -> "the cycle does not close at the horizon");
      return;
    }
    Rejection.unless(
        alpha.signum() >= 0 && beta.signum() >= 0,
        () -> "one of " + names + " breaks its class against the origin");
    Scalar dominant = trend < 0 ? alpha : power.times(beta);
    Rejection.unless(
        dominant.squared().compare(power.times(squaredBound(a.pull(), orbit.get(0)))) >= 0,
        () -> names + " are not shown to keep to their class past the horizon");
  }

  /**
   * K², where K bounds Σ ⟨p_t, U·b_t⟩ for every orthogonal U. The sum is the trace of U times Σ
   * b_t·p_tᵀ, whose nuclear norm is at most the root of its rank times its Frobenius norm.
   */
  private Scalar squaredBound(List<List<Scalar>> p, List<List<Scalar>> b) {
    Scalar sum = Rational.ZERO;
    for (int s = 0; s < p.size(); s++) {
      for (int t = 0; t < p.size(); t++)
        sum = sum.plus(instance.dot(p.get(s), p.get(t)).times(instance.dot(b.get(s), b.get(t))));
    }
    return sum.times(p.size());
  }
}
