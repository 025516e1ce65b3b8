package org.lyapcert.internal.formula;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.exact.Affine;
import org.lyapcert.internal.exact.Echelon;
import org.lyapcert.internal.family.Polynomials;
import org.lyapcert.internal.symbolic.Linear;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;

/** Recovers a rational function from its exact values: along each axis, and then as a whole. */
final class Fit {
  private static final int MAX_DEGREE = 8;
  private static final int MAX_UNKNOWNS = 80;

  /** The value at a point. */
  record Value(Setting at, Rational value) {}

  /** Where values come from. */
  @FunctionalInterface
  interface Values {
    /** So many values at points that differ only in some parameters, or null if there are fewer. */
    @Nullable List<Value> varying(List<String> parameters, int count);
  }

  private Fit() {}

  /** The function of some parameters, or null if it is none of low degree. */
  static @Nullable Scalar of(List<String> parameters, Values values) {
    if (parameters.isEmpty()) {
      List<Value> only = values.varying(parameters, 1);
      return only == null ? null : only.get(0).value;
    }
    List<Scalar> above = List.of(Rational.ONE);
    List<Scalar> below = List.of(Rational.ONE);
    for (String parameter : parameters) {
      Scalar along = along(parameter, values);
      if (along == null || parameters.size() == 1) return along;
      Scalar numerator = Polynomials.numerator(along);
      if (along.isZero()) continue;
      above = times(above, Spelled.monomials(numerator));
      below = times(below, Spelled.monomials(numerator.over(along)));
    }
    // The products of the axes' monomials are often too many, so low total degrees go first.
    for (int degree = 0, size = 0; size < above.size() + below.size(); degree++) {
      List<Scalar> top = upTo(above, degree);
      List<Scalar> bottom = upTo(below, degree);
      if (top.size() + bottom.size() == size) continue;
      size = top.size() + bottom.size();
      List<Value> known = size > MAX_UNKNOWNS ? null : values.varying(parameters, size + 1);
      if (known == null) return null;
      Scalar whole = through(top, bottom, known);
      if (whole != null) return whole;
    }
    return null;
  }

  private static @Nullable Scalar along(String parameter, Values values) {
    for (int degree = 0; degree <= MAX_DEGREE; degree++) {
      List<Value> known = values.varying(List.of(parameter), 2 * degree + 3);
      if (known == null) return null;
      List<Scalar> powers =
          IntStream.rangeClosed(0, degree).mapToObj(Scalar.symbol(parameter)::pow).toList();
      Scalar found = through(powers, powers, known);
      if (found != null) return found;
    }
    return null;
  }

  private static List<Scalar> times(List<Scalar> first, List<Scalar> second) {
    return first.stream().flatMap(a -> second.stream().map(a::times)).toList();
  }

  private static List<Scalar> upTo(List<Scalar> monomials, int degree) {
    return monomials.stream().filter(monomial -> Spelled.degree(monomial) <= degree).toList();
  }

  /**
   * The P/Q with P = Q·value at every point. A point of another piece only gives both a factor that
   * cancels.
   */
  private static @Nullable Scalar through(
      List<Scalar> above, List<Scalar> below, List<Value> known) {
    List<Scalar> monomials = Stream.concat(above.stream(), below.stream()).toList();
    Echelon<Integer, Affine> columns = Echelon.ordered(Comparator.<Integer>naturalOrder());
    for (int j = 0; j < monomials.size(); j++) {
      Map<Integer, Scalar> column = new LinkedHashMap<>();
      for (int row = 0; row < known.size(); row++) {
        Value value = known.get(row);
        Scalar weight = j < above.size() ? Rational.ONE : value.value.negate();
        Linear.accumulate(column, row, weight.times(value.at.of(monomials.get(j))));
      }
      Affine relation = columns.add(new Affine(column), j);
      if (relation == null || j < above.size()) continue;
      Scalar top = Rational.ZERO;
      Scalar bottom = Rational.ZERO;
      for (int i = 0; i <= j; i++) {
        if (i < above.size()) top = top.plus(relation.get(i).times(monomials.get(i)));
        else bottom = bottom.plus(relation.get(i).times(monomials.get(i)));
      }
      return top.over(bottom);
    }
    return null;
  }
}
