package org.lyapcert.internal.sdpa;

import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.problem.Position;

/** A mistake whose place is in the solver's file, not in the problem. */
public final class MalformedSolution extends InputException {
  private static final long serialVersionUID = 1;

  MalformedSolution(Position position, String message, String hint) {
    super(position, message, hint);
  }
}
