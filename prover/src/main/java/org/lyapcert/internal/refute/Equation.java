package org.lyapcert.internal.refute;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Vec;

/** A linear equation on the vectors of a plane that each period multiplies by z: Σ parts = 0. */
record Equation(List<Equation.Part> parts) {
  /** The term factor · z^power · vector. */
  record Part(Complex factor, int power, Vec vector) {}

  private static final Complex MINUS_ONE = Complex.real(Rational.ONE.negate());

  static Equation zero(Vec vector) {
    return new Equation(List.of(new Part(Complex.ONE, 0, vector)));
  }

  /** Says that one vector is another, so many periods on. */
  static Equation later(Vec left, int periods, Vec right) {
    return new Equation(
        List.of(new Part(MINUS_ONE, 0, left), new Part(Complex.ONE, periods, right)));
  }

  /** Says that one vector is a combination of others. */
  static Equation combination(Vec left, IntFunction<Complex> factors, List<Vec> right) {
    List<Part> parts = new ArrayList<>(List.of(new Part(MINUS_ONE, 0, left)));
    for (int i = 0; i < right.size(); i++) parts.add(new Part(factors.apply(i), 0, right.get(i)));
    return new Equation(parts);
  }
}
