package org.lyapcert.internal.lean;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LinkTest {
  private static final String DESCENT = "on_Gradient_Descent_fix_stepsize";

  /** Replays a project, and checks which theorems it has beside its own. */
  private static String links(String expected, LeanExport project) {
    Replay.of(project.files());
    String found =
        project.theorems().stream()
            .skip(1)
            .map(name -> name.replace("Lyapcert.Result.", ""))
            .collect(Collectors.joining(" "));
    assertEquals(expected, found);
    return project.files().getOrDefault("Result/Link.lean", "").replaceAll("\\s+", " ");
  }

  @ParameterizedTest
  @CsvSource({
    "gradient-descent-convex, on_Gradient_Descent_fix_stepsize gradient_method",
    "gradient-descent-strongly-convex, on_Gradient_Descent_fix_stepsize gradient_method_strong_convex",
    "gradient-descent-tight, on_Gradient_Descent_fix_stepsize gradient_method_strong_convex",
    "subgradient, on_subgradient_method subgradient_method_converge",
    "proximal-gradient, on_proximal_gradient_method proximal_gradient_method_converge",
    "nesterov-first, on_Nesterov_first_fix_stepsize Nesterov_first_fix_stepsize_converge",
    "nesterov-first-general, on_Nesterov_first Nesterov_first_converge",
    "nesterov-second, on_Nesterov_second_fix_stepsize Nesterov_second_fix_stepsize_converge",
    "nesterov-second-general, on_Nesterov_second Nesterov_second_convergence",
    "bcd-descent, on_BCD Sufficient_Descent1 Convergence_to_critpt",
    "bcd-subgradient-bound, on_BCD Ψ_subdiff_bound Convergence_to_critpt",
    "admm-descent, on_ADMM Φ_isdescending ADMM_convergence"
  })
  void derivesOptlibsTheorems(String name, String theorems) {
    links(theorems, Problems.export(Problems.example("theorems/" + name)));
  }

  @ParameterizedTest
  @CsvSource({
    "gradient-descent-convex, L, 2, a, 1/4, on_Gradient_Descent_fix_stepsize gradient_method",
    "gradient-descent-tight, L, 10, m, 1, on_Gradient_Descent_fix_stepsize gradient_method_strong_convex",
    "proximal-gradient, L, 1, t, 1, on_proximal_gradient_method proximal_gradient_method_converge",
    "subgradient, G, 3, a, 1/(k + 1), on_subgradient_method subgradient_method_converge",
    "bcd-descent, l, 1, gamma, 2, on_BCD Sufficient_Descent1 Convergence_to_critpt",
    "admm-descent, rho, 2, tau, 3/2, on_ADMM Φ_isdescending ADMM_convergence"
  })
  void linksNumericInstances(String name, String a, String x, String b, String y, String theorems) {
    String source = Problems.example("theorems/" + name);
    LeanExport project =
        y.contains("k")
            ? Problems.export(source.replace("sequence a where a > 0", "a = " + y), Map.of(a, x))
            : Problems.export(source, Map.of(a, x, b, y));
    assertTrue(links(theorems, project).contains("(tie₁ : "));
  }

  @Test
  void linksRatesAndFiniteHorizons() {
    String rate = Problems.example("gradient-descent");
    links(DESCENT + " gradient_method_strong_convex", Problems.export(rate));
    links(
        DESCENT + " gradient_method_strong_convex", Problems.export(rate, Map.of("alpha", "1/20")));
    links(DESCENT, Problems.export(Problems.example("gradient-descent-n-steps")));
    links("on_Nesterov_first_fix_stepsize", Problems.export(Problems.example("fista-n-steps")));
  }

  @Test
  void recognizesTheUpdateAndNotTheNames() {
    String source =
        """
        param alg where alg > 0
        space f
        function h on f: SmoothConvex(alg^2)
        minimizer x of h
        state E in f
        step
          slope = grad h(E)
          half = E - slope/(2*alg^2)
          next E = 2*half - E
        end
        potential 2*k*(h(E) - h(x))/alg^2 + |E - x|^2
        claim 2*k*(h(E) - h(x)) <= alg^2*initial(|x - E|^2)
        """;
    links(DESCENT + " gradient_method", Problems.export(source));
  }

  @Test
  void recognizesStatesInAnyOrderAndForm() {
    String source =
        Problems.example("theorems/nesterov-first")
            .replace("state x, xp", "state xp, x")
            .replace("x + (k - 1)/(k + 2)*(x - xp)", "((2*k + 1)*x - (k - 1)*xp)/(k + 2)");
    links(
        "on_Nesterov_first_fix_stepsize Nesterov_first_fix_stepsize_converge",
        Problems.export(source));
  }

  @Test
  void recognizesAProxThatIsWrittenAsAnArgmin() {
    String source =
        Problems.example("theorems/proximal-gradient")
            .replace("function h", "function r")
            .replace("f + h", "f + r")
            .replace("h(x", "r(x")
            .replace(
                "prox(t*h, x - t*grad f(x))",
                "argmin h: r(h) + <grad f(x), h - x> + |h - x|^2/(2*t)");
    links("on_proximal_gradient_method proximal_gradient_method_converge", Problems.export(source));
  }

  @Test
  void recognizesFistaWithAnExtrapolatedState() {
    String source =
        """
        param L where L > 0
        function f: SmoothConvex(L)
        function h: Convex
        minimizer xs of f + h
        state x, v
        start v = x
        step
          y = (k*x + 2*v)/(k + 2)
          xn = prox(h/L, y - grad f(y)/L)
          next x = xn
          next v = x + (k + 2)/2*(xn - x)
        end
        gap = f(x) + h(x) - f(xs) - h(xs)
        potential (k + 1)^2/(2*L)*gap + |v - xs|^2
        claim gap <= 2*L/(k + 1)^2*initial(|x - xs|^2) for k >= 1
        """;
    links(
        "on_Nesterov_first_fix_stepsize Nesterov_first_fix_stepsize_converge",
        Problems.export(source));
  }

  @Test
  void recognizesFistaWithTheReciprocalOfOptlibsWeight() {
    String source =
        """
        param L where L > 0
        sequence t where t >= 1 and next(t)^2 - next(t) <= t^2
        function f: SmoothConvex(L)
        function h: Convex
        minimizer xs of f + h
        state x, y
        start y = x
        start t = 1
        step
          xn = prox(h/L, y - grad f(y)/L)
          next x = xn
          next y = xn + (t - 1)/next(t)*(xn - x)
        end
        gap = f(x) + h(x) - f(xs) - h(xs)
        potential 2*t^2/L*next(gap) + |x + t*(xn - x) - xs|^2
        claim next(gap) <= L*initial(|x - xs|^2)/(2*t^2)
        """;
    links("on_Nesterov_first Nesterov_first_converge", Problems.export(source));
  }

  @Test
  void recognizesAdmmInScaledForm() {
    String source =
        Problems.example("theorems/admm-descent")
            .replaceAll(" \\+ <y, A.\\(u\\)>(.*) - b\\|", "$1 - b + y|")
            .replace("y + tau*rho*(", "y + tau*(")
            .replace("|y - ys|", "|rho*y - ys|");
    links("on_ADMM Φ_isdescending ADMM_convergence", Problems.export(source, Map.of("tau", "1")));
  }

  @Test
  void keepsAnAssumptionAtAllPointsClearOfTheStructuresNames() {
    String source =
        Problems.example("theorems/gradient-descent-convex")
            .replaceAll("\\bf\\b", "g")
            .replace("state x", "assume for all f: g(f) >= g(xs)\nstate x");
    assertTrue(links(DESCENT + " gradient_method", Problems.export(source)).contains("∀ f_1 : E,"));
  }

  @Test
  void derivesNothingFromAWeakerBound() {
    String source = Problems.example("theorems/gradient-descent-convex");
    links(DESCENT, Problems.export(source.replace("/(2*a*k) for", "/(a*k) for")));
  }

  @Test
  void derivesOptlibsBoundFromAStrongerOne() {
    String source = Problems.example("theorems/bcd-subgradient-bound");
    links(
        "on_BCD Ψ_subdiff_bound Convergence_to_critpt",
        Problems.export(source.replace("(2*gamma + 2)*l", "(2*gamma + 1)*l")));
  }

  @Test
  void linksBlocksWithTwoStepSizesInOneSpace() {
    String source =
        """
        function f: Arbitrary
        function g: Arbitrary
        function H on (X, X): Smooth(1)
        state x, y
        step
          xn = prox(f/2, x - grad[1] H(x, y)/2)
          next y = prox(g/3, y - grad[2] H(xn, y)/3)
          next x = xn
        end
        claim next(f(x) + g(y) + H(x, y)) <= f(x) + g(y) + H(x, y)
        """;
    assertFalse(links("on_BCD", Problems.export("space X\n" + source)).contains("{F : "));
  }

  @Test
  void saysThatOptlibsAdmmHasNoActiveConstraint() {
    LeanExport project = Problems.export(Problems.example("theorems/admm-descent"));
    assertTrue(project.remarks().get(3).contains("constraint is inactive"));
    assertTrue(
        project.files().get("Result/Link.lean").contains("-- optlib's ADMM extends OptProblem"));
  }

  @Test
  void statesEachExtraHypothesis() {
    LeanExport project = Problems.export(Problems.example("theorems/subgradient"));
    assertEquals(
        "subgradient_method_converge: optlib's statement, derived from this bound, with the extra"
            + " hypotheses: ConvexOn ℝ Set.univ f; IsMinOn f Set.univ xₘ; 0 < (alg.G : ℝ).",
        project.remarks().get(1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"heavy-ball", "inexact-gradient", "gradient-descent-sector", "projected-gradient"})
  void leavesOtherMethodsAndClassesAlone(String name) {
    links("", Problems.export(Problems.example(name)));
  }

  @Test
  void refusesAStepThatTheStructureRulesOut() {
    String source =
        """
        let t = 1/10
        function f: SmoothStronglyConvex(1, 10)
        function h: Convex
        minimizer xs of f + h
        state x
        step
          next x = prox(t*h, x - t*grad f(x))
        end
        rate of |x - xs|^2
        """;
    links("on_proximal_gradient_method", Problems.export(source));
    links("", Problems.export(source, Map.of("t", "3/20")));
  }
}
