package org.lyapcert.internal.outline;

/**
 * The textbook notions that statements use. Each target defines them, with these arguments. A
 * function that may be infinite is a real function f and the set D on which it is finite.
 */
public enum Predicate {
  GRADIENT_AT("IsGradientAt", "f x g: f is differentiable at x, with gradient g"),
  GRADIENT("IsGradient", "f f': IsGradientAt f x (f' x) at every x"),
  SUBGRADIENT("IsSubgradient", "D f x g: D x, and f x + <g, y - x> <= f y wherever D y"),
  ARGMIN("IsArgmin", "D F p: D p, and F p <= F u wherever D u"),
  PROX("IsProx", "D f t v p: IsArgmin D (u => t * f u + |u - v|^2 / 2) p"),
  RESOLVENT("IsResolvent", "B t v p: p + t g = v for some g with B p g"),
  LINEAR("IsLinear", "A A': A is linear, and <A u, v> = <u, A' v> at every u and v"),
  CONVEX("IsConvex", "D f: D is convex, and f is convex on it"),
  STRONGLY_CONVEX("IsStronglyConvex", "m D f: IsConvex D (x => f x - m / 2 * |x|^2)"),
  LIPSCHITZ_CONVEX("IsLipschitzConvex", "G f: f is convex and G-Lipschitz on the whole space"),
  INDICATOR("IsIndicator", "D f: D is convex, and f is 0 on it"),
  SMOOTH("IsSmooth", "L f f': f' is L-Lipschitz"),
  SMOOTH_CONVEX("IsSmoothConvex", "L f f': f' is L-Lipschitz, and f is convex"),
  SMOOTH_STRONGLY_CONVEX(
      "IsSmoothStronglyConvex", "m L f f': f' is L-Lipschitz, and f is m-strongly convex"),
  QUADRATIC(
      "IsQuadratic",
      "m L f f': f x = <x, Q x> / 2 + <b, x> + c for some b, c and Q with IsLinear Q Q and IsSymmetric m L Q Q"),
  SECTOR_BOUNDED("IsSectorBounded", "m L f f' xs: 0 <= sector(x - xs, f' x - f' xs) at every x"),
  SLOPE_RESTRICTED(
      "IsSlopeRestricted", "m L f f': 0 <= sector(x - y, f' x - f' y) at every x and y"),
  GRADIENT_DOMINATED(
      "IsGradientDominated",
      "m f f' xs: f xs <= f x and 2 * m * (f x - f xs) <= |f' x|^2 at every x"),
  MONOTONE("IsMonotone", "B: 0 <= <g - h, x - y> whenever B x g and B y h"),
  STRONGLY_MONOTONE(
      "IsStronglyMonotone", "m B: m * |x - y|^2 <= <g - h, x - y> whenever B x g and B y h"),
  LIPSCHITZ("IsLipschitz", "L B: |B x - B y| <= L * |x - y|, for a function B"),
  COCOERCIVE("IsCocoercive", "b B: b * |B x - B y|^2 <= <B x - B y, x - y>, for a function B"),
  NONEXPANSIVE("IsNonexpansive", "B: |B x - B y| <= |x - y|, for a function B"),
  NORM("HasNorm", "s A A': |A x| <= s * |x| at every x"),
  SINGULAR_VALUES("HasSingularValues", "lo hi A A': lo * |y| <= |A' y| <= hi * |y| at every y"),
  SYMMETRIC("IsSymmetric", "m L A A': A' x = A x and m * |x|^2 <= <A x, x> <= L * |x|^2"),
  SKEW("IsSkew", "L A A': A' x = - A x and |A x| <= L * |x| at every x");

  private final String identifier;
  private final String meaning;

  Predicate(String identifier, String meaning) {
    this.identifier = identifier;
    this.meaning = meaning;
  }

  /** A name for it that no variable of an outline takes. */
  public String identifier() {
    return identifier;
  }

  /** Its arguments and definition, in the notation of {@link Lemma}. */
  public String meaning() {
    return meaning;
  }
}
