package org.lyapcert.internal.unroll;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Limits;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Term;

/**
 * The tree of a run's random choices. What a step computes is computed in every branch, and is
 * independent of the branch that is taken, so the mean of a later quantity is a weighted sum.
 */
public final class Outcomes {
  private final List<Scalar> chances;

  Outcomes(Problem problem) {
    this.chances = problem.chances();
  }

  /** Each way to complete a step's choices to so many, with its probability. */
  public Map<Step, Scalar> of(Step step, int choices) {
    Map<Step, Scalar> outcomes = Map.of(step, Rational.ONE);
    for (int made = step.path().size(); chances.size() > 1 && made < choices; made++) {
      Limits.check(
          (long) outcomes.size() * chances.size(),
          Limits.OUTCOMES,
          "outcomes of the random choices");
      Map<Step, Scalar> longer = new LinkedHashMap<>();
      outcomes.forEach(
          (known, p) -> {
            for (int b = 0; b < chances.size(); b++)
              longer.put(known.then(List.of(b)), p.times(chances.get(b)));
          });
      outcomes = longer;
    }
    return outcomes;
  }

  /** The outcomes that decide some expressions at a step. */
  public Map<Step, Scalar> of(Step step, List<Expr> written) {
    if (chances.size() == 1) return of(step, 0);
    boolean moves = written.stream().anyMatch(Expr::moves);
    for (Expr e : written) {
      if (moves && e.hasFixedChoices())
        throw new InputException(
            e.position(),
            "with a random choice, this cannot speak of both step k and a fixed step after the start",
            "put `at` outside an `expect` of its own");
    }
    return of(
        moves ? step : Step.ZERO,
        written.stream().mapToInt(e -> e.choices(step.offset())).max().orElse(0));
  }

  public static Form mean(Map<Step, Scalar> outcomes, Function<Step, Form> value) {
    if (outcomes.size() == 1) return value.apply(outcomes.keySet().iterator().next());
    Map<Term, Scalar> sum = new LinkedHashMap<>();
    outcomes.forEach((step, p) -> value.apply(step).addTo(sum, p));
    return new Form(sum);
  }

  /** The argument of a choice that a step takes. */
  Expr taken(Expr choice, Step step) {
    int branch = chances.size() == 1 ? 0 : step.path().get(step.offset());
    return choice.arg(branch * choice.args().size() / chances.size());
  }
}
