package org.lyapcert.internal.search;

import java.util.List;
import java.util.stream.Stream;
import org.lyapcert.internal.symbolic.Atom;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Term;
import org.lyapcert.internal.symbolic.Vec;

/** The inner products in a form, as a symmetric matrix. */
final class Gram {
  private Gram() {}

  static List<Atom> atoms(Form form) {
    return form.terms().keySet().stream()
        .flatMap(
            term ->
                term instanceof Term.Product p ? Stream.of(p.left(), p.right()) : Stream.empty())
        .distinct()
        .toList();
  }

  static Scalar[][] matrix(Form form, List<Atom> atoms) {
    return atoms.stream()
        .map(atom -> row(form, atom))
        .map(row -> atoms.stream().map(row::get).toArray(Scalar[]::new))
        .toArray(Scalar[][]::new);
  }

  static Vec row(Form form, Atom atom) {
    return Vec.ZERO.plusAll(
        atoms(form).stream()
            .map(
                other ->
                    Vec.of(other)
                        .times(
                            form.get(Term.product(atom, other))
                                .times(other.equals(atom) ? Rational.ONE : Rational.HALF)))
            .toList());
  }
}
