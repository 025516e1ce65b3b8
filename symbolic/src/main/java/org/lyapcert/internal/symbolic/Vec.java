package org.lyapcert.internal.symbolic;

import java.util.LinkedHashMap;
import java.util.Map;

/** A vector as a combination of atoms. Atoms of different spaces count as orthogonal. */
public final class Vec extends Linear<Atom, Vec> {
  public static final Vec ZERO = new Vec(Map.of());

  public Vec(Map<Atom, Scalar> terms) {
    super(terms);
  }

  public static Vec of(Atom atom) {
    return new Vec(Map.of(atom, Rational.ONE));
  }

  @Override
  protected Vec with(Map<Atom, Scalar> terms) {
    return new Vec(terms);
  }

  public Form dot(Vec other) {
    Limits.check(
        (long) terms().size() * other.terms().size(), 2L * Limits.TERMS, "terms in a product");
    Work.spend((long) terms().size() * other.terms().size());
    Map<Term, Scalar> sum = new LinkedHashMap<>();
    terms()
        .forEach(
            (a, x) ->
                other
                    .terms()
                    .forEach(
                        (b, y) -> {
                          if (a.space().equals(b.space()))
                            accumulate(sum, Term.product(a, b), x.times(y));
                        }));
    return new Form(sum);
  }

  public Form squared() {
    return dot(this);
  }
}
