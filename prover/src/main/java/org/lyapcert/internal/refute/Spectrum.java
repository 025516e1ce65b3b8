package org.lyapcert.internal.refute;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.exact.Recognition;
import org.lyapcert.internal.sdp.Approximation;
import org.lyapcert.internal.sdp.BigFloat;
import org.lyapcert.internal.sdp.Dense;
import org.lyapcert.internal.symbolic.NumberField;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;

/** The eigenvalues of a small exact matrix: all of them roughly, and some of them exactly. */
final class Spectrum {
  private final Complex[][] matrix;

  Spectrum(Complex[][] matrix) {
    this.matrix = matrix;
  }

  /** The eigenvalues, and their conjugates, as pairs of doubles with the largest modulus first. */
  List<double[]> rough() {
    int n = matrix.length;
    boolean real = Arrays.stream(matrix).flatMap(Arrays::stream).allMatch(Complex::isReal);
    int size = real ? n : 2 * n;
    double[] flat = new double[size * size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        Complex entry = matrix[i % n][j % n];
        flat[i * size + j] =
            Approximation.of(
                i / n == j / n ? entry.re() : i < n ? entry.im().negate() : entry.im());
      }
    }
    if (!Arrays.stream(flat).allMatch(Double::isFinite))
      return List.<double[]>of(new double[] {0, 0});
    double[][] parts = Dense.eigenvalues(flat, size);
    return IntStream.range(0, size)
        .mapToObj(i -> new double[] {parts[0][i], parts[1][i]})
        .sorted(Comparator.comparingDouble(z -> -Math.hypot(z[0], z[1])))
        .toList();
  }

  /** The nonzero eigenvalues that square roots can express, as far as simple factors are found. */
  List<Complex> exact(NumberField field) {
    List<Complex> polynomial = characteristic();
    List<Complex> roots = new ArrayList<>();
    List<Complex> guesses = new ArrayList<>(List.of(Complex.ZERO));
    for (double[] z : polynomial.size() > 3 ? rough() : List.<double[]>of()) {
      Scalar re = Recognition.near(BigFloat.of(z[0]).rational(), 1e-9, List.of());
      Scalar norm =
          Recognition.near(BigFloat.of(z[0] * z[0] + z[1] * z[1]).rational(), 1e-9, List.of());
      if (re != null && norm != null && norm.compare(re.squared()) >= 0)
        guesses.add(new Complex(re, field.sqrt(norm.minus(re.squared())).times(z[1] < 0 ? -1 : 1)));
    }
    for (Complex guess : guesses) {
      for (List<Complex> rest = divide(polynomial, guess);
          rest != null;
          rest = divide(polynomial, guess)) {
        polynomial = rest;
        roots.add(guess);
      }
    }
    if (polynomial.size() == 2) roots.add(polynomial.get(1).times(Rational.ONE.negate()));
    if (polynomial.size() == 3) {
      Complex mean = polynomial.get(1).times(Rational.HALF.negate());
      Complex root =
          mean.times(mean).plus(polynomial.get(2).times(Rational.ONE.negate())).sqrt(field);
      roots.addAll(List.of(mean.plus(root), mean.plus(root.times(Rational.ONE.negate()))));
    }
    return roots.stream().distinct().filter(z -> !z.equals(Complex.ZERO)).toList();
  }

  /** The quotient by x - root, or null if that leaves a remainder. */
  private static @Nullable List<Complex> divide(List<Complex> polynomial, Complex root) {
    List<Complex> quotient = new ArrayList<>();
    Complex carry = Complex.ZERO;
    for (Complex coefficient : polynomial) {
      carry = carry.times(root).plus(coefficient);
      quotient.add(carry);
    }
    return carry.equals(Complex.ZERO) ? quotient.subList(0, quotient.size() - 1) : null;
  }

  /** The coefficients of det(x - M) from the leading one down, by Newton's identities. */
  private List<Complex> characteristic() {
    int n = matrix.length;
    List<Complex> coefficients = new ArrayList<>(List.of(Complex.real(Rational.ONE)));
    List<Complex> traces = new ArrayList<>();
    Complex[][] power = matrix;
    for (int m = 1; m <= n; m++) {
      Complex[][] current = power;
      traces.add(
          IntStream.range(0, n).mapToObj(i -> current[i][i]).reduce(Complex.ZERO, Complex::plus));
      Complex sum = Complex.ZERO;
      for (int i = 0; i < m; i++) sum = sum.plus(coefficients.get(i).times(traces.get(m - 1 - i)));
      coefficients.add(sum.times(Rational.of(-1, m)));
      power = new Complex[n][n];
      for (int e = 0; m < n && e < n * n; e++) {
        int i = e / n;
        int j = e % n;
        power[i][j] =
            IntStream.range(0, n)
                .mapToObj(s -> current[i][s].times(matrix[s][j]))
                .reduce(Complex.ZERO, Complex::plus);
      }
    }
    return coefficients;
  }
}
