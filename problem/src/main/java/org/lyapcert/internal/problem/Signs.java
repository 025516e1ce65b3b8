package org.lyapcert.internal.problem;

import java.util.Map;

/** Decides signs of coefficients with symbols: the prover by search, the verifier by witnesses. */
@FunctionalInterface
public interface Signs {
  Signs NONE = (claim, conditions) -> false;

  /** Whether the claim is known to follow from the named conditions. */
  boolean shows(Condition claim, Map<String, Condition> conditions);
}
