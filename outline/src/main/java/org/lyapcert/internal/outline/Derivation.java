package org.lyapcert.internal.outline;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One case of a proof as a person reads it, with no step of mere calculation. Its terms have no
 * INVERSE and no local variable, and a SHIFT in them may be negative.
 *
 * @param conditions the signs that hold in this case
 * @param invariant for a claim that needs one, the equation that defines W at step k
 * @param start the first step at which the invariant holds
 */
public record Derivation(
    List<Term> conditions, @Nullable Term invariant, int start, List<Identity> identities) {

  /**
   * An inequality whose right side less its left is the sum of the summands.
   *
   * @param from the least k, if the claim is about every step
   */
  public record Identity(String name, int from, Term claim, List<Summand> summands) {}

  /**
   * A weight times a quantity. Both are nonnegative, or else the quantity is zero.
   *
   * @param rule the name of a class's rule, or a few words; empty for a square or a number
   * @param about the oracle of a class's rule, and then the points at which it is taken
   */
  public record Summand(Term weight, Term quantity, boolean zero, String rule, List<Term> about) {}
}
