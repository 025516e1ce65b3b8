package org.lyapcert.internal.outline;

import java.util.List;

/**
 * The proof of a claim that its context gives. {@link Apply}, {@link Use} and {@link Numeral} are
 * proof terms, and only they occur as premises. A proof term fits its claim up to unfolding:
 * applied LAMBDAs, sums of natural numerals, and the blocks of a product space.
 */
public sealed interface Proof {
  /** A lemma of the library, on its explicit arguments and then its premises. */
  record Apply(Lemma lemma, List<Term> arguments, List<Proof> premises) implements Proof {}

  /** A hypothesis, part or earlier step, on values for its FORALLs and then its premises. */
  record Use(String name, List<Term> arguments, List<Proof> premises) implements Proof {}

  /** The claim 0 ≤ q or 0 &lt; q about a NUMBER. */
  record Numeral(Term claim) implements Proof {}

  /**
   * An EQUAL of reals or of vectors. After the rewrites it follows from the laws of a field, of a
   * vector space and of the inner product, and from REAL(k + n) = REAL(k) + n. What is then left
   * besides those operations is variables, and sequences at steps. No product space occurs, and no
   * DIVIDE but by a NUMBER.
   *
   * @param rewrites equations to use in this order, left to right, each once at all occurrences
   * @param nonzero a NONZERO for the argument of each INVERSE that is left
   * @param roots s ^ 2 = r for each variable s that is a square root; r has only later ones
   */
  record Algebra(List<Known> rewrites, List<Known> nonzero, List<Known> roots) implements Proof {}

  /**
   * One of a ^ m = a ^ n * a ^ j, a ^ m = (a ^ n) ^ 2 and a ^ m = a ^ n, where the exponents on the
   * two sides agree as polynomials in k.
   */
  record Exponents() implements Proof {}

  /**
   * Introduces the claim's leading FORALLs and IMPLIES under these names, takes the steps, and
   * proves what is left.
   */
  record Block(List<String> introduced, List<Step> steps, Proof result) implements Proof {}

  /** Proves the claim with {@code name}: 0 ≤ value, and again with {@code name}: 0 ≤ - value. */
  record Cases(Term value, String name, Proof nonnegative, Proof nonpositive) implements Proof {}

  /** A named proposition that is in scope. */
  record Known(String name, Term claim) {
    public Proof proof() {
      return new Use(name, List.of(), List.of());
    }
  }

  /** A step of a block. */
  sealed interface Step {}

  /** A new opaque variable, and {@code name}: value = variable. */
  record Let(String name, Term value, Term variable) implements Step {}

  /** A proposition with its proof. The note is for people, and is any text: escape it. */
  record Have(String name, Term claim, Proof proof, String note) implements Step {}
}
