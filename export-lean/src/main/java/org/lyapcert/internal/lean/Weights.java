package org.lyapcert.internal.lean;

import java.util.ArrayList;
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
import org.lyapcert.internal.symbolic.Rational;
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
    return expansion.vector(vector).terms().values().stream()
        .map(weight -> term(cancelled(weight)))
        .toList();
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

  /** A term as a form in which a function's values are unknowns, as Gram entries are. */
  private Form form(Term term) {
    Map<org.lyapcert.internal.symbolic.Term, Scalar> terms = new LinkedHashMap<>();
    expansion
        .of(term)
        .terms()
        .forEach(
            (key, weight) -> {
              Scalar rest = weight;
              for (String symbol : weight.symbols()) {
                if (!hasVector(expansion.atom(symbol))) continue;
                Scalar without =
                    rest.substitute(s -> s.equals(symbol) ? Rational.ZERO : Scalar.symbol(s));
                Scalar part = rest.minus(without).over(Scalar.symbol(symbol));
                Form.unknown(key + "*" + symbol).addTo(terms, cancelled(part));
                rest = without;
              }
              Form.of(key).addTo(terms, cancelled(rest));
            });
    return new Form(terms);
  }

  private static boolean hasVector(Term term) {
    return term.sort().isVector() || term.args().stream().anyMatch(Weights::hasVector);
  }

  /** A polynomial with each reciprocal as a true quotient. */
  private Scalar cancelled(Scalar polynomial) {
    return polynomial.substitute(
        symbol -> {
          Term atom = expansion.atom(symbol);
          return atom.is(Kind.INVERSE)
              ? cancelled(expansion.scalar(atom.arg(0))).inverse()
              : Scalar.symbol(symbol);
        });
  }

  private Term term(Scalar value) {
    Scalar below = value.denominators().stream().reduce(Rational.ONE, Scalar::times);
    Term above = expansion.term(value.times(below));
    return below.isConstant() ? above : Terms.divide(above, expansion.term(below));
  }
}
