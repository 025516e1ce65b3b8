package org.lyapcert.internal.outline;

import java.util.List;

/**
 * The type of a term. A sequence is a function on the naturals, a set is a function to
 * propositions, and a set-valued operator is a function to sets.
 */
public record Sort(Kind kind, String name, List<Sort> parts) {
  public static final Sort REAL = new Sort(Kind.REAL, "", List.of());
  public static final Sort NATURAL = new Sort(Kind.NATURAL, "", List.of());
  public static final Sort PROPOSITION = new Sort(Kind.PROPOSITION, "", List.of());

  /** The random choices made so far, and the list of the probabilities of one choice. */
  public static final Sort CHOICES = type("Choices");

  public static final Sort WEIGHTS = type("Weights");

  /** The kinds of sort. */
  public enum Kind {
    REAL,
    NATURAL,
    PROPOSITION,
    /** A named real inner-product space. */
    SPACE,
    /** Two spaces, with the sum of their inner products. More blocks nest to the right. */
    PRODUCT,
    /** Functions from the first part to the second. */
    FUNCTION,
    /** Any other type, by its name: one of the library, a variable, or Type itself. */
    TYPE
  }

  public static Sort type(String name) {
    return new Sort(Kind.TYPE, name, List.of());
  }

  public static Sort space(String name) {
    return new Sort(Kind.SPACE, name, List.of());
  }

  public static Sort product(Sort first, Sort second) {
    return new Sort(Kind.PRODUCT, "", List.of(first, second));
  }

  public static Sort function(Sort from, Sort to) {
    return new Sort(Kind.FUNCTION, "", List.of(from, to));
  }

  public Sort part(int i) {
    return parts.get(i);
  }

  public boolean isVector() {
    return kind == Kind.SPACE || kind == Kind.PRODUCT;
  }
}
