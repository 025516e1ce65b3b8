package org.lyapcert.internal.classes;

import java.util.List;
import java.util.function.Function;
import org.lyapcert.internal.symbolic.Fact;
import org.lyapcert.internal.symbolic.Scalar;

/** A named way to get a fact from samples of one oracle. */
public record Rule(String name, Scope scope, Function<List<Sample>, Fact> fact) {
  /** Which samples a rule takes. */
  public enum Scope {
    EACH,
    ORDERED_PAIRS,
    /** Two samples, whose order does not matter. */
    PAIRS,
    /** A sample, then the oracle's minimizer. */
    MINIMIZER,
    /** Any list of samples, for a matrix in the differences to the first. */
    ALL,
    /** A linear map on any list of vectors, for a matrix. */
    FORWARD,
    /** Its adjoint on any list of vectors, for a matrix. */
    BACKWARD,
    /** The map on one vector, then its adjoint on another. */
    ACROSS
  }

  /** The rule of every linear map. */
  public static final Rule ADJOINT = of(Law.ADJOINT, List.of());

  static Rule of(Law law, List<Scalar> constants) {
    return new Rule(law.name(), law.scope(), new Reading(law, constants));
  }
}
