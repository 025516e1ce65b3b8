package org.lyapcert.internal.outline;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.lyapcert.internal.classes.OracleClass;

/**
 * The lemmas that proofs apply. Each target proves them, in exactly these shapes.
 *
 * <p>The names before the colon are the explicit arguments, in order, and the premises follow them.
 * Every other variable is implicit: the premises or the conclusion determine it. The abbreviations,
 * all with INNER and never NORM_SQUARED, so that they unfold block by block on a product:
 *
 * <pre>{@code
 * gap(x, y, g) = f x - f y - <g, x - y>
 * UP_TO(j) = for all i k, i <= j -> P (n * k + i)
 * JENSEN(s, v, a) = 0 <= s, and for some p: D p, v = s p and s * f p <= a
 * MEAN(F, a) = I F and E F = a
 * WEIGHS(p, s) = the weights p are nonnegative, and add up to s
 *
 * }</pre>
 */
public final class Lemma {
  private static final Map<String, Lemma> ALL = new LinkedHashMap<>();

  // Logic.
  public static final Lemma BOTH = add("both", ": P -> Q -> P and Q");
  public static final Lemma LEFT_HALF = add("left_half", ": P and Q -> P");
  public static final Lemma RIGHT_HALF = add("right_half", ": P and Q -> Q");
  public static final Lemma SAME = add("same", "a: a = a");
  public static final Lemma FLIP = add("flip", ": a = b -> b = a");
  public static final Lemma CHAIN = add("chain", ": a = b -> b = c -> a = c");
  public static final Lemma CONGRUENT = add("congruent", "F: a = b -> F a = F b");
  public static final Lemma SAME_PAIR = add("same_pair", ": a = c -> b = d -> (a, b) = (c, d)");
  public static final Lemma SAME_FIRST = add("same_first", ": a = b -> first a = first b");
  public static final Lemma SAME_SECOND = add("same_second", ": a = b -> second a = second b");
  public static final Lemma SAME_DOMAIN = add("same_domain", "D: a = b -> D b -> D a");
  public static final Lemma ANYWHERE = add("anywhere", "x: Everywhere x");

  // Signs.
  public static final Lemma ADD_NONNEG = add("add_nonneg", ": 0 <= a -> 0 <= b -> 0 <= a + b");
  public static final Lemma ADD_POS_LEFT = add("add_pos_left", ": 0 < a -> 0 <= b -> 0 < a + b");
  public static final Lemma ADD_POS_RIGHT = add("add_pos_right", ": 0 <= a -> 0 < b -> 0 < a + b");
  public static final Lemma MUL_NONNEG = add("mul_nonneg", ": 0 <= a -> 0 <= b -> 0 <= a * b");
  public static final Lemma MUL_POS = add("mul_pos", ": 0 < a -> 0 < b -> 0 < a * b");
  public static final Lemma QUOTIENT_NONNEG =
      add("quotient_nonneg", ": c * b = a -> 0 <= a -> 0 < b -> 0 <= c");
  public static final Lemma QUOTIENT_POS =
      add("quotient_pos", ": c * b = a -> 0 < a -> 0 < b -> 0 < c");
  public static final Lemma SQUARE_NONNEG = add("square_nonneg", "a: 0 <= a ^ 2");
  public static final Lemma NORM_NONNEG = add("norm_nonneg", "v: 0 <= |v|^2");
  public static final Lemma STEP_NONNEG = add("step_nonneg", "k: 0 <= real k");
  public static final Lemma POWER_NONNEG = add("power_nonneg", "n: 0 <= a -> 0 <= a ^ n");
  public static final Lemma POWER_POS = add("power_pos", "n: 0 < a -> 0 < a ^ n");
  public static final Lemma WEAKEN = add("weaken", ": a < b -> a <= b");
  public static final Lemma EQUAL_NONNEG = add("equal_nonneg", ": a = b -> 0 <= b -> 0 <= a");
  public static final Lemma EQUAL_POS = add("equal_pos", ": a = b -> 0 < b -> 0 < a");
  public static final Lemma EXCESS_NONNEG = add("excess_nonneg", ": a <= b -> 0 <= b - a");
  public static final Lemma EXCESS_POS = add("excess_pos", ": a < b -> 0 < b - a");
  public static final Lemma EXCESS_ZERO = add("excess_zero", ": a = b -> 0 <= b - a");
  public static final Lemma FACTOR_NONZERO =
      add("factor_nonzero", ": a = p * q -> 0 < a -> p <> 0");
  public static final Lemma WEIGHTED_EQUALITY =
      add("weighted_equality", "w: a = b -> 0 <= w * (b - a)");
  public static final Lemma WEIGHTED_EQUATION =
      add("weighted_equation", "w: u = v -> 0 <= <v - u, w>");
  public static final Lemma CONCLUDE = add("conclude", ": b - a = s -> 0 <= s -> a <= b");
  public static final Lemma TRANSITIVE = add("transitive", ": a <= b -> b <= c -> a <= c");
  public static final Lemma SCHWARZ =
      add(
          "schwarz",
          "u w e: 0 <= c -> 0 <= c ^ 2 * |u|^2 - |e|^2 -> 0 <= c * (|u|^2 + |w|^2) - 2 * <e, w>");
  public static final Lemma CONCLUDE_STRICT = add("conclude_strict", ": 0 < b - a -> a < b");
  public static final Lemma CANCEL_FACTOR =
      add("cancel_factor", ": (a - b) * d = 0 -> 0 < d -> a = b");

  // What is not a ring operation.
  public static final Lemma DIVIDE_EQ = add("divide_eq", "a: b * c = 1 -> a / b = c * a");
  public static final Lemma ROOT_POS = add("root_pos", ": sqrt a = s -> 0 < a -> 0 < s");
  public static final Lemma ROOT_NONNEG = add("root_nonneg", ": sqrt a = s -> 0 <= s");
  public static final Lemma ROOT_SQUARE_WEAK =
      add("root_square_weak", ": sqrt a = s -> 0 <= a -> s ^ 2 = a");
  public static final Lemma ROOT_SQUARE = add("root_square", ": sqrt a = s -> 0 < a -> s ^ 2 = a");
  public static final Lemma ROOT_EQ = add("root_eq", ": c ^ 2 = a -> 0 <= c -> sqrt a = c");
  public static final Lemma ABS_POS = add("abs_pos", ": 0 <= a - - a -> abs a = a");
  public static final Lemma ABS_NEG = add("abs_neg", ": 0 <= - a - a -> abs a = - a");
  public static final Lemma MAX_IS_LEFT = add("max_is_left", ": 0 <= a - b -> max a b = a");
  public static final Lemma MAX_IS_RIGHT = add("max_is_right", ": 0 <= b - a -> max a b = b");
  public static final Lemma MIN_IS_LEFT = add("min_is_left", ": 0 <= b - a -> min a b = a");
  public static final Lemma MIN_IS_RIGHT = add("min_is_right", ": 0 <= a - b -> min a b = b");
  public static final Lemma MAX_ABOVE_LEFT =
      add("max_above_left", "b: 0 <= a - c -> 0 <= max a b - c");
  public static final Lemma MAX_ABOVE_RIGHT =
      add("max_above_right", "a: 0 <= b - c -> 0 <= max a b - c");
  public static final Lemma MIN_BELOW_LEFT =
      add("min_below_left", "b: 0 <= c - a -> 0 <= c - min a b");
  public static final Lemma MIN_BELOW_RIGHT =
      add("min_below_right", "a: 0 <= c - b -> 0 <= c - min a b");
  public static final Lemma SUM_ZERO = add("sum_zero", "F: sum F 0 = 0, of reals");
  public static final Lemma SUM_NEXT =
      add("sum_next", "F k: sum F (k + 1) = sum F k + F k, of reals");
  public static final Lemma SUM_NONNEG =
      add("sum_nonneg", "F k: (for all i, 0 <= F i) -> 0 <= sum F k");
  public static final Lemma SUM_POS =
      add("sum_pos", "F k: (for all i, 0 < F i) -> 0 < sum F (k + 1)");
  public static final Lemma VECTOR_SUM_ZERO = add("vector_sum_zero", "F: sum F 0 = 0, of vectors");
  public static final Lemma VECTOR_SUM_NEXT =
      add("vector_sum_next", "F k: sum F (k + 1) = sum F k + F k, of vectors");
  public static final Lemma MODULO =
      add("modulo", ": a = b + c * (p - q) -> p = q -> a = b, of reals");
  public static final Lemma VECTOR_MODULO =
      add("vector_modulo", ": a = b + c (p - q) -> p = q -> a = b, of vectors");

  // Linear maps.
  public static final Lemma ADJOINT_LINEAR =
      add("adjoint_linear", ": IsLinear A A' -> IsLinear A' A");
  public static final Lemma ADJOINT_RULE =
      add("adjoint_rule", "u v: IsLinear A A' -> <u, A' v> = <A u, v>");
  public static final Lemma IMAGE_ZERO = add("image_zero", ": IsLinear A A' -> A 0 = 0");
  public static final Lemma IMAGE_ADD =
      add("image_add", ": IsLinear A A' -> A u = a -> A v = b -> A (u + v) = a + b");
  public static final Lemma IMAGE_SCALE =
      add("image_scale", "c: IsLinear A A' -> A u = a -> A (c u) = c a");
  public static final Lemma SYMMETRIC_ADJOINT =
      add("symmetric_adjoint", "x: IsSymmetric m L A A' -> A' x = A x");
  public static final Lemma SKEW_ADJOINT = add("skew_adjoint", "x: IsSkew L A A' -> A' x = - A x");

  // Convex functions.
  public static final Lemma GRADIENT_SUBGRADIENT =
      add(
          "gradient_subgradient",
          "x: IsGradient f f' -> IsConvex Everywhere f -> IsSubgradient Everywhere f x (f' x)");
  public static final Lemma SUBGRADIENT_DOMAIN =
      add("subgradient_domain", ": IsSubgradient D f x g -> D x");
  public static final Lemma CONVEX_DOMAIN =
      add(
          "convex_domain",
          ": IsConvex D f -> D x -> D y -> 0 <= t -> 0 <= 1 - t -> D (t x + (1 - t) y)");
  public static final Lemma JENSEN_FIRST =
      add("jensen_first", "D f x: 0 <= w -> D x -> JENSEN(w, w x, w * f x)");
  public static final Lemma JENSEN_MORE =
      add(
          "jensen_more",
          ": IsConvex D f -> JENSEN(s, v, a) -> 0 <= w -> D x -> JENSEN(s + w, v + w x, a + w * f x)");
  public static final Lemma JENSEN_RULE =
      add("jensen_rule", ": JENSEN(s, v, a) -> v = s y -> 0 <= a - s * f y");
  public static final Lemma CONVEX_RULE =
      add("convex_rule", "x: IsSubgradient D f y g -> D x -> 0 <= gap(x, y, g)");

  // Operators.
  public static final Lemma IN_GRAPH = add("in_graph", "B x: Graph B x (B x)");
  public static final Lemma GRAPH_VALUE = add("graph_value", ": Graph B x g -> B x = g");

  // Implicit steps.
  public static final Lemma RESOLVENT_VALUE =
      add("resolvent_value", ": IsResolvent B t v p -> 0 < t -> B p ((1 / t) (v - p))");
  public static final Lemma PROX_DOMAIN = add("prox_domain", ": IsProx D f t v p -> D p");
  public static final Lemma PROX_MINIMAL =
      add(
          "prox_minimal",
          "u: IsProx D f t v p -> D u -> t * f p + |p - v|^2 / 2 <= t * f u + |u - v|^2 / 2");
  public static final Lemma PROX_SUBGRADIENT =
      add(
          "prox_subgradient",
          ": IsProx D f t v p -> IsConvex D f -> 0 < t -> IsSubgradient D f p ((1 / t) (v - p))");
  public static final Lemma PROX_GRADIENT =
      add(
          "prox_gradient",
          ": IsProx Everywhere f t v p -> IsGradient f f' -> 0 < t -> f' p = (1 / t) (v - p)");
  public static final Lemma ARGMIN_DOMAIN = add("argmin_domain", ": IsArgmin D F p -> D p");
  public static final Lemma ARGMIN_MINIMAL =
      add("argmin_minimal", "u: IsArgmin D F p -> D u -> F p <= F u");
  public static final Lemma ARGMIN_STATIONARY =
      add("argmin_stationary", ": IsArgmin Everywhere F p -> IsGradientAt F p g -> 0 = g");
  public static final Lemma ARGMIN_SUBGRADIENT =
      add(
          "argmin_subgradient",
          "w: IsArgmin D F p -> IsConvex D f -> 0 < w -> IsGradientAt (u => F u - w * f u) p g -> IsSubgradient D f p ((1 / w) (- g))");
  public static final Lemma GRADIENT_OF_QUADRATIC =
      add(
          "gradient_of_quadratic",
          "F p g: (for all t d, F (p + t d) = F p + t * <g, d> + t ^ 2 * (F (p + d) - F p - <g, d>)) -> IsGradientAt F p g");
  public static final Lemma GRADIENT_OF_SUM =
      add(
          "gradient_of_sum",
          "F G w: IsGradientAt (u => F u - w * G u) p g -> IsGradientAt G p h -> IsGradientAt F p (g + w h)");
  public static final Lemma GRADIENT_AT_POINT =
      add("gradient_at_point", "x: IsGradient f f' -> IsGradientAt f x (f' x)");
  public static final Lemma GRADIENT_IN_FIRST =
      add(
          "gradient_in_first",
          "x y: IsGradient f f' -> IsGradientAt (u => f (u, y)) x (first (f' (x, y)))");
  public static final Lemma GRADIENT_IN_SECOND =
      add(
          "gradient_in_second",
          "x y: IsGradient f f' -> IsGradientAt (u => f (x, u)) y (second (f' (x, y)))");

  // From one step to all.
  public static final Lemma BY_INDUCTION =
      add("by_induction", "P: P 0 -> (for all k, P k -> P (k + 1)) -> for all k, P k");
  public static final Lemma FIRST_AND_LATER =
      add("first_and_later", "P: P 0 -> (for all k, P (k + 1)) -> for all k, P k");
  public static final Lemma FROM_STEP =
      add("from_step", "P j: (for all k, P (k + j)) -> for all k, j <= k -> P k");
  public static final Lemma GEOMETRIC =
      add(
          "geometric",
          "E V r: 0 <= r -> (for all k, E k <= V k) -> (for all k, V (k + 1) <= r * V k) -> for all k, E k <= r ^ k * V 0");
  public static final Lemma GEOMETRIC_CONSTANT =
      add(
          "geometric_constant",
          "E r: 0 <= r -> (for all k, E k <= r ^ k * a) -> a <= b -> for all k, E k <= r ^ k * b");
  public static final Lemma TELESCOPE =
      add(
          "telescope",
          "E V: (for all k, 0 <= V k) -> (for all k, E k <= V k - V (k + 1)) -> for all k, sum E k <= V 0");

  // From one period of n steps to all.
  public static final Lemma BY_PERIODS =
      add(
          "by_periods",
          "P n: P 0 -> (for all k, P (n * k) -> P (n * k + n)) -> for all k, P (n * k)");
  public static final Lemma LATER_PERIOD =
      add("later_period", "P n: (for all k, P (n * k)) -> for all k, P (n * k + n)");
  public static final Lemma FIRST_PHASE =
      add("first_phase", "P n: (for all k, P (n * k)) -> UP_TO(0)");
  public static final Lemma NEXT_PHASE =
      add("next_phase", ": UP_TO(j) -> (for all k, P (n * k + (j + 1))) -> UP_TO(j + 1)");
  public static final Lemma ALL_PHASES =
      add("all_phases", ": UP_TO(j) with n = j + 1 -> for all k, P k");
  public static final Lemma GEOMETRIC_START = add("geometric_start", "r a: a <= r ^ 0 * a");
  public static final Lemma GEOMETRIC_STEP =
      add(
          "geometric_step",
          "k j: 0 <= r -> a <= r ^ j * b -> b <= r ^ k * c -> a <= r ^ (k + j) * c");
  public static final Lemma TELESCOPE_START = add("telescope_start", "F a: sum F 0 + a <= a");

  // Means.
  public static final Lemma MEAN_CONSTANT =
      add("mean_constant", "c: IsMean I E -> MEAN(w => c, c)");
  public static final Lemma MEAN_PLUS =
      add(
          "mean_plus",
          "c G: IsMean I E -> MEAN(F, a) -> I G -> MEAN(w => F w + c * G w, a + c * E G)");
  public static final Lemma MEAN_NONNEG =
      add("mean_nonneg", ": IsMean I E -> MEAN(F, a) -> (for all w, 0 <= F w) -> 0 <= a");
  public static final Lemma WEIGHTS_NONE = add("weights_none", ": WEIGHS(no_weight, 0)");
  public static final Lemma WEIGHTS_MORE =
      add("weights_more", ": 0 <= q -> WEIGHS(p, s) -> WEIGHS(weight q p, q + s)");
  public static final Lemma AVERAGE_MEAN =
      add("average_mean", "k: WEIGHS(p, s) -> s = 1 -> IsMean (F => 0 <= 0) (average p k)");
  public static final Lemma AVERAGE_ZERO = add("average_zero", "p F: average p 0 F = F no_choice");
  public static final Lemma AVERAGE_NEXT =
      add(
          "average_next",
          "p k F: average p (k + 1) F = average p k (h => p1 * F (chose 1 h) + (... + 0))");

  static {
    for (OracleClass of : OracleClass.all())
      ClassRules.lemmas(of).forEach((name, statement) -> add(name, statement));
  }

  private final String identifier;
  private final String statement;

  private Lemma(String identifier, String statement) {
    this.identifier = identifier;
    this.statement = statement;
  }

  private static Lemma add(String identifier, String statement) {
    return ALL.computeIfAbsent(identifier, name -> new Lemma(name, statement));
  }

  /** These lemmas, and those of the classes, whose shapes {@link ClassRules} gives. */
  public static Lemma[] values() {
    return ALL.values().toArray(Lemma[]::new);
  }

  static Lemma valueOf(String name) {
    return requireNonNull(ALL.get(name.toLowerCase(Locale.ROOT)), name);
  }

  public String name() {
    return identifier;
  }

  /** A name for it that no variable or step of an outline takes. */
  public String identifier() {
    return identifier;
  }

  public String statement() {
    return statement;
  }

  /** This lemma, which has no explicit argument, on its premises. */
  public Proof of(Proof... premises) {
    return at(List.of(), premises);
  }

  public Proof at(Term argument, Proof... premises) {
    return at(List.of(argument), premises);
  }

  public Proof at(List<Term> arguments, Proof... premises) {
    return new Proof.Apply(this, arguments, List.of(premises));
  }
}
