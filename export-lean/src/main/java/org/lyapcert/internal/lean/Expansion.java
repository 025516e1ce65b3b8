package org.lyapcert.internal.lean;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.lyapcert.internal.outline.Sort;
import org.lyapcert.internal.outline.Term;
import org.lyapcert.internal.outline.Term.Kind;
import org.lyapcert.internal.outline.Terms;
import org.lyapcert.internal.symbolic.Linear;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;

/**
 * Terms as the library's {@code gram_ring} sees them: polynomials in Gram entries, reciprocals and
 * other atoms. Lean may see more, such as that (a·b)⁻¹ is a⁻¹·b⁻¹, but never less.
 */
final class Expansion {
  private final Set<Term> maps;
  private final List<Term> atoms = new ArrayList<>();
  private final Map<Term, Integer> numbers = new HashMap<>();

  /** An expansion in which some functions are known to Lean as linear maps. */
  Expansion(Set<Term> maps) {
    this.maps = maps;
  }

  List<Term> atoms() {
    return List.copyOf(atoms);
  }

  Term atom(int number) {
    return atoms.get(number);
  }

  int number(Term atom) {
    return numbers.computeIfAbsent(
        atom,
        added -> {
          atoms.add(added);
          return atoms.size() - 1;
        });
  }

  private Polynomial opaque(Term atom) {
    return Polynomial.of(List.of(number(atom)));
  }

  /** The left side of a relation less the right. */
  Polynomial difference(Term relation) {
    return of(relation.arg(0)).minus(of(relation.arg(1)));
  }

  Polynomial of(Term t) {
    return switch (t.kind()) {
      case NUMBER -> Polynomial.ONE.times(t.number());
      case ZERO -> Polynomial.ZERO;
      case ADD, SUBTRACT -> sum(t);
      case NEGATE -> of(t.arg(0)).negate();
      case MULTIPLY, SCALE -> of(t.arg(0)).times(of(t.arg(1)));
      case DIVIDE -> of(t.arg(0)).times(reciprocal(t.arg(1)));
      case INVERSE -> reciprocal(t.arg(0));
      case POWER -> t.arg(1).is(Kind.NUMBER) ? of(t.arg(0)).pow(t.arg(1).integer()) : opaque(t);
      case REAL -> cast(t.arg(0));
      case INNER -> inner(of(t.arg(0)), of(t.arg(1)));
      case NORM_SQUARED -> of(Terms.inner(t.arg(0), t.arg(0)));
      case APPLY ->
          maps.contains(t.arg(0))
              ? replace(of(t.arg(1)), vector -> Terms.apply(t.arg(0), vector))
              : opaque(t);
      default -> opaque(t);
    };
  }

  private Polynomial sum(Term whole) {
    List<Polynomial> parts = new ArrayList<>();
    Term rest = whole;
    for (; rest.is(Kind.ADD) || rest.is(Kind.SUBTRACT); rest = rest.arg(0))
      parts.add(rest.is(Kind.ADD) ? of(rest.arg(1)) : of(rest.arg(1)).negate());
    Collections.reverse(parts);
    return of(rest).plusAll(parts);
  }

  private Polynomial cast(Term natural) {
    if (natural.is(Kind.NUMBER)) return of(natural);
    if (natural.is(Kind.SHIFT)) return cast(natural.arg(0)).plus(natural.number(), Polynomial.ONE);
    return opaque(Terms.of(Kind.REAL, Sort.REAL, natural));
  }

  private Polynomial reciprocal(Term divisor) {
    Scalar constant = of(divisor).constant();
    return constant == null || constant.isZero()
        ? opaque(Terms.of(Kind.INVERSE, Sort.REAL, divisor))
        : Polynomial.ONE.times(constant.inverse());
  }

  private Polynomial inner(Polynomial left, Polynomial right) {
    return left.expand(
        monomial -> {
          int a = vector(monomial);
          return replace(right, b -> entry(a, number(b))).times(without(monomial, a));
        });
  }

  private Term entry(int a, int b) {
    return Terms.inner(atom(Math.min(a, b)), atom(Math.max(a, b)));
  }

  /** A vector with another atom in the place of each of its own. */
  private Polynomial replace(Polynomial vector, UnaryOperator<Term> image) {
    Map<List<Integer>, Scalar> sum = new LinkedHashMap<>();
    vector
        .terms()
        .forEach(
            (monomial, weight) -> {
              int old = vector(monomial);
              List<Integer> rest = monomial.stream().filter(a -> a != old).toList();
              List<Integer> changed = List.of(number(image.apply(atom(old))));
              Linear.accumulate(sum, Polynomial.product(rest, changed), weight);
            });
    return new Polynomial(sum);
  }

  private int vector(List<Integer> monomial) {
    return monomial.stream().filter(a -> atom(a).sort().isVector()).findFirst().orElseThrow();
  }

  private static Polynomial without(List<Integer> monomial, int atom) {
    return Polynomial.of(monomial.stream().filter(a -> a != atom).toList());
  }

  /** A real polynomial as a term. */
  Term term(Polynomial polynomial) {
    List<Term> terms = new ArrayList<>();
    polynomial
        .terms()
        .forEach(
            (monomial, weight) -> {
              Term term = Terms.number((Rational) weight);
              for (int a : monomial.stream().distinct().toList())
                term = Terms.times(term, Terms.power(atom(a), Collections.frequency(monomial, a)));
              terms.add(term);
            });
    return Terms.add(terms, Sort.REAL);
  }
}
