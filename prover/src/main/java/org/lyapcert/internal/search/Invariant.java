package org.lyapcert.internal.search;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.lyapcert.internal.encode.Frame;
import org.lyapcert.internal.family.Domain;
import org.lyapcert.internal.family.Polynomials;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Range;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Linear;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Term;
import org.lyapcert.internal.unroll.Combination;
import org.lyapcert.internal.unroll.Obligation;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.Step;

/**
 * How a claim A ≤ B turns into an invariant. Divided by {@code scale}, the claim has its initial
 * term with a weight that is constant, or that changes by {@code ratio} at each step.
 *
 * @param initial that initial term
 */
record Invariant(Scalar scale, Combination initial, Scalar ratio) {
  static final Invariant NONE = new Invariant(Rational.ONE, Combination.ZERO, Rational.ONE);

  /** Reads these off the claim on a run that reaches step k + 1. */
  static Invariant of(Run run) {
    Form claim = run.measure(Step.K);
    Map<String, Scalar> weights = new LinkedHashMap<>();
    Form rest = claim;
    for (Map.Entry<Ref, Expr> origin : run.ledger().origins().entrySet()) {
      Form form = run.ledger().forms().get(origin.getKey());
      if (origin.getValue().op() != Op.AT || form == null) continue;
      Optional<Term> mark =
          form.terms().keySet().stream()
              .filter(term -> Frame.refs(Form.of(term)).anyMatch(ref -> ref.step() != null))
              .findFirst();
      Scalar weight =
          mark.isEmpty() ? Rational.ZERO : rest.get(mark.get()).over(form.get(mark.get()));
      Linear.accumulate(weights, origin.getKey().toString(), weight.negate());
      rest = rest.plus(weight.negate(), form);
    }
    if (weights.isEmpty()) Linear.accumulate(weights, "1", claim.get(Term.ONE).negate());
    Scalar lead = weights.values().stream().findFirst().orElse(Rational.ONE);
    Scalar scale;
    try {
      scale =
          lead.substitute(name -> name.startsWith("power#") ? Rational.ONE : Scalar.symbol(name));
    } catch (ArithmeticException e) {
      scale = Rational.ZERO;
    }
    // A bound such as 1 - c^k or a plain constant is left as it is.
    if (scale.isZero()
        || !run.range().defined(scale.inverse())
        || !run.range().nonnegative(scale)
        || (weights.containsKey("1") && !scale.symbols().contains("k"))) scale = Rational.ONE;
    Scalar weight = lead.over(scale);
    Scalar ratio =
        weight.symbols().stream()
            .filter(name -> name.startsWith("power#"))
            .findFirst()
            .map(Scalar::symbol)
            .map(power -> run.coefficient(power, Step.K.plus(1)).over(power))
            .orElse(Rational.ONE);
    return new Invariant(scale, new Combination(weights).times(scale.inverse()), ratio);
  }

  /** The claim itself, as the quantity that must stay at most zero. */
  Combination claim() {
    return Combination.of(new Ref(Run.GOAL, Step.K).toString()).times(scale.inverse());
  }

  /** The user's potential, less the initial term. */
  Combination potential() {
    return Combination.of(new Ref(Run.POTENTIAL, Step.K).toString()).minus(initial);
  }

  /** Whether the claim compares with a plain number, and not with something at the start. */
  boolean isOpen() {
    return Set.of("1").containsAll(initial.terms().keySet());
  }

  /** The multiple of the invariant that cancels the initial term of an obligation. */
  Scalar weight(Obligation obligation, Run run) {
    String name = obligation.name();
    if (name.equals("step")) return ratio.pow(run.problem().period());
    int later = name.contains("+") ? Integer.parseInt(name.substring(name.indexOf('+') + 1)) : 0;
    return run.coefficient(scale, Step.K.plus(later)).times(ratio.pow(later));
  }

  /**
   * The same, with the sums of parameters that multiply the initial term left in it. Such a sum
   * comes from bounding V_0 term by term, and V itself is simpler without it.
   */
  Invariant unscaled(Range range) {
    Scalar kept = Rational.ONE;
    for (Map.Entry<Scalar, Integer> factor : Polynomials.factors(scale).entrySet()) {
      Scalar sum = factor.getKey();
      if (factor.getValue() > 0
          && sum.symbols().stream().allMatch(Domain::isParameter)
          && !sum.equals(Scalar.symbol(sum.symbols().get(0)))
          && range.positive(sum)) kept = kept.times(sum.pow(factor.getValue()));
    }
    return new Invariant(scale.over(kept), initial.times(kept), ratio);
  }
}
