package org.lyapcert.internal.lean;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.outline.Sort;
import org.lyapcert.internal.outline.Term;
import org.lyapcert.internal.outline.Term.Kind;
import org.lyapcert.internal.outline.Terms;
import org.lyapcert.internal.symbolic.Atom;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.RationalFunction;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Term.Product;
import org.lyapcert.internal.symbolic.Vec;

/**
 * Terms as the library's {@code gram_ring} sees them: forms in Gram entries, whose coefficients are
 * polynomials in reciprocals and other atoms. Lean may see more, but never less.
 */
final class Expansion {
  private final Set<Term> maps;
  private final Map<String, Term> atoms = new LinkedHashMap<>();
  private final Map<Term, String> symbols = new HashMap<>();

  /** An expansion in which some functions are known to Lean as linear maps. */
  Expansion(Set<Term> maps) {
    this.maps = maps;
  }

  List<Term> atoms() {
    return List.copyOf(atoms.values());
  }

  Term atom(String symbol) {
    return requireNonNull(atoms.get(symbol));
  }

  String symbol(Term atom) {
    String symbol = symbols.computeIfAbsent(atom, added -> "a" + atoms.size());
    atoms.put(symbol, atom);
    return symbol;
  }

  private Form opaque(Term atom) {
    return Form.constant(Scalar.symbol(symbol(atom)));
  }

  /** The coefficient of 1, if a form has no Gram entry. */
  static @Nullable Scalar number(Form form) {
    Scalar value = form.get(org.lyapcert.internal.symbolic.Term.ONE);
    return form.terms().size() == (value.isZero() ? 0 : 1) ? value : null;
  }

  /** A real term with no inner product, or with those taken as atoms. */
  Scalar scalar(Term term) {
    return flat(of(term));
  }

  private Scalar flat(Form form) {
    Scalar sum = Rational.ZERO;
    for (var entry : form.terms().entrySet()) {
      Scalar weight = entry.getValue();
      boolean gram = entry.getKey() instanceof Product;
      sum = sum.plus(gram ? weight.times(Scalar.symbol(symbol(entry(entry.getKey())))) : weight);
    }
    return sum;
  }

  /** The left side of a relation less the right. */
  Form difference(Term relation) {
    return of(relation.arg(0)).minus(of(relation.arg(1)));
  }

  Form of(Term t) {
    return switch (t.kind()) {
      case NUMBER -> Form.constant(t.number());
      case ADD, SUBTRACT -> sum(t);
      case NEGATE -> of(t.arg(0)).negate();
      case MULTIPLY -> product(of(t.arg(0)), of(t.arg(1)));
      case DIVIDE -> product(of(t.arg(0)), reciprocal(t.arg(1)));
      case INVERSE -> reciprocal(t.arg(0));
      case POWER ->
          t.arg(1).is(Kind.NUMBER)
              ? Form.constant(scalar(t.arg(0)).pow(t.arg(1).integer()))
              : opaque(t);
      case REAL -> cast(t.arg(0));
      case INNER -> vector(t.arg(0)).dot(vector(t.arg(1)));
      case NORM_SQUARED -> vector(t.arg(0)).squared();
      default -> opaque(t);
    };
  }

  Vec vector(Term t) {
    if (t.is(Kind.APPLY) && maps.contains(t.arg(0)))
      return vector(t.arg(1)).expand(atom -> unit(Terms.apply(t.arg(0), atom(atom.name()))));
    return switch (t.kind()) {
      case ZERO -> Vec.ZERO;
      case ADD -> vector(t.arg(0)).plus(vector(t.arg(1)));
      case SUBTRACT -> vector(t.arg(0)).minus(vector(t.arg(1)));
      case NEGATE -> vector(t.arg(0)).negate();
      case SCALE -> vector(t.arg(1)).times(scalar(t.arg(0)));
      default -> unit(t);
    };
  }

  private Vec unit(Term atom) {
    return Vec.of(new Atom(symbol(atom), ""));
  }

  private Form product(Form left, Form right) {
    Scalar factor = number(left);
    return factor != null ? right.times(factor) : left.times(flat(right));
  }

  private Form sum(Term whole) {
    List<Form> parts = new ArrayList<>();
    Term rest = whole;
    for (; rest.is(Kind.ADD) || rest.is(Kind.SUBTRACT); rest = rest.arg(0))
      parts.add(rest.is(Kind.ADD) ? of(rest.arg(1)) : of(rest.arg(1)).negate());
    Collections.reverse(parts);
    return of(rest).plusAll(parts);
  }

  private Form cast(Term natural) {
    return switch (natural.kind()) {
      case NUMBER -> of(natural);
      case SHIFT -> cast(natural.arg(0)).plus(Form.constant(natural.number()));
      case ADD -> cast(natural.arg(0)).plus(cast(natural.arg(1)));
      case MULTIPLY -> product(cast(natural.arg(0)), cast(natural.arg(1)));
      default -> opaque(Terms.of(Kind.REAL, Sort.REAL, natural));
    };
  }

  private Form reciprocal(Term divisor) {
    Scalar value = scalar(divisor);
    return value.isConstant() && !value.isZero()
        ? Form.constant(value.inverse())
        : opaque(Terms.of(Kind.INVERSE, Sort.REAL, divisor));
  }

  /** A coordinate of a form as a term. */
  Term entry(org.lyapcert.internal.symbolic.Term key) {
    return key instanceof Product product
        ? Terms.inner(atom(product.left().name()), atom(product.right().name()))
        : Terms.ONE;
  }

  /** A polynomial in the atoms as a term. */
  Term term(Scalar polynomial) {
    if (!(polynomial instanceof RationalFunction f)) return Terms.number((Rational) polynomial);
    Rational scale = RationalFunction.integer(f.denominator().cc()).inverse();
    List<Term> terms = new ArrayList<>();
    for (var monomials = f.numerator().descendingIterator(); monomials.hasNext(); ) {
      var monomial = monomials.next();
      Term term = Terms.number(RationalFunction.integer(monomial.coefficient).multiply(scale));
      for (int i = 0; i < f.symbols().size(); i++) {
        if (monomial.exponents[i] > 0)
          term = Terms.times(term, Terms.power(atom(f.symbols().get(i)), monomial.exponents[i]));
      }
      terms.add(term);
    }
    return Terms.add(terms, Sort.REAL);
  }
}
