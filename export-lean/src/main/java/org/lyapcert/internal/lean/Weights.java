package org.lyapcert.internal.lean;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.outline.Term;
import org.lyapcert.internal.outline.Term.Kind;
import org.lyapcert.internal.outline.Terms;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Linear;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.RationalFunction;
import org.lyapcert.internal.symbolic.Scalar;

/** Writes a real term as a combination of others, with weights that are ratios of numbers. */
final class Weights {
  private final Expansion expansion;

  Weights(Set<Term> maps) {
    expansion = new Expansion(maps);
  }

  /** The weight of each part, read from a term that no later part has; null if none fit. */
  @Nullable List<Term> of(Term whole, List<Term> parts) {
    try {
      Form rest = form(whole);
      List<Form> forms = parts.stream().map(this::form).toList();
      List<Term> weights = new ArrayList<>();
      for (int i = 0; i < forms.size(); i++) {
        Form part = forms.get(i);
        Form known = rest;
        List<Form> later = forms.subList(i + 1, forms.size());
        Optional<Scalar> weight =
            part.terms().keySet().stream()
                .filter(key -> later.stream().allMatch(other -> other.get(key).isZero()))
                .map(key -> known.get(key).over(part.get(key)))
                .findFirst();
        rest = rest.minus(part.times(weight.orElse(Rational.ZERO)));
        weights.add(term(weight.orElse(Rational.ZERO)));
      }
      return rest.isZero() ? weights : null;
    } catch (ArithmeticException divisorVanishes) {
      return null;
    }
  }

  /** The coefficient of each vector in a combination, in lowest terms. */
  List<Term> coefficients(Term vector) {
    return form(vector).terms().values().stream().map(this::term).toList();
  }

  /** The weight of one single term in a real over that of another, unless that is 0. */
  Optional<Term> ratio(Term whole, Term above, Term below) {
    Scalar divisor = weight(whole, below);
    return divisor.isZero()
        ? Optional.empty()
        : Optional.of(term(weight(whole, above).over(divisor)));
  }

  private Scalar weight(Term whole, Term single) {
    var entry = form(single).terms().entrySet().iterator().next();
    return form(whole).get(entry.getKey()).over(entry.getValue());
  }

  private Form form(Term term) {
    List<Form> terms = new ArrayList<>();
    expansion
        .of(term)
        .collect(atom -> hasVector(expansion.atom(atom)))
        .forEach((key, weight) -> terms.add(Form.unknown(key.toString()).times(scalar(weight))));
    return Form.ZERO.plusAll(terms);
  }

  private static boolean hasVector(Term term) {
    return term.sort().isVector() || term.args().stream().anyMatch(Weights::hasVector);
  }

  private Scalar scalar(Polynomial polynomial) {
    Scalar sum = Rational.ZERO;
    for (Map.Entry<List<Integer>, Scalar> term : polynomial.terms().entrySet()) {
      Scalar product = term.getValue();
      for (int number : term.getKey()) {
        Term atom = expansion.atom(number);
        product =
            atom.is(Kind.INVERSE)
                ? product.over(scalar(expansion.of(atom.arg(0))))
                : product.times(Scalar.symbol("a" + number));
      }
      sum = sum.plus(product);
    }
    return sum;
  }

  private Term term(Scalar value) {
    Scalar below = value.denominators().stream().reduce(Rational.ONE, Scalar::times);
    Term above = expansion.term(polynomial(value.times(below)));
    return below.isConstant() ? above : Terms.divide(above, expansion.term(polynomial(below)));
  }

  private static Polynomial polynomial(Scalar value) {
    if (!(value instanceof RationalFunction f)) return Polynomial.ONE.times(value);
    Map<List<Integer>, Scalar> terms = new LinkedHashMap<>();
    for (var monomial : f.numerator()) {
      List<Integer> atoms = new ArrayList<>();
      for (int i = 0; i < f.symbols().size(); i++) {
        Integer atom = Integer.valueOf(f.symbols().get(i).substring(1));
        atoms.addAll(Collections.nCopies(monomial.exponents[i], atom));
      }
      Collections.sort(atoms);
      Linear.accumulate(terms, List.copyOf(atoms), RationalFunction.integer(monomial.coefficient));
    }
    return new Polynomial(terms).times(RationalFunction.integer(f.denominator().cc()).inverse());
  }
}
