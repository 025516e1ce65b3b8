package org.lyapcert.internal.unroll;

import java.util.LinkedHashMap;
import java.util.Map;
import org.lyapcert.internal.symbolic.Atom;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Linear;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Term;
import org.lyapcert.internal.symbolic.Vec;

/** A linear combination of named quantities, which can be read at any step. */
public final class Combination extends Linear<String, Combination> {
  public static final Combination ZERO = new Combination(Map.of());

  public Combination(Map<String, Scalar> terms) {
    super(terms);
  }

  public static Combination of(String name) {
    return new Combination(Map.of(name, Rational.ONE));
  }

  @Override
  protected Combination with(Map<String, Scalar> terms) {
    return new Combination(terms);
  }

  public Vec vector(Run run, Step k) {
    Map<Atom, Scalar> sum = new LinkedHashMap<>();
    terms()
        .forEach(
            (name, coefficient) -> run.vector(name, k).addTo(sum, run.coefficient(coefficient, k)));
    return new Vec(sum);
  }

  public Form form(Run run, Step k) {
    Map<Term, Scalar> sum = new LinkedHashMap<>();
    terms()
        .forEach(
            (name, coefficient) -> run.form(name, k).addTo(sum, run.coefficient(coefficient, k)));
    return new Form(sum);
  }
}
