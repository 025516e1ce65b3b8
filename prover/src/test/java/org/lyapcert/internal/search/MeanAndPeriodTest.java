package org.lyapcert.internal.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.lyapcert.internal.search.Outcome.Status.PROVED;
import static org.lyapcert.internal.search.Problems.between;
import static org.lyapcert.internal.search.Problems.is;
import static org.lyapcert.internal.search.Problems.parse;
import static org.lyapcert.internal.search.Problems.prove;

import org.junit.jupiter.api.Test;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.sdp.Approximation;
import org.lyapcert.internal.symbolic.Rational;

/** Rates and sums of methods whose steps take turns, or are chosen at random. */
class MeanAndPeriodTest {
  private static final String SCHEDULE =
      "minimizer xs of f; state x; step; next x = x - h[k mod %d]*grad f(x); end;";

  /** The verified least rate, without the search for instances. */
  private static Outcome least(String text) {
    Problem problem = parse(text);
    Options options = Options.defaults();
    NumericGoal goal = new NumericGoal(NumericGoal.run(problem, 1));
    RateSearch.Rate rate =
        new RateSearch(goal.program(), options.feasibility(problem), options)
            .least(Rational.ZERO, problem.field());
    return is(
        PROVED,
        new Attempt(problem, options)
            .proved(goal.readableProof(rate.solution(), rate.factor(), options)));
  }

  @Test
  void aRateOverAPeriodCountsSingleSteps() {
    Outcome outcome =
        prove(
            "let h = [1/20, 1/10, 1/8]; function f: SmoothStronglyConvex(1, 10);"
                + SCHEDULE.formatted(3)
                + "rate of |x - xs|^2");
    assertEquals(Math.cbrt(0.95 * 0.9 * 0.875), Approximation.of(outcome.upper()), 1.1e-6);
  }

  @Test
  void aSumOverAPeriodIsFinite() {
    is(
        PROVED,
        prove(
            "let h = [1/2, 3/2]; function f: SmoothConvex(1);"
                + SCHEDULE.formatted(2)
                + "summable |grad f(x)|^2"));
  }

  @Test
  void aRandomStepSizeHasTheMeanFactor() {
    String method =
        "function f: SmoothStronglyConvex(1, 10); minimizer xs of f; state x; step; random i in 1..2; next x = x - i/20*grad f(x); end;";
    String rho = "sqrt((0.95^2 + 0.9^2)/2)";
    between(rho, rho + " + 1e-6", least(method + "rate of expect(|x - xs|^2)").upper());
    between(rho, rho + " + 1e-6", least(method + "rate of expect(f(x) - f(xs))").upper());
  }

  @Test
  void aTableOfGradientsBeatsItsPublishedRate() {
    Outcome outcome =
        least(
            "function f[1..2]: SmoothStronglyConvex(1, 10); minimizer xs of f[1] + f[2]; state x, p[1..2]; step; random i in 1..2;"
                + "next x = x - (grad f[i](x) - grad f[i](p[i]) + sum(j in 1..2, grad f[j](p[j]))/2)/24;"
                + "for j in 1..2; next p[j] = if(j == i, x, p[j]); end; end; rate of expect(|x - xs|^2)");
    between("0.9", "sqrt(23/24)", outcome.upper());
  }
}
