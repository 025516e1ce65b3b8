package org.lyapcert.internal.outline;

import static org.lyapcert.internal.outline.Terms.forall;
import static org.lyapcert.internal.outline.Terms.lambda;
import static org.lyapcert.internal.outline.Terms.multiply;
import static org.lyapcert.internal.outline.Terms.plus;
import static org.lyapcert.internal.outline.Terms.sign;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.lyapcert.internal.outline.SignProofs.Signed;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;

/** Takes one mean off a claim: a combination of means is nonnegative if what they average is. */
final class Averaging {
  private final Context context;
  private final Term variable;
  private final Proof isMean;
  private Proof hasMean;
  private Term mean;
  private Term integrand;

  /**
   * Splits a quantity that is linear in the means over one variable.
   *
   * @param variable the choices, or the outcome of the noise
   */
  Averaging(Context context, Term variable, Term quantity) {
    this.context = context;
    this.variable = variable;
    Means means = context.setting.text().means;
    boolean noise = variable.equals(Moments.OUTCOME);
    isMean = noise ? context.setting.hypotheses().mean() : averageIsMean(means);
    Algebra algebra = context.algebra;
    Form rest = algebra.form(quantity);
    Map<Term, Scalar> weights = new LinkedHashMap<>();
    for (var entry : rest.terms().entrySet()) {
      Term leaf = context.equations.mean(algebra.monomial(entry.getKey()));
      if (leaf == null || means.isAverage(leaf) == noise) continue;
      weights.put(leaf, entry.getValue());
      rest = rest.minus(new Form(Map.of(entry.getKey(), entry.getValue())));
    }
    mean = algebra.term(rest);
    integrand = mean;
    hasMean = Lemma.MEAN_CONSTANT.at(mean, isMean);
    weights.forEach(
        (leaf, weight) -> {
          Term c = algebra.term(weight);
          Term function = leaf.arg(1);
          Proof integrable =
              noise
                  ? means.integrable(function, context.setting.hypotheses())
                  : Signed.of(Rational.ZERO, false).proof();
          hasMean = Lemma.MEAN_PLUS.at(List.of(c, function), isMean, hasMean, integrable);
          mean = plus(mean, multiply(c, leaf));
          integrand = plus(integrand, multiply(c, function.arg(1)));
        });
  }

  private Proof averageIsMean(Means means) {
    Proof weighs = Lemma.WEIGHTS_NONE.of();
    Term total = Terms.ZERO;
    List<Term> chances = means.chances();
    for (int i = chances.size() - 1; i >= 0; i--) {
      weighs = Lemma.WEIGHTS_MORE.of(context.signs.of(chances.get(i), false), weighs);
      total = plus(chances.get(i), total);
    }
    Term any =
        lambda(
            context.setting.words().binder("F", Sort.function(Sort.CHOICES, Sort.REAL)),
            sign(Terms.ZERO, false));
    return context
        .steps
        .have(
            "mean",
            Terms.holds(Predicate.MEAN, any, means.average(context.first)),
            Lemma.AVERAGE_MEAN.at(context.first, weighs, context.algebra.equal(total, Terms.ONE)))
        .proof();
  }

  /** The quantity as a combination of means. */
  Term mean() {
    return mean;
  }

  /** Its sign, given a way to prove the sign of what is averaged. */
  Signed nonnegative(Function<Term, Proof> pointwise) {
    Steps steps = context.steps;
    steps.open(List.of(variable));
    Proof block = steps.close(List.of(variable.name()), pointwise.apply(integrand));
    Proof surely =
        steps
            .have(
                "surely",
                forall(variable, sign(integrand, false)),
                block,
                "before the mean is taken")
            .proof();
    return new Signed(
        mean,
        steps.have("s", sign(mean, false), Lemma.MEAN_NONNEG.of(isMean, hasMean, surely)).proof(),
        false);
  }
}
