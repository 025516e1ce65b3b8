package org.lyapcert.internal.refute;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lyapcert.internal.exact.Affine;
import org.lyapcert.internal.exact.Echelon;
import org.lyapcert.internal.symbolic.Atom;
import org.lyapcert.internal.symbolic.Linear;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Vec;

/** The exact solutions of a motif's equations in the complex plane. */
final class LinearRun {
  private final Motif motif;
  private final Map<Atom, Integer> index = new LinkedHashMap<>();

  /**
   * Unknown 2i is the real part of atom i and 2i + 1 its imaginary part. The earliest atoms, which
   * are the states, stay free.
   */
  private final Echelon<Integer, Affine> system =
      Echelon.ordered(Comparator.<Integer>naturalOrder());

  LinearRun(Motif motif, Map<String, Slope> slopes) {
    this.motif = motif;
    motif.atoms.forEach(atom -> index.put(atom, index.size()));
    with(motif.equations(slopes), Complex.ONE);
  }

  /** Adds equations, at one value of z. */
  LinearRun with(List<Equation> equations, Complex z) {
    for (Equation equation : equations) {
      Map<Integer, Scalar> re = new LinkedHashMap<>();
      Map<Integer, Scalar> im = new LinkedHashMap<>();
      for (Equation.Part part : equation.parts()) {
        Complex factor = part.factor().times(z.pow(part.power()));
        part.vector()
            .terms()
            .forEach(
                (atom, coefficient) -> {
                  int i = 2 * requireNonNull(index.get(atom));
                  Complex c = factor.times(coefficient);
                  Linear.accumulate(re, i, c.re());
                  Linear.accumulate(re, i + 1, c.im().negate());
                  Linear.accumulate(im, i, c.im());
                  Linear.accumulate(im, i + 1, c.re());
                });
      }
      system.add(new Affine(re));
      system.add(new Affine(im));
    }
    return this;
  }

  /** The atoms that the equations leave free. */
  List<Atom> free() {
    return index.entrySet().stream()
        .filter(e -> !system.rows().containsKey(2 * e.getValue()))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** The value of a vector when one free atom is 1 and the others are 0. */
  Complex value(Vec vector, Atom free) {
    int unknown = 2 * requireNonNull(index.get(free));
    Complex sum = Complex.ZERO;
    for (Map.Entry<Atom, Scalar> term : vector.terms().entrySet()) {
      int i = 2 * requireNonNull(index.get(term.getKey()));
      sum = sum.plus(new Complex(part(i, unknown), part(i + 1, unknown)).times(term.getValue()));
    }
    return sum;
  }

  private Scalar part(int wanted, int free) {
    Affine row = system.rows().get(wanted);
    if (row == null) return wanted == free ? Rational.ONE : Rational.ZERO;
    return wanted == free ? Rational.ZERO : row.get(free).negate();
  }

  /** All atoms, given the free ones that are not zero. */
  Map<Atom, Complex> solution(Map<Atom, Complex> free) {
    Map<Atom, Complex> atoms = new LinkedHashMap<>();
    for (Atom atom : motif.atoms)
      atoms.put(
          atom,
          free.entrySet().stream()
              .map(e -> value(Vec.of(atom), e.getKey()).times(e.getValue()))
              .reduce(Complex.ZERO, Complex::plus));
    return atoms;
  }

  /** How a vector depends on each state, in a motif that starts from any state. */
  List<Complex> dependence(Vec vector) {
    return motif.atoms.subList(0, motif.states(0).size()).stream()
        .map(state -> value(vector, state))
        .toList();
  }

  /** The matrix that takes the state one period on. */
  Complex[][] transition() {
    return motif.states(1).stream()
        .map(next -> dependence(next).toArray(Complex[]::new))
        .toArray(Complex[][]::new);
  }
}
