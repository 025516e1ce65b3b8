package org.lyapcert.internal.problem;

import java.util.List;
import org.lyapcert.internal.classes.OracleClass;
import org.lyapcert.internal.classes.OracleKind;

/**
 * A declared function, operator or linear map.
 *
 * @param domain the space of each block
 * @param codomain the space of a linear map's values
 */
public record Oracle(
    String name,
    OracleKind kind,
    List<String> domain,
    String codomain,
    List<Membership> classes,
    Position position) {

  /** A class with its constants as written. */
  public record Membership(OracleClass of, List<Expr> constants, Position position) {
    @Override
    public String toString() {
      return of.name() + (constants.isEmpty() ? "" : "(" + Printer.list(constants) + ")");
    }
  }

  public boolean is(OracleClass.Trait trait) {
    for (Membership membership : classes) {
      if (membership.of.traits().contains(trait)) return true;
    }
    return false;
  }
}
