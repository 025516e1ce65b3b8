package org.lyapcert.internal.problem;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lyapcert.internal.symbolic.Condition;
import org.lyapcert.internal.symbolic.Equation;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Signs;

/**
 * The conditions on the symbols. A sign is decided from the conditions assumed so far, so that none
 * can help to decide its own meaning.
 */
public final class Range {
  private final Signs signs;
  private final Map<String, Condition> conditions = new LinkedHashMap<>();
  private final List<Equation> equations = new ArrayList<>();

  public Range(Signs signs) {
    this.signs = signs;
  }

  public Map<String, Condition> conditions() {
    return Collections.unmodifiableMap(conditions);
  }

  public void assume(String name, Condition condition) {
    conditions.put(name, condition);
  }

  public List<Equation> equations() {
    return Collections.unmodifiableList(equations);
  }

  public void assume(Equation equation) {
    equations.add(equation);
  }

  /** An equal value on the range; it is zero if the equations make it so. */
  public Scalar reduce(Scalar value) {
    return Equation.reduce(value, equations);
  }

  public boolean shows(Condition claim) {
    return claim.value().isConstant()
        ? claim.holds()
        : signs.shows(claim, conditions(), equations());
  }

  public boolean nonnegative(Scalar value) {
    return shows(new Condition(value, false));
  }

  public boolean positive(Scalar value) {
    return shows(new Condition(value, true));
  }

  /** Whether no denominator of a value vanishes anywhere in the range. */
  public boolean defined(Scalar value) {
    return value.isConstant()
        || value.denominators().stream().allMatch(d -> positive(d) || positive(d.negate()));
  }

  /** Demands what the problem needs to make sense, as in "the step" "must be positive". */
  public void require(Condition claim, Position position, String need) {
    if (shows(claim)) return;
    if (claim.value().isConstant()) throw new InputException(position, need);
    throw new InputException(
        position,
        need + ", and " + claim + " does not follow from the range",
        "state it in an earlier `where` condition");
  }
}
