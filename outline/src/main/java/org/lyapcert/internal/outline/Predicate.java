package org.lyapcert.internal.outline;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;
import org.lyapcert.internal.classes.OracleClass;

/**
 * The textbook notions that statements use. Each target defines them, with these arguments. A
 * function that may be infinite is a real function f and the set D on which it is finite.
 */
public final class Predicate {
  private static final Map<String, Predicate> ALL = new LinkedHashMap<>();

  public static final Predicate GRADIENT_AT =
      add("IsGradientAt", "f x g: f is differentiable at x, with gradient g");
  public static final Predicate GRADIENT =
      add("IsGradient", "f f': IsGradientAt f x (f' x) at every x");
  public static final Predicate SUBGRADIENT =
      add("IsSubgradient", "D f x g: D x, and f x + <g, y - x> <= f y wherever D y");
  public static final Predicate ARGMIN = add("IsArgmin", "D F p: D p, and F p <= F u wherever D u");
  public static final Predicate PROX =
      add("IsProx", "D f t v p: IsArgmin D (u => t * f u + |u - v|^2 / 2) p");
  public static final Predicate RESOLVENT =
      add("IsResolvent", "B t v p: p + t g = v for some g with B p g");
  public static final Predicate LINEAR =
      add("IsLinear", "A A': A is linear, and <A u, v> = <u, A' v> at every u and v");
  public static final Predicate MEAN =
      add("IsMean", "I E: on the functions in I, E keeps constants, is linear, and is monotone");
  public static final Predicate CONVEX = add("IsConvex", "D f: D is convex, and f is convex on it");
  public static final Predicate SYMMETRIC =
      add("IsSymmetric", "m L A A': A' x = A x and m * |x|^2 <= <A x, x> <= L * |x|^2");
  public static final Predicate SKEW =
      add("IsSkew", "L A A': A' x = - A x and |A x| <= L * |x| at every x");

  static {
    for (OracleClass of : OracleClass.all()) {
      if (!of.laws().isEmpty()) add(ClassRules.predicate(of), of.definition());
    }
  }

  private final String identifier;
  private final String meaning;

  private Predicate(String identifier, String meaning) {
    this.identifier = identifier;
    this.meaning = meaning;
  }

  private static Predicate add(String identifier, String meaning) {
    return ALL.computeIfAbsent(identifier, name -> new Predicate(name, meaning));
  }

  /**
   * These predicates, and one for each class that has rules. That takes the class's constants, then
   * D f, f f', A A' or B as the oracle is held, then the minimizer if the class is anchored.
   */
  public static Predicate[] values() {
    return ALL.values().toArray(Predicate[]::new);
  }

  static Predicate valueOf(String identifier) {
    return requireNonNull(ALL.get(identifier), identifier);
  }

  public String name() {
    return identifier;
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
