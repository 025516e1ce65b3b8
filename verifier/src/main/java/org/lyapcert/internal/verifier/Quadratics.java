package org.lyapcert.internal.verifier;

import java.util.LinkedHashMap;
import java.util.Map;
import org.lyapcert.internal.symbolic.Atom;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Square;
import org.lyapcert.internal.symbolic.Term;

/** Signs that hold whatever the atoms are. */
final class Quadratics {
  private Quadratics() {}

  /** Whether a form is a sum of squares and a nonnegative constant. */
  static boolean isNonnegative(Form form) {
    Map<Atom, Integer> index = new LinkedHashMap<>();
    for (Map.Entry<Term, Scalar> term : form.terms().entrySet()) {
      if (!term.getValue().isConstant()) return false;
      if (term.getKey() instanceof Term.Product p) {
        index.putIfAbsent(p.left(), index.size());
        index.putIfAbsent(p.right(), index.size());
      } else if (!term.getKey().equals(Term.ONE) || term.getValue().signum() < 0) {
        return false;
      }
    }
    return Square.isSemidefinite(
        index.keySet().stream()
            .map(
                a ->
                    index.keySet().stream()
                        .map(b -> form.get(Term.product(a, b)).times(a.equals(b) ? 2 : 1))
                        .toArray(Scalar[]::new))
            .toArray(Scalar[][]::new));
  }
}
