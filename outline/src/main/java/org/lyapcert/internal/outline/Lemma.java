package org.lyapcert.internal.outline;

import java.util.List;
import java.util.Locale;

/**
 * The lemmas that proofs apply. Each target proves them, in exactly these shapes.
 *
 * <p>The names before the colon are the explicit arguments, in order, and the premises follow them.
 * Every other variable is implicit: the premises or the conclusion determine it. The abbreviations,
 * all with INNER and never NORM_SQUARED, so that they unfold block by block on a product:
 *
 * <pre>{@code
 * gap(x, y, g)  = f x - f y - <g, x - y>
 * sector(d, e)  = <e - m d, L d - e>
 * dx, dg        = x - y, f' x - f' y
 * curvature(m)  = 2 * (L - m) * gap(x, y, f' y) - <dg, dg> + m * <2 dg - L dx, dx>
 * INTERVAL      = 0 <= m -> 0 <= L - m -> 0 < L
 * }</pre>
 */
public enum Lemma {
  // Logic.
  BOTH(": P -> Q -> P and Q"),
  SAME("a: a = a"),
  FLIP(": a = b -> b = a"),
  CHAIN(": a = b -> b = c -> a = c"),
  CONGRUENT("F: a = b -> F a = F b"),
  SAME_PAIR(": a = c -> b = d -> (a, b) = (c, d)"),
  SAME_FIRST(": a = b -> first a = first b"),
  SAME_SECOND(": a = b -> second a = second b"),
  SAME_DOMAIN("D: a = b -> D b -> D a"),
  ANYWHERE("x: Everywhere x"),

  // Signs.
  ADD_NONNEG(": 0 <= a -> 0 <= b -> 0 <= a + b"),
  ADD_POS_LEFT(": 0 < a -> 0 <= b -> 0 < a + b"),
  ADD_POS_RIGHT(": 0 <= a -> 0 < b -> 0 < a + b"),
  MUL_NONNEG(": 0 <= a -> 0 <= b -> 0 <= a * b"),
  MUL_POS(": 0 < a -> 0 < b -> 0 < a * b"),
  QUOTIENT_NONNEG(": c * b = a -> 0 <= a -> 0 < b -> 0 <= c"),
  QUOTIENT_POS(": c * b = a -> 0 < a -> 0 < b -> 0 < c"),
  SQUARE_NONNEG("a: 0 <= a ^ 2"),
  NORM_NONNEG("v: 0 <= |v|^2"),
  STEP_NONNEG("k: 0 <= real k"),
  POWER_NONNEG("n: 0 <= a -> 0 <= a ^ n"),
  POWER_POS("n: 0 < a -> 0 < a ^ n"),
  WEAKEN(": a < b -> a <= b"),
  EQUAL_NONNEG(": a = b -> 0 <= b -> 0 <= a"),
  EQUAL_POS(": a = b -> 0 < b -> 0 < a"),
  EXCESS_NONNEG(": a <= b -> 0 <= b - a"),
  EXCESS_POS(": a < b -> 0 < b - a"),
  EXCESS_ZERO(": a = b -> 0 <= b - a"),
  FACTOR_NONZERO(": a = p * q -> 0 < a -> p <> 0"),
  WEIGHTED_EQUALITY("w: a = b -> 0 <= w * (b - a)"),
  WEIGHTED_EQUATION("w: u = v -> 0 <= <v - u, w>"),
  CONCLUDE(": b - a = s -> 0 <= s -> a <= b"),

  // What is not a ring operation.
  DIVIDE_EQ("a: b * c = 1 -> a / b = c * a"),
  ROOT_POS(": sqrt a = s -> 0 < a -> 0 < s"),
  ROOT_SQUARE(": sqrt a = s -> 0 < a -> s ^ 2 = a"),
  ROOT_EQ(": c ^ 2 = a -> 0 <= c -> sqrt a = c"),
  ABS_POS(": 0 <= a - - a -> abs a = a"),
  ABS_NEG(": 0 <= - a - a -> abs a = - a"),
  MAX_IS_LEFT(": 0 <= a - b -> max a b = a"),
  MAX_IS_RIGHT(": 0 <= b - a -> max a b = b"),
  MIN_IS_LEFT(": 0 <= b - a -> min a b = a"),
  MIN_IS_RIGHT(": 0 <= a - b -> min a b = b"),
  MAX_ABOVE_LEFT("b: 0 <= a - c -> 0 <= max a b - c"),
  MAX_ABOVE_RIGHT("a: 0 <= b - c -> 0 <= max a b - c"),
  MIN_BELOW_LEFT("b: 0 <= c - a -> 0 <= c - min a b"),
  MIN_BELOW_RIGHT("a: 0 <= c - b -> 0 <= c - min a b"),
  SUM_ZERO("F: sum F 0 = 0, of reals"),
  SUM_NEXT("F k: sum F (k + 1) = sum F k + F k, of reals"),
  VECTOR_SUM_ZERO("F: sum F 0 = 0, of vectors"),
  VECTOR_SUM_NEXT("F k: sum F (k + 1) = sum F k + F k, of vectors"),
  MODULO(": a = b + c * (p - q) -> p = q -> a = b, of reals"),
  VECTOR_MODULO(": a = b + c (p - q) -> p = q -> a = b, of vectors"),

  // Linear maps.
  ADJOINT_LINEAR(": IsLinear A A' -> IsLinear A' A"),
  ADJOINT_RULE("u v: IsLinear A A' -> <u, A' v> = <A u, v>"),
  IMAGE_ZERO(": IsLinear A A' -> A 0 = 0"),
  IMAGE_ADD(": IsLinear A A' -> A u = a -> A v = b -> A (u + v) = a + b"),
  IMAGE_SCALE("c: IsLinear A A' -> A u = a -> A (c u) = c a"),
  SYMMETRIC_ADJOINT("x: IsSymmetric m L A A' -> A' x = A x"),
  SKEW_ADJOINT("x: IsSkew L A A' -> A' x = - A x"),
  NORM_RULE("x: IsLinear A A' -> HasNorm s A A' -> 0 <= s -> 0 <= s ^ 2 * <x, x> - <A x, A x>"),
  NORM_ADJOINT(
      "x: IsLinear A A' -> HasNorm s A A' -> 0 <= s -> 0 <= s ^ 2 * <x, x> - <A' x, A' x>"),
  SINGULAR_VALUES_RULE(
      "x: IsLinear A A' -> HasSingularValues m L A A' -> INTERVAL -> 0 <= L ^ 2 * <x, x> - <A x, A x>"),
  SINGULAR_VALUES_ADJOINT(
      "x: IsLinear A A' -> HasSingularValues m L A A' -> INTERVAL -> 0 <= L ^ 2 * <x, x> - <A' x, A' x>"),
  SINGULAR_VALUES_BELOW(
      "x: IsLinear A A' -> HasSingularValues m L A A' -> INTERVAL -> 0 <= <A' x, A' x> - m ^ 2 * <x, x>"),
  SYMMETRIC_RULE("x: IsLinear A A' -> IsSymmetric m L A A' -> 0 <= L - m -> 0 <= sector(x, A x)"),
  SKEW_RULE("x: IsLinear A A' -> IsSkew L A A' -> 0 <= L -> 0 <= L ^ 2 * <x, x> - <A x, A x>"),

  // Convex functions.
  STRONGLY_CONVEX_CONVEX(": IsStronglyConvex m D f -> 0 <= m -> IsConvex D f"),
  LIPSCHITZ_CONVEX_CONVEX(": IsLipschitzConvex G f -> 0 <= G -> IsConvex Everywhere f"),
  INDICATOR_CONVEX(": IsIndicator D f -> IsConvex D f"),
  GRADIENT_SUBGRADIENT(
      "x: IsGradient f f' -> IsConvex Everywhere f -> IsSubgradient Everywhere f x (f' x)"),
  SUBGRADIENT_DOMAIN(": IsSubgradient D f x g -> D x"),
  CONVEX_RULE("x: IsSubgradient D f y g -> D x -> 0 <= gap(x, y, g)"),
  STRONGLY_CONVEX_RULE(
      "x: IsStronglyConvex m D f -> IsSubgradient D f y g -> D x -> 0 <= gap(x, y, g) - m / 2 * <dx, dx>"),
  LIPSCHITZ_CONVEX_BOUND(
      ": IsLipschitzConvex G f -> 0 <= G -> IsSubgradient Everywhere f x g -> 0 <= G ^ 2 - <g, g>"),
  INDICATOR_RULE("x: IsIndicator D f -> IsSubgradient D f y g -> D x -> 0 <= <g, y - x>"),
  INDICATOR_VALUE("x: IsIndicator D f -> D x -> 0 = f x"),

  // Differentiable functions.
  SMOOTH_RULE("x y: IsGradient f f' -> IsSmooth L f f' -> 0 < L -> 0 <= curvature(- L)"),
  SMOOTH_CONVEX_RULE(
      "x y: IsGradient f f' -> IsSmoothConvex L f f' -> 0 < L -> 0 <= 2 * L * gap(x, y, f' y) - <dg, dg>"),
  SMOOTH_STRONGLY_CONVEX_RULE(
      "x y: IsGradient f f' -> IsSmoothStronglyConvex m L f f' -> INTERVAL -> 0 <= curvature(m)"),
  SMOOTH_STRONGLY_CONVEX_VALUES(
      "x y: IsGradient f f' -> IsSmoothStronglyConvex m L f f' -> INTERVAL -> m = L -> gap(y, x, f' x) = gap(x, y, f' y)"),
  QUADRATIC_VALUES(
      "x y: IsGradient f f' -> IsQuadratic m L f f' -> 0 <= L - m -> gap(y, x, f' x) = gap(x, y, f' y)"),
  QUADRATIC_STEP(
      "c x y: IsGradient f f' -> IsQuadratic m L f f' -> f' z = g -> f' (z + c dx) = g + c dg"),
  QUADRATIC_RULE(
      "y: IsGradient f f' -> IsQuadratic m L f f' -> 0 <= L - m -> f' x = g -> 0 <= sector(dx, g - f' y)"),
  SECTOR_BOUNDED_RULE(
      "x: IsGradient f f' -> IsSectorBounded m L f f' y -> INTERVAL -> 0 <= sector(dx, dg)"),
  SECTOR_BOUNDED_BELOW(
      "x: IsGradient f f' -> IsSectorBounded m L f f' y -> INTERVAL -> 0 <= 2 * gap(x, y, f' y) - m * <dx, dx>"),
  SECTOR_BOUNDED_ABOVE(
      "x: IsGradient f f' -> IsSectorBounded m L f f' y -> INTERVAL -> 0 <= L * <dx, dx> - 2 * gap(x, y, f' y)"),
  SLOPE_RESTRICTED_RULE(
      "x y: IsGradient f f' -> IsSlopeRestricted m L f f' -> 0 <= L - m -> 0 <= sector(dx, dg)"),
  GRADIENT_DOMINATED_RULE(
      "x: IsGradient f f' -> IsGradientDominated m f f' y -> 0 < m -> 0 <= <f' x, f' x> - 2 * m * (f x - f y)"),
  GRADIENT_DOMINATED_MINIMUM(
      "x: IsGradient f f' -> IsGradientDominated m f f' y -> 0 < m -> 0 <= f x - f y"),

  // Operators.
  IN_GRAPH("B x: Graph B x (B x)"),
  GRAPH_VALUE(": Graph B x g -> B x = g"),
  MONOTONE_RULE(": IsMonotone B -> B x g -> B y h -> 0 <= <g - h, dx>"),
  STRONGLY_MONOTONE_RULE(": IsStronglyMonotone m B -> B x g -> B y h -> 0 <= <g - h - m dx, dx>"),
  LIPSCHITZ_RULE("x y: IsLipschitz L f' -> 0 <= L -> 0 <= L ^ 2 * <dx, dx> - <dg, dg>"),
  COCOERCIVE_RULE("x y: IsCocoercive b f' -> 0 < b -> 0 <= <dx - b dg, dg>"),
  NONEXPANSIVE_RULE("x y: IsNonexpansive f' -> 0 <= <dx, dx> - <dg, dg>"),

  // Implicit steps.
  RESOLVENT_VALUE(": IsResolvent B t v p -> 0 < t -> B p ((1 / t) (v - p))"),
  PROX_DOMAIN(": IsProx D f t v p -> D p"),
  PROX_MINIMAL("u: IsProx D f t v p -> D u -> t * f p + |p - v|^2 / 2 <= t * f u + |u - v|^2 / 2"),
  PROX_SUBGRADIENT(
      ": IsProx D f t v p -> IsConvex D f -> 0 < t -> IsSubgradient D f p ((1 / t) (v - p))"),
  PROX_GRADIENT(
      ": IsProx Everywhere f t v p -> IsGradient f f' -> 0 < t -> f' p = (1 / t) (v - p)"),
  ARGMIN_DOMAIN(": IsArgmin D F p -> D p"),
  ARGMIN_MINIMAL("u: IsArgmin D F p -> D u -> F p <= F u"),
  ARGMIN_STATIONARY(": IsArgmin Everywhere F p -> IsGradientAt F p g -> 0 = g"),
  ARGMIN_SUBGRADIENT(
      "w: IsArgmin D F p -> IsConvex D f -> 0 < w -> IsGradientAt (u => F u - w * f u) p g -> IsSubgradient D f p ((1 / w) (- g))"),
  GRADIENT_OF_QUADRATIC(
      "F p g: (for all t d, F (p + t d) = F p + t * <g, d> + t ^ 2 * (F (p + d) - F p - <g, d>)) -> IsGradientAt F p g"),
  GRADIENT_OF_SUM(
      "F G w: IsGradientAt (u => F u - w * G u) p g -> IsGradientAt G p h -> IsGradientAt F p (g + w h)"),
  GRADIENT_AT_POINT("x: IsGradient f f' -> IsGradientAt f x (f' x)"),
  GRADIENT_IN_FIRST("x y: IsGradient f f' -> IsGradientAt (u => f (u, y)) x (first (f' (x, y)))"),
  GRADIENT_IN_SECOND("x y: IsGradient f f' -> IsGradientAt (u => f (x, u)) y (second (f' (x, y)))"),

  // From one step to all.
  BY_INDUCTION("P: P 0 -> (for all k, P k -> P (k + 1)) -> for all k, P k"),
  FIRST_AND_LATER("P: P 0 -> (for all k, P (k + 1)) -> for all k, P k"),
  FROM_STEP("P j: (for all k, P (k + j)) -> for all k, j <= k -> P k"),
  GEOMETRIC(
      "E V r: 0 <= r -> (for all k, E k <= V k) -> (for all k, V (k + 1) <= r * V k) -> for all k, E k <= r ^ k * V 0"),
  GEOMETRIC_CONSTANT(
      "E r: 0 <= r -> (for all k, E k <= r ^ k * a) -> a <= b -> for all k, E k <= r ^ k * b"),
  TELESCOPE(
      "E V: (for all k, 0 <= V k) -> (for all k, E k <= V k - V (k + 1)) -> for all k, sum E k <= V 0");

  private final String statement;

  Lemma(String statement) {
    this.statement = statement;
  }

  /** A name for it that no variable or step of an outline takes. */
  public String identifier() {
    return name().toLowerCase(Locale.ROOT);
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
