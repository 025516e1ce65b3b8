package org.lyapcert.internal.lean;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.outline.Proof.Known;
import org.lyapcert.internal.outline.Sort;
import org.lyapcert.internal.outline.Term;
import org.lyapcert.internal.outline.Term.Kind;
import org.lyapcert.internal.outline.Terms;
import org.lyapcert.internal.symbolic.Linear;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;

/**
 * Writes an identity of a field as a combination of the equations d·d⁻¹ = 1 and s² = r. Lean then
 * only compares polynomials, and has no denominators to find or to clear.
 */
final class Cofactors {
  /**
   * An equation as a polynomial that is zero.
   *
   * @param lead the monomial that it replaces
   * @param divisor the d of d·d⁻¹ = 1, with {@code atom} for d⁻¹; null for a root
   */
  private record Relation(
      Known known, Polynomial zero, List<Integer> lead, int atom, @Nullable Polynomial divisor) {}

  private final Expansion expansion;
  private final List<Relation> relations = new ArrayList<>();
  private final Map<Known, Map<List<Integer>, Scalar>> found = new LinkedHashMap<>();

  private Cofactors(Expansion expansion, List<Known> nonzero, List<Known> roots) {
    this.expansion = expansion;
    // A divisor may hold other reciprocals, which are then smaller and are cleared after it.
    nonzero.stream()
        .sorted(Comparator.comparingLong(known -> -known.claim().size()))
        .forEach(this::reciprocal);
    for (Known root : roots) {
      int atom = expansion.number(root.claim().arg(0).arg(0));
      Polynomial zero = expansion.difference(root.claim());
      relations.add(new Relation(root, zero, List.of(atom, atom), atom, null));
    }
  }

  private void reciprocal(Known nonzero) {
    Term written = nonzero.claim().arg(0);
    Polynomial divisor = expansion.of(written);
    if (divisor.constant() != null) return;
    int atom = expansion.number(Terms.of(Kind.INVERSE, Sort.REAL, written));
    Polynomial product = divisor.times(Polynomial.of(List.of(atom)));
    List<Integer> lead = Collections.max(product.terms().keySet(), Polynomial::compare);
    relations.add(new Relation(nonzero, product.minus(Polynomial.ONE), lead, atom, divisor));
  }

  /**
   * The multiple of each equation that makes up a polynomial; null if the field's value is not 0.
   */
  static @Nullable Map<Known, Polynomial> of(
      Polynomial whole, Expansion expansion, List<Known> nonzero, List<Known> roots) {
    Cofactors cofactors = new Cofactors(expansion, nonzero, roots);
    for (Map.Entry<List<Integer>, Polynomial> part : cofactors.split(whole).entrySet()) {
      if (!cofactors.vanishes(part.getValue(), Polynomial.of(part.getKey()))) return null;
    }
    Map<Known, Polynomial> result = new LinkedHashMap<>();
    cofactors.found.forEach((known, terms) -> result.put(known, new Polynomial(terms)));
    result.values().removeIf(Polynomial::isZero);
    return result;
  }

  /** The coefficient of each monomial in the atoms that no equation has. Each vanishes alone. */
  private Map<List<Integer>, Polynomial> split(Polynomial whole) {
    Set<Integer> related = new HashSet<>();
    relations.forEach(relation -> relation.zero.terms().keySet().forEach(related::addAll));
    return whole.collect(atom -> !related.contains(atom));
  }

  private boolean vanishes(Polynomial part, Polynomial outside) {
    Polynomial rest = part;
    Polynomial factor = outside;
    for (Relation relation : relations) rest = divide(rest, relation, factor);
    for (Relation relation : relations) {
      rest = divide(rest, relation, factor);
      Polynomial divisor = relation.divisor;
      if (divisor == null) continue;
      // With e = d·u - 1 and P free of u, the term P is u·(d·P) - e·P. Repeat until u factors out.
      Polynomial inverse = Polynomial.of(List.of(relation.atom));
      while (rest.terms().keySet().stream().anyMatch(m -> m.contains(relation.atom))) {
        Polynomial free =
            rest.expand(m -> m.contains(relation.atom) ? Polynomial.ZERO : Polynomial.of(m));
        add(relation, free.negate().times(factor));
        rest = quotient(rest, List.of(relation.atom)).plus(free.times(divisor));
        factor = factor.times(inverse);
      }
    }
    return rest.isZero();
  }

  private Polynomial divide(Polynomial whole, Relation relation, Polynomial factor) {
    Scalar scale = relation.zero.get(relation.lead).inverse();
    Polynomial rest = whole;
    while (true) {
      Polynomial multiple = quotient(rest, relation.lead).times(scale);
      if (multiple.isZero()) return rest;
      add(relation, multiple.times(factor));
      rest = rest.minus(multiple.times(relation.zero));
    }
  }

  /** The terms that a monomial divides, divided by it. */
  private static Polynomial quotient(Polynomial whole, List<Integer> divisor) {
    Map<List<Integer>, Scalar> terms = new LinkedHashMap<>();
    whole
        .terms()
        .forEach(
            (monomial, weight) -> {
              List<Integer> rest = Polynomial.quotient(monomial, divisor);
              if (rest != null) Linear.accumulate(terms, rest, weight);
            });
    return new Polynomial(terms);
  }

  private void add(Relation relation, Polynomial multiple) {
    multiple.addTo(
        found.computeIfAbsent(relation.known, known -> new LinkedHashMap<>()), Rational.ONE);
  }
}
