package org.lyapcert.internal.outline;

import java.util.List;
import java.util.Set;
import org.lyapcert.internal.verifier.Verified;

/**
 * A theorem and its proof: for all spaces and variables, the hypotheses imply the conclusion.
 *
 * <p>Whatever the problem names is a variable, with a hypothesis that defines it: a constant {@code
 * L = 10}, a sequence {@code y k = ...}. So is each choice that it makes, such as a subgradient or
 * a prox. The conclusion and the hypotheses are the problem's expressions as written.
 *
 * <p>Every name is an ASCII identifier, perhaps with primes, that is not reserved. Names of one
 * part may recur in another, and no name hides another but the step {@code k}.
 *
 * @param parts one for each identity of the certificate; each may use every hypothesis
 * @param proof the proof of the conclusion from the hypotheses and the parts
 */
public record Outline(
    List<String> spaces,
    List<Variable> variables,
    List<Hypothesis> hypotheses,
    Term conclusion,
    List<Proof.Have> parts,
    Proof proof) {

  /**
   * The outline of a proved theorem.
   *
   * @param reserved the target's keywords, and the names that its printer writes
   * @throws NotExportable if the certificate has no proof, or one that outlines cannot express
   */
  public static Outline of(Verified verified, Set<String> reserved) {
    return new Theorem(verified, new Names(reserved)).outline();
  }

  /** A variable, with the name or label (such as prox#1) that it has in the problem. */
  public record Variable(Term term, Variable.Role role, String source) {
    /** What a variable stands for. */
    public enum Role {
      /** A parameter, sequence, point, scalar, state or pick. */
      DECLARED,
      /** A constant or a named expression, or the Lyapunov function, whose source is empty. */
      DEFINED,
      /** A function, operator or linear map. */
      ORACLE,
      /** A function's gradient, or a linear map's adjoint. */
      DERIVED,
      /** The set on which a function is finite. */
      DOMAIN,
      /**
       * A subgradient, a value of a set-valued operator, or the result of an implicit step. A name
       * or state that is set to such a result stands for it, with no variable in between.
       */
      CHOICE
    }
  }

  /** A hypothesis, with the name or label in the problem of what it is about. */
  public record Hypothesis(String name, Term claim, Hypothesis.Role role, String source) {
    /** What a hypothesis says. */
    public enum Role {
      /** The value of a DEFINED variable, in terms of earlier ones. */
      DEFINITION,
      /** An entry of a list, a branch of an `if`, or the meaning of `mod`. */
      SCHEDULE,
      /** A condition on parameters or sequences. */
      RANGE,
      /** An oracle's class, or IsGradient, or IsLinear. */
      CLASS,
      /** The weighted (sub)gradients at a minimizer or zero sum to 0. */
      SOLUTION,
      ASSUMPTION,
      /** What a mean is, that a quantity has one, or that noise is unbiased. */
      CHANCE,
      START,
      UPDATE,
      /** What a CHOICE variable satisfies. */
      CHOICE,
      /** A function is finite at a point where the problem writes its value. */
      FINITE
    }
  }
}
