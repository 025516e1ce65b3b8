package org.lyapcert.internal.symbolic;

import java.util.Map;

/** A quantity that is linear in Gram entries, function values and 1. */
public final class Form extends Linear<Term, Form> {
  public static final Form ZERO = new Form(Map.of());
  public static final Form ONE = of(Term.ONE);

  public Form(Map<Term, Scalar> terms) {
    super(terms);
  }

  public static Form of(Term term) {
    return new Form(Map.of(term, Rational.ONE));
  }

  public static Form unknown(String name) {
    return of(new Term.Value(name));
  }

  public static Form constant(Scalar value) {
    return ONE.times(value);
  }

  @Override
  protected Form with(Map<Term, Scalar> terms) {
    return new Form(terms);
  }
}
