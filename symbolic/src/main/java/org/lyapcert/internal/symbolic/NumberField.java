package org.lyapcert.internal.symbolic;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The rationals with the square roots taken so far. Numbers of two fields must not be mixed. */
public final class NumberField {
  private final List<Surd.Root> roots = new ArrayList<>();
  private final Map<Scalar, Scalar> known = new HashMap<>();
  private int capacity = Limits.ROOTS;

  /** A field with the same numbers, which can grow without changing this one. */
  public synchronized NumberField copy() {
    NumberField copy = new NumberField();
    copy.roots.addAll(roots);
    copy.known.putAll(known);
    return copy;
  }

  /** A copy with room for the few more roots that a report takes. */
  public NumberField unbounded() {
    NumberField copy = copy();
    copy.capacity = Integer.MAX_VALUE;
    return copy;
  }

  public synchronized List<Surd.Root> roots() {
    return List.copyOf(roots);
  }

  /** The square root of a nonnegative constant, adjoined if it is new. */
  public synchronized Scalar sqrt(Scalar value) {
    if (value.signum() < 0) throw new ArithmeticException("square root of a negative number");
    Scalar root = known.get(value);
    if (root == null) {
      Scalar found = within(value, roots.size() - 1);
      root = found == null ? adjoin(value) : found.abs();
      known.put(value, root);
    }
    return root;
  }

  private Scalar adjoin(Scalar value) {
    Limits.check(roots.size() + 1L, capacity, "independent square roots");
    Scalar outside = Rational.ONE;
    Scalar inside = value;
    if (value instanceof Rational r) {
      BigInteger rest = r.numerator().multiply(r.denominator());
      outside = Rational.of(BigInteger.ONE, r.denominator());
      for (long p = 2; p < 100; p++) {
        for (BigInteger square = BigInteger.valueOf(p * p); rest.mod(square).signum() == 0; ) {
          rest = rest.divide(square);
          outside = outside.times(p);
        }
      }
      inside = Rational.of(rest);
    }
    Surd.Root root = new Surd.Root(roots.size(), inside);
    roots.add(root);
    return outside.times(root.value());
  }

  /** Some square root that uses the roots up to {@code level}, or null if there is none. */
  private @Nullable Scalar within(Scalar value, int level) {
    if (level < 0) {
      if (value.signum() < 0) return null;
      Rational r = (Rational) value;
      Work.spend(
          16 * Work.ofProduct((long) r.numerator().bitLength() + r.denominator().bitLength()));
      Rational root = Rational.of(r.numerator().sqrt(), r.denominator().sqrt());
      return root.squared().equals(value) ? root : null;
    }
    Surd.Root top = roots.get(level);
    if (Surd.level(value) < level) {
      Scalar plain = within(value, level - 1);
      if (plain != null) return plain;
      Scalar multiple = within(value.over(top.radicand()), level - 1);
      return multiple == null ? null : multiple.times(top.value());
    }
    // (p + q√r)² = a + b√r gives p² = (a ± √(a² - b²r))/2 and q = b/(2p).
    Surd surd = (Surd) value;
    Scalar norm = within(surd.norm(), level - 1);
    if (norm == null) return null;
    for (Scalar signed : List.of(norm, norm.negate())) {
      Scalar p = within(surd.a().plus(signed).times(Rational.HALF), level - 1);
      if (p != null) return Surd.of(p, surd.b().over(p.times(2)), top);
    }
    return null;
  }
}
