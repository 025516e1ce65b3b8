package org.lyapcert.internal.classes;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.lyapcert.internal.problem.Position;
import org.lyapcert.internal.problem.Range;
import org.lyapcert.internal.symbolic.Condition;
import org.lyapcert.internal.symbolic.Scalar;

/**
 * A class of functions, operators or linear maps.
 *
 * @param constants the names of its constants, as its definition uses them
 * @param phrase what follows "f is" in a paper, with each constant in braces
 * @param definition what a member is, for the printed theorem
 * @param domain the values of the constants for which the class makes sense
 * @param laws what holds for every member
 * @param source the work to which its laws are credited, if any
 */
public record OracleClass(
    String name,
    OracleKind kind,
    List<String> constants,
    String phrase,
    String definition,
    Set<Trait> traits,
    Domain domain,
    List<Law> laws,
    String source) {

  /** What the unrolling and the verifier may rely on. */
  public enum Trait {
    /** One gradient or value at every point. */
    SINGLE_VALUED,
    /** Finite, with a subgradient, at every point, though not single-valued. */
    FINITE,
    /** Convex, or monotone. */
    CONVEX,
    /**
     * Any finite set of samples that obeys the rules extends to a member. If the class is also
     * CONVEX or SINGLE_VALUED, so must an infinite set in finite dimension, such as a spiral's.
     */
    INTERPOLABLE,
    /** Defined relative to a minimizer. */
    ANCHORED,
    /** That minimizer is one of this function alone. */
    OWN_MINIMIZER,
    /** Finite only on a set. */
    CONSTRAINT,
    /** The adjoint is the map. */
    SYMMETRIC,
    /** The adjoint is minus the map. */
    SKEW
  }

  /** The conditions on the constants. */
  public enum Domain {
    ANY,
    NONNEGATIVE,
    POSITIVE,
    /** The first is at most the second. */
    ORDERED,
    /** Ordered, from zero up, and the second is positive. */
    INTERVAL
  }

  /** Every class, in the order of the manual. */
  public static List<OracleClass> all() {
    return Catalog.CLASSES;
  }

  public String signature() {
    return constants.isEmpty() ? name : name + "(" + String.join(", ", constants) + ")";
  }

  /** The rules of this class, once its constants are known to make sense. */
  public List<Rule> rules(List<Scalar> values, Range range, Position position) {
    String needs = signature() + " needs ";
    if (domain == Domain.NONNEGATIVE || domain == Domain.INTERVAL) {
      range.require(
          new Condition(values.get(0), false), position, needs + constants.get(0) + " >= 0");
    }
    if (domain == Domain.ORDERED || domain == Domain.INTERVAL) {
      range.require(
          new Condition(values.get(1).minus(values.get(0)), false),
          position,
          needs
              + constants.get(0)
              + " <= "
              + constants.get(1)
              + ", but it was given "
              + values.get(0)
              + " and "
              + values.get(1));
    }
    if (domain == Domain.POSITIVE || domain == Domain.INTERVAL) {
      int last = values.size() - 1;
      range.require(
          new Condition(values.get(last), true), position, needs + constants.get(last) + " > 0");
    }
    List<Rule> rules = new ArrayList<>();
    for (Law law : laws) {
      if (!law.isDegenerate() || values.get(0).equals(values.get(1)))
        rules.add(Rule.of(law, values));
    }
    return rules;
  }
}
