package org.lyapcert.internal.explain;

import org.lyapcert.internal.outline.Term;
import org.lyapcert.internal.symbolic.Rational;

/** How a format spells mathematics. Where brackets go is decided in {@link Formulas}. */
interface Style {
  /** A name of the problem. */
  String name(String name);

  /** Words, as they may stand in a sentence. */
  String words(String text);

  /** A formula, as it may stand in a sentence. */
  String inline(String formula);

  /**
   * The pattern of a kind of term, with %s for each argument. An APPLY is a sequence at a step, a
   * LAMBDA is an argmin, and a SUM takes its index, its end and its summand.
   */
  String pattern(Term.Kind kind);

  String number(Rational value);

  /** Whether a quotient is written one part above the other, and a power with a raised exponent. */
  boolean stacks();

  String gradient(String function);

  String adjoint(String map);

  /** The statement that a vector is a subgradient of a function, or a value of an operator. */
  String member(String vector, String oracle, String point, boolean function);

  /** The statement that a point is a prox or resolvent of a weighted oracle at a center. */
  String implicit(String point, String weighted, String center, boolean function);
}
