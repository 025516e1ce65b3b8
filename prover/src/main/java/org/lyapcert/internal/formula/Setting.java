package org.lyapcert.internal.formula;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.sdp.Approximation;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.syntax.Parser;

/** A value for each parameter, in the order of their declarations. */
public record Setting(Map<String, Rational> values) {
  Rational get(String parameter) {
    return requireNonNull(values.get(parameter));
  }

  Setting with(String parameter, Rational value) {
    Map<String, Rational> changed = new LinkedHashMap<>(values);
    changed.put(parameter, value);
    return new Setting(changed);
  }

  /** The value here; throws {@link ArithmeticException} at a pole. */
  Scalar of(Scalar function) {
    return function.substitute(this::get);
  }

  /** The value here, or NaN at a pole. */
  double near(Scalar function) {
    try {
      return Approximation.of(of(function));
    } catch (ArithmeticException e) {
      return Double.NaN;
    }
  }

  /** The problem with its parameters pinned; throws {@link InputException} on a mistake. */
  public Problem pin(Problem problem) {
    Map<String, String> settings = new HashMap<>(problem.settings());
    values.forEach((name, value) -> settings.put(name, value.toString()));
    return Parser.parse(problem.source(), settings);
  }

  @Override
  public String toString() {
    return values.entrySet().stream()
        .map(entry -> entry.getKey() + " = " + entry.getValue())
        .collect(Collectors.joining(", "));
  }
}
