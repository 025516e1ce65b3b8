package org.lyapcert.internal.lean;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.lyapcert.internal.symbolic.Linear;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;

/**
 * The exact value of parsed Lean text, as a polynomial in Gram entries and other atoms. It shares
 * nothing with the exporter's own expansion, and like {@code ring1} it cancels no reciprocal.
 */
final class Gram extends Linear<List<String>, Gram> {
  static final Gram ONE = new Gram(Map.of(List.of(), Rational.ONE));

  private Gram(Map<List<String>, Scalar> terms) {
    super(terms);
  }

  @Override
  protected Gram with(Map<List<String>, Scalar> terms) {
    return new Gram(terms);
  }

  private static Gram atom(String name) {
    return new Gram(Map.of(List.of(name), Rational.ONE));
  }

  Gram times(Gram other) {
    Map<List<String>, Scalar> sum = new LinkedHashMap<>();
    terms()
        .forEach(
            (a, x) ->
                other
                    .terms()
                    .forEach(
                        (b, y) ->
                            accumulate(
                                sum,
                                Stream.concat(a.stream(), b.stream()).sorted().toList(),
                                x.times(y))));
    return new Gram(sum);
  }

  boolean isConstant() {
    return terms().keySet().stream().allMatch(List::isEmpty);
  }

  static Gram difference(Syntax relation) {
    return of(relation.arg(0)).minus(of(relation.arg(1)));
  }

  static Gram of(Syntax s) {
    if (s.isNumeral()) return ONE.times(Rational.of(new BigInteger(s.op())));
    return switch (s.op()) {
      case "+" -> of(s.arg(0)).plus(of(s.arg(1)));
      case "-" -> of(s.arg(0)).minus(of(s.arg(1)));
      case "neg" -> of(s.arg(0)).negate();
      case "*" -> of(s.arg(0)).times(of(s.arg(1)));
      case "/" -> of(s.arg(0)).times(reciprocal(s.arg(1)));
      case "⁻¹" -> reciprocal(s.arg(0));
      case "↑" -> of(s.arg(0));
      case "⟪" -> inner(s.arg(0), s.arg(1));
      case "^" -> s.arg(1).isNumeral() ? power(s.arg(0), Integer.parseInt(s.arg(1).op())) : name(s);
      default -> name(s);
    };
  }

  private static Gram name(Syntax s) {
    return atom(text(s));
  }

  static String text(Syntax s) {
    return s.args().isEmpty() ? s.op() : s.op() + s.args().stream().map(Gram::text).toList();
  }

  private static Gram power(Syntax base, int exponent) {
    if (base.is("‖") && exponent == 2) return inner(base.arg(0), base.arg(0));
    Gram value = of(base);
    Gram product = ONE;
    for (int i = 0; i < exponent; i++) product = product.times(value);
    return product;
  }

  private static Gram reciprocal(Syntax divisor) {
    Gram value = of(divisor);
    return value.isConstant() && !value.isZero()
        ? ONE.times(value.get(List.of()).inverse())
        : name(Syntax.of("⁻¹", divisor));
  }

  private static Gram inner(Syntax left, Syntax right) {
    Map<List<String>, Scalar> sum = new LinkedHashMap<>();
    Map<String, Gram> second = vector(right);
    vector(left)
        .forEach(
            (a, x) ->
                second.forEach(
                    (b, y) ->
                        x.times(y)
                            .times(atom("⟪" + Stream.of(a, b).sorted().toList()))
                            .addTo(sum, Rational.ONE)));
    return new Gram(sum);
  }

  private static Map<String, Gram> vector(Syntax s) {
    Map<String, Gram> terms = new LinkedHashMap<>();
    collect(s, ONE, "", terms);
    return terms;
  }

  private static void collect(Syntax s, Gram weight, String maps, Map<String, Gram> terms) {
    if (s.is("+") || s.is("-")) {
      collect(s.arg(0), weight, maps, terms);
      collect(s.arg(1), s.is("+") ? weight : weight.negate(), maps, terms);
    } else if (s.is("neg")) collect(s.arg(0), weight.negate(), maps, terms);
    else if (s.is("•")) collect(s.arg(1), weight.times(of(s.arg(0))), maps, terms);
    // These are the only functions that Lean knows to be linear from their type.
    else if (s.is(" ") && s.arg(0).op().matches("alg\\.A[₁₂]"))
      collect(s.arg(1), weight, maps + s.arg(0).op(), terms);
    else if (!s.is("0")) terms.merge(maps + text(s), weight, Gram::plus);
  }
}
