package org.lyapcert.internal.verifier;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.lyapcert.internal.symbolic.Atom;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Square;
import org.lyapcert.internal.symbolic.Term;
import org.lyapcert.internal.symbolic.Work;

/** Signs that hold whatever the atoms are. */
final class Quadratics {
  private Quadratics() {}

  /** The matrix of a function on an instance's space that is a quadratic form plus a constant. */
  static Scalar[][] polarize(
      Instance space, Function<List<Scalar>, Scalar> function, Scalar constant) {
    return polarize(space.metric().size(), function, constant);
  }

  /** The same for a function of n coordinates. */
  static Scalar[][] polarize(int n, Function<List<Scalar>, Scalar> function, Scalar constant) {
    Scalar[][] form = new Scalar[n][n];
    for (int i = 0; i < n; i++) {
      form[i][i] = function.apply(Instance.unit(i, n)).minus(constant);
      for (int j = 0; j < i; j++) {
        List<Scalar> sum = Instance.unit(i, n);
        sum.set(j, Rational.ONE);
        form[i][j] =
            function
                .apply(sum)
                .minus(constant)
                .minus(form[i][i])
                .minus(form[j][j])
                .times(Rational.HALF);
        form[j][i] = form[i][j];
      }
    }
    return form;
  }

  /** The matrix of any quadratic of n coordinates, with a last row and column for the number 1. */
  static Scalar[][] homogenize(int n, Function<List<Scalar>, Scalar> function) {
    Scalar constant = function.apply(Collections.nCopies(n, Rational.ZERO));
    return polarize(
        n + 1,
        x -> {
          Scalar one = x.get(n); // 0 or 1
          Scalar here = function.apply(x.subList(0, n));
          return one.isZero()
              ? here.plus(function.apply(x.subList(0, n).stream().map(Scalar::negate).toList()))
                  .times(Rational.HALF)
                  .minus(constant)
              : here;
        },
        Rational.ZERO);
  }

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
    Work.spend((long) index.size() * index.size());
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
