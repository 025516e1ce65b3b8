package org.lyapcert.internal.classes;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.lyapcert.internal.symbolic.Form;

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
    /** Any list of samples. */
    ALL,
    /** A linear map on any list of vectors. */
    FORWARD,
    /** Its adjoint on any list of vectors. */
    BACKWARD,
    /** The map on one vector, then its adjoint on another. */
    ACROSS
  }

  /** The rule of every linear map: {@code <Au, v> = <u, A'v>}. */
  public static final Rule ADJOINT =
      equality(
          "adjoint",
          Scope.ACROSS,
          (u, v) -> u.output().dot(v.point()).minus(u.point().dot(v.output())));

  static Rule inequality(String name, Scope scope, BiFunction<Sample, Sample, Form> form) {
    return new Rule(name, scope, s -> new Fact.Inequality(form.apply(s.get(0), s.get(1))));
  }

  static Rule equality(String name, Scope scope, BiFunction<Sample, Sample, Form> form) {
    return new Rule(name, scope, s -> new Fact.Equality(form.apply(s.get(0), s.get(1))));
  }

  static Rule semidefinite(String name, Scope scope, BiFunction<Sample, Sample, Form> entry) {
    return new Rule(name, scope, s -> Fact.Semidefinite.of(s, entry));
  }
}
