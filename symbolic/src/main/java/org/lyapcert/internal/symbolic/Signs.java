package org.lyapcert.internal.symbolic;

import java.util.List;
import java.util.Map;

/** Decides signs of coefficients with symbols: the prover by search, the verifier by witnesses. */
@FunctionalInterface
public interface Signs {
  Signs NONE = (claim, conditions) -> false;

  /** Whether the claim is known to follow from the named conditions. */
  boolean shows(Condition claim, Map<String, Condition> conditions);

  /** The same, where some equations hold too. */
  default boolean shows(
      Condition claim, Map<String, Condition> conditions, List<Equation> equations) {
    return shows(claim, conditions);
  }
}
