package org.lyapcert.internal.classes;

import static org.lyapcert.internal.classes.OracleClass.Domain.ANY;
import static org.lyapcert.internal.classes.OracleClass.Domain.INTERVAL;
import static org.lyapcert.internal.classes.OracleClass.Domain.NONNEGATIVE;
import static org.lyapcert.internal.classes.OracleClass.Domain.ORDERED;
import static org.lyapcert.internal.classes.OracleClass.Domain.POSITIVE;
import static org.lyapcert.internal.classes.OracleClass.Trait.ANCHORED;
import static org.lyapcert.internal.classes.OracleClass.Trait.CONSTRAINT;
import static org.lyapcert.internal.classes.OracleClass.Trait.CONVEX;
import static org.lyapcert.internal.classes.OracleClass.Trait.FINITE;
import static org.lyapcert.internal.classes.OracleClass.Trait.INTERPOLABLE;
import static org.lyapcert.internal.classes.OracleClass.Trait.OWN_MINIMIZER;
import static org.lyapcert.internal.classes.OracleClass.Trait.SINGLE_VALUED;
import static org.lyapcert.internal.classes.OracleClass.Trait.SKEW;
import static org.lyapcert.internal.classes.OracleClass.Trait.SYMMETRIC;
import static org.lyapcert.internal.classes.OracleKind.FUNCTION;
import static org.lyapcert.internal.classes.OracleKind.LINEAR;
import static org.lyapcert.internal.classes.OracleKind.OPERATOR;
import static org.lyapcert.internal.classes.Rule.Scope.ALL;
import static org.lyapcert.internal.classes.Rule.Scope.BACKWARD;
import static org.lyapcert.internal.classes.Rule.Scope.EACH;
import static org.lyapcert.internal.classes.Rule.Scope.FORWARD;
import static org.lyapcert.internal.classes.Rule.Scope.MINIMIZER;
import static org.lyapcert.internal.classes.Rule.Scope.ORDERED_PAIRS;
import static org.lyapcert.internal.classes.Rule.Scope.PAIRS;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.lyapcert.internal.classes.OracleClass.Domain;
import org.lyapcert.internal.classes.OracleClass.Trait;

/**
 * The definition of every class, in the notation of docs/classes.md, whose tables it prints.
 *
 * <p>Give a trait only if it is true of every member. Keep a rule polynomial in the constants, so
 * that no edge of their range divides by zero. A released rule keeps its name and its exact form.
 */
final class Catalog {
  private static final String INTERPOLATION =
      "Taylor, Hendrickx and Glineur, *Smooth strongly convex interpolation and exact worst-case performance of first-order methods*, 2017";
  private static final String COMPOSITE =
      "Taylor, Hendrickx and Glineur, *Exact worst-case performance of first-order methods for composite convex optimization*, 2017";
  private static final String MAPS =
      "Bousselmi, Hendrickx and Glineur, *Interpolation conditions for linear operators and applications to performance estimation problems*, 2023";
  private static final String IQC =
      "Lessard, Recht and Packard, *Analysis and design of optimization algorithms via integral quadratic constraints*, 2016";
  private static final String POLYAK = "Polyak, *Introduction to Optimization*, 1987";
  private static final String SPLITTING =
      "Ryu, Taylor, Bergeling and Giselsson, *Operator splitting performance estimation*, 2020";
  private static final String PRIMAL_DUAL =
      "Van Scoy, Simpson-Porco and Lessard, *Automated Lyapunov analysis of primal-dual optimization algorithms*, 2023";

  private static final String SECTOR = "0 <= <e - m*d, L*d - e>";

  /** The trapezoid rule is exact on a quadratic. Around a triangle it gives the symmetry of Q. */
  private static final String TRAPEZOID = "f_j - f_i - <g_i, x_j - x_i> == D";

  static final List<OracleClass> CLASSES =
      build(
          new Definition(FUNCTION, "Convex", ANY)
              .is("convex", "closed, proper and convex")
              .has(CONVEX, INTERPOLABLE)
              .rule("", ORDERED_PAIRS, Law.TANGENT)
              .from(INTERPOLATION),
          new Definition(FUNCTION, "StronglyConvex", NONNEGATIVE, "m")
              .is("{m}-strongly convex", "closed and proper, and f - m/2*|x|^2 is convex")
              .has(CONVEX, INTERPOLABLE)
              .rule("", ORDERED_PAIRS, "0 <= D - m/2*|d|^2")
              .from(INTERPOLATION),
          new Definition(FUNCTION, "Smooth", POSITIVE, "L")
              .is(
                  "{L}-smooth",
                  "differentiable, with an L-Lipschitz gradient; not necessarily convex")
              .has(SINGLE_VALUED, INTERPOLABLE)
              // The rule of SmoothStronglyConvex at m = -L.
              .rule("", ORDERED_PAIRS, "0 <= 2*(L - (-L))*D - |e|^2 + (-L)*<2*e - L*d, d>")
              .from(COMPOSITE),
          new Definition(FUNCTION, "SmoothConvex", POSITIVE, "L")
              .is(
                  "convex and {L}-smooth",
                  "convex and differentiable, with an L-Lipschitz gradient")
              .has(SINGLE_VALUED, CONVEX, INTERPOLABLE)
              .rule("", ORDERED_PAIRS, "0 <= 2*L*D - |e|^2")
              .from(INTERPOLATION),
          new Definition(FUNCTION, "SmoothStronglyConvex", INTERVAL, "m", "L")
              .is(
                  "{m}-strongly convex and {L}-smooth",
                  "differentiable, with an L-Lipschitz gradient, and f - m/2*|x|^2 is convex")
              .has(SINGLE_VALUED, CONVEX, INTERPOLABLE)
              .rule("", ORDERED_PAIRS, "0 <= 2*(L - m)*D - |e|^2 + m*<2*e - L*d, d>")
              // At m = L the inequality fixes the gradients but says nothing of the values.
              .ruleIfEqual(".values", PAIRS, TRAPEZOID)
              .from(INTERPOLATION),
          new Definition(FUNCTION, "Quadratic", ORDERED, "m", "L")
              .is(
                  "quadratic, with the spectrum of its Hessian between {m} and {L}",
                  "<x, Qx>/2 + <b, x> + c for a self-adjoint Q with m*I <= Q <= L*I")
              .has(SINGLE_VALUED, INTERPOLABLE)
              .rule(".values", PAIRS, TRAPEZOID)
              .rule("", ALL, SECTOR)
              .from(MAPS),
          new Definition(FUNCTION, "LipschitzConvex", NONNEGATIVE, "G")
              .is("convex and {G}-Lipschitz", "convex and G-Lipschitz")
              .has(CONVEX, FINITE, INTERPOLABLE)
              .rule("", ORDERED_PAIRS, Law.TANGENT)
              .rule(".bound", EACH, "0 <= G^2 - |g_i|^2")
              .from(COMPOSITE),
          new Definition(FUNCTION, "Indicator", ANY)
              .is(
                  "the indicator function of a convex set",
                  "0 on a nonempty closed convex set, and infinite outside it")
              .has(CONVEX, INTERPOLABLE, CONSTRAINT)
              .rule("", ORDERED_PAIRS, "0 <= <g_j, x_j - x_i>")
              .rule(".value", EACH, "0 == f_i")
              .from(COMPOSITE),
          new Definition(FUNCTION, "SectorBounded", INTERVAL, "m", "L")
              .is(
                  "sector-bounded between {m} and {L} about its minimizer",
                  "differentiable, with <g - m*d, L*d - g> >= 0 at every x, where d = x - xs, g = grad f(x) - grad f(xs), and xs is its first minimizer")
              .has(SINGLE_VALUED, ANCHORED)
              .rule("", MINIMIZER, SECTOR)
              // The bounds on values follow by integrating along a ray.
              .rule(".below", MINIMIZER, "0 <= 2*D - m*|d|^2")
              .rule(".above", MINIMIZER, "0 <= L*|d|^2 - 2*D")
              .from(IQC),
          new Definition(FUNCTION, "SlopeRestricted", ORDERED, "m", "L")
              .is(
                  "slope-restricted between {m} and {L}",
                  "differentiable, with <g - m*d, L*d - g> >= 0 at every x and y, where d = x - y and g = grad f(x) - grad f(y)")
              .has(SINGLE_VALUED)
              .rule("", PAIRS, SECTOR)
              .from(IQC),
          new Definition(FUNCTION, "GradientDominated", POSITIVE, "m")
              .is(
                  "gradient-dominated (Polyak-Lojasiewicz) with the constant {m}",
                  "differentiable, with 0 <= 2*m*(f(x) - f(xs)) <= |grad f(x)|^2 at every x, where xs is its first minimizer")
              .has(SINGLE_VALUED, ANCHORED, OWN_MINIMIZER)
              .rule("", MINIMIZER, "0 <= |g_i|^2 - 2*m*(f_i - f_j)")
              .rule(".minimum", MINIMIZER, "0 <= f_i - f_j")
              .from(POLYAK),
          new Definition(FUNCTION, "Differentiable", ANY)
              .is("differentiable", "any function with a gradient at every point")
              .has(SINGLE_VALUED),
          // All that is known comes from the minimality of implicit steps.
          new Definition(FUNCTION, "Arbitrary", ANY)
              .is("any function", "any function")
              .has(INTERPOLABLE),
          new Definition(OPERATOR, "Monotone", ANY)
              .is("monotone", "maximal monotone, possibly set-valued")
              .has(CONVEX, INTERPOLABLE)
              .rule("", PAIRS, "0 <= <e, d>")
              .from(SPLITTING),
          new Definition(OPERATOR, "StronglyMonotone", NONNEGATIVE, "m")
              .is("{m}-strongly monotone", "B - m*I is maximal monotone, possibly set-valued")
              .has(CONVEX, INTERPOLABLE)
              .rule("", PAIRS, "0 <= <e - m*d, d>")
              .from(SPLITTING),
          // Samples extend by Kirszbraun's theorem.
          new Definition(OPERATOR, "Lipschitz", NONNEGATIVE, "L")
              .is("{L}-Lipschitz", "|B(x) - B(y)| <= L*|x - y| at every x and y")
              .has(SINGLE_VALUED, INTERPOLABLE)
              .rule("", PAIRS, "0 <= L^2*|d|^2 - |e|^2")
              .from(SPLITTING),
          new Definition(OPERATOR, "Cocoercive", POSITIVE, "b")
              .is("{b}-cocoercive", "<B(x) - B(y), x - y> >= b*|B(x) - B(y)|^2 at every x and y")
              .has(SINGLE_VALUED, CONVEX, INTERPOLABLE)
              .rule("", PAIRS, "0 <= <d - b*e, e>")
              .from(SPLITTING),
          new Definition(OPERATOR, "Nonexpansive", ANY)
              .is("nonexpansive", "|B(x) - B(y)| <= |x - y| at every x and y")
              .has(SINGLE_VALUED, INTERPOLABLE)
              .rule("", PAIRS, "0 <= |d|^2 - |e|^2")
              .from(SPLITTING),
          new Definition(LINEAR, "Norm", NONNEGATIVE, "s")
              .is("of norm at most {s}", "|A(x)| <= s*|x| at every x")
              .rule("", FORWARD, "0 <= s^2*|u|^2 - |Au|^2")
              .rule(".adjoint", BACKWARD, "0 <= s^2*|v|^2 - |A'v|^2")
              .from(MAPS),
          new Definition(LINEAR, "SingularValues", INTERVAL, "lo", "hi")
              .is(
                  "of full row rank, with singular values between {lo} and {hi}",
                  "lo*|y| <= |A'(y)| <= hi*|y| at every y")
              .rule("", FORWARD, "0 <= hi^2*|u|^2 - |Au|^2")
              .rule(".adjoint", BACKWARD, "0 <= hi^2*|v|^2 - |A'v|^2")
              .rule(".below", BACKWARD, "0 <= |A'v|^2 - lo^2*|v|^2")
              .from(PRIMAL_DUAL),
          new Definition(LINEAR, "Symmetric", ORDERED, "m", "L")
              .is(
                  "self-adjoint, with its spectrum between {m} and {L}",
                  "self-adjoint, with m*I <= A <= L*I")
              .has(SYMMETRIC)
              .rule("", FORWARD, "0 <= <Au - m*u, L*u - Au>")
              .from(MAPS),
          new Definition(LINEAR, "Skew", NONNEGATIVE, "L")
              .is("skew-adjoint, with norm at most {L}", "A' = -A, and |A(x)| <= L*|x| at every x")
              .has(SKEW)
              .rule("", FORWARD, "0 <= L^2*|u|^2 - |Au|^2")
              .from(MAPS));

  private Catalog() {}

  private static List<OracleClass> build(Definition... definitions) {
    List<OracleClass> classes = new ArrayList<>();
    for (Definition d : definitions)
      classes.add(
          new OracleClass(
              d.name,
              d.kind,
              d.constants,
              d.phrase,
              d.meaning,
              d.traits,
              d.domain,
              List.copyOf(d.laws),
              d.source));
    return List.copyOf(classes);
  }

  /** The parts of an {@link OracleClass}, as they are gathered. */
  private static final class Definition {
    final OracleKind kind;
    final String name;
    final Domain domain;
    final List<String> constants;
    final List<Law> laws = new ArrayList<>();
    Set<Trait> traits = Set.of();
    String phrase = "";
    String meaning = "";
    String source = "";

    Definition(OracleKind kind, String name, Domain domain, String... constants) {
      this.kind = kind;
      this.name = name;
      this.domain = domain;
      this.constants = List.of(constants);
    }

    Definition is(String phrase, String meaning) {
      this.phrase = phrase;
      this.meaning = meaning;
      return this;
    }

    Definition has(Trait... traits) {
      this.traits = Set.of(traits);
      return this;
    }

    Definition rule(String suffix, Rule.Scope scope, String text) {
      laws.add(new Law(name.concat(suffix), scope, text, constants, false));
      return this;
    }

    Definition ruleIfEqual(String suffix, Rule.Scope scope, String text) {
      laws.add(new Law(name.concat(suffix), scope, text, constants, true));
      return this;
    }

    Definition from(String source) {
      this.source = source;
      return this;
    }
  }
}
