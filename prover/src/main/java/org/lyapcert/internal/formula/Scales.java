package org.lyapcert.internal.formula;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.sdp.Approximation;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;

/**
 * The scalings under which a function is homogeneous near a point. Each lets one parameter stay
 * fixed while the function is interpolated, and puts it back afterwards.
 */
final class Scales {
  private static final int MAX_WEIGHT = 2;
  private static final int MAX_PARAMETERS = 7;
  private static final Rational NUDGE = Rational.dyadic(BigInteger.ONE, -26);
  private static final double TOLERANCE = 1e-5;

  /** Multiplying each parameter by λ to its weight multiplies the function by λ to the degree. */
  private record Scaling(int fixed, List<Integer> weights, int degree) {}

  private final Setting base;
  private final List<String> parameters;
  private final List<Scaling> scalings = new ArrayList<>();

  /**
   * Finds the weights whose product with the logarithmic gradient is the same at all points.
   *
   * @param points at least as many as there are parameters, and one more
   */
  Scales(Setting base, List<Setting> points, Function<Setting, @Nullable Estimate> function) {
    this.base = base;
    parameters = List.copyOf(base.values().keySet());
    List<double[]> gradients = new ArrayList<>();
    for (Setting point : points) {
      double[] gradient = gradient(point, function);
      if (gradient != null) gradients.add(gradient);
    }
    if (gradients.size() <= parameters.size() || parameters.size() > MAX_PARAMETERS) return;
    for (int fixed = 0; fixed < parameters.size(); fixed++) {
      int[] weights = new int[parameters.size()];
      weights[fixed] = 1;
      complete(weights, 0, fixed, gradients);
    }
  }

  private double @Nullable [] gradient(Setting point, Function<Setting, @Nullable Estimate> f) {
    Estimate here = f.apply(point);
    if (here == null || here.isZero()) return null;
    double[] gradient = new double[parameters.size()];
    for (int i = 0; i < gradient.length; i++) {
      String name = parameters.get(i);
      Estimate there = f.apply(point.with(name, point.get(name).multiply(NUDGE.add(Rational.ONE))));
      if (there == null) return null;
      gradient[i] =
          Approximation.of(there.value().minus(here.value()).over(here.value().times(NUDGE)));
    }
    return gradient;
  }

  /** Tries all weights from one parameter on, the small ones first; those fixed so far get none. */
  private boolean complete(int[] weights, int next, int fixed, List<double[]> gradients) {
    if (next == weights.length) return accept(weights, fixed, gradients);
    if (next == fixed || isFixed(next)) return complete(weights, next + 1, fixed, gradients);
    for (int i = 0; i <= 2 * MAX_WEIGHT; i++) {
      weights[next] = i % 2 == 0 ? i / 2 : -(i + 1) / 2;
      if (complete(weights, next + 1, fixed, gradients)) return true;
    }
    return false;
  }

  private boolean accept(int[] weights, int fixed, List<double[]> gradients) {
    double[] degrees =
        gradients.stream()
            .mapToDouble(
                g -> IntStream.range(0, g.length).mapToDouble(i -> g[i] * weights[i]).sum())
            .toArray();
    int degree = (int) Math.round(degrees[0]);
    return Arrays.stream(degrees).allMatch(d -> Math.abs(d - degree) < TOLERANCE)
        && scalings.add(new Scaling(fixed, Arrays.stream(weights).boxed().toList(), degree));
  }

  private boolean isFixed(int parameter) {
    return scalings.stream().anyMatch(scaling -> scaling.fixed == parameter);
  }

  /** The parameters that must still vary. */
  List<String> free() {
    return IntStream.range(0, parameters.size())
        .filter(i -> !isFixed(i))
        .mapToObj(parameters::get)
        .toList();
  }

  /** Something that scales as a power of the function, from its form in the free parameters. */
  Scalar restore(Scalar reduced, int power) {
    Scalar whole = reduced;
    for (int i = scalings.size() - 1; i >= 0; i--) {
      Scaling scaling = scalings.get(i);
      String fixed = parameters.get(scaling.fixed);
      Scalar ratio = Scalar.symbol(fixed).over(base.get(fixed));
      whole =
          whole
              .substitute(
                  name ->
                      Scalar.symbol(name)
                          .times(ratio.pow(-scaling.weights.get(parameters.indexOf(name)))))
              .times(ratio.pow(power * scaling.degree));
    }
    return whole;
  }
}
