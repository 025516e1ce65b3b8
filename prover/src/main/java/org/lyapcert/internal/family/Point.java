package org.lyapcert.internal.family;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.exact.Program;
import org.lyapcert.internal.problem.Condition;
import org.lyapcert.internal.symbolic.Scalar;

/** Exact values for some symbols, which remembers what it has evaluated. */
public final class Point {
  private final Map<String, Scalar> values;
  private final Map<Scalar, Scalar> evaluated = new HashMap<>();

  Point(Map<String, Scalar> values) {
    this.values = values;
  }

  public Map<String, Scalar> values() {
    return Collections.unmodifiableMap(values);
  }

  /** The value here; throws {@link ArithmeticException} at a pole. Other symbols stay. */
  public Scalar of(Scalar value) {
    if (value.isConstant()) return value;
    return evaluated.computeIfAbsent(
        value,
        key ->
            key.substitute(
                name -> values.containsKey(name) ? values.get(name) : Scalar.symbol(name)));
  }

  /** The program here, or null at a pole. */
  @Nullable Program of(Program program) {
    try {
      return program.map(entry -> entry.map(this::of));
    } catch (ArithmeticException e) {
      return null;
    }
  }

  boolean satisfies(Condition condition) {
    try {
      return new Condition(of(condition.value()), condition.strict()).holds();
    } catch (ArithmeticException e) {
      return false;
    }
  }

  Point with(String symbol, Scalar value) {
    Map<String, Scalar> changed = new LinkedHashMap<>(values);
    changed.put(symbol, value);
    return new Point(changed);
  }
}
