package org.lyapcert.internal.sdp;

import java.util.HashMap;
import java.util.Map;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Surd;

/** Floating-point values of exact constants, accurate even where their terms cancel. */
public final class Approximation {
  private record Key(Surd.Root root, int bits) {}

  private final Map<Key, BigFloat> roots = new HashMap<>();

  public static double of(Scalar value) {
    if (value instanceof Rational r
        && r.numerator().bitLength() < 900
        && r.denominator().bitLength() < 900) {
      return r.numerator().doubleValue() / r.denominator().doubleValue();
    }
    if (value instanceof Surd s) {
      double a = of(s.a());
      double sum = a + of(s.b()) * Math.sqrt(of(s.root().radicand()));
      if (Math.abs(sum) > Math.abs(a) / 4) return sum;
    }
    return new Approximation().of(value, 60).doubleValue();
  }

  public BigFloat of(Scalar value, int bits) {
    if (value instanceof Rational r)
      return new BigFloat(r.numerator(), 0).over(new BigFloat(r.denominator(), 0), bits + 2);
    Surd surd = (Surd) value;
    for (int guard = 64; ; guard *= 2) {
      int wide = bits + guard;
      BigFloat root = roots.get(new Key(surd.root(), wide));
      if (root == null) {
        root = of(surd.root().radicand(), wide).sqrt(wide);
        roots.put(new Key(surd.root(), wide), root);
      }
      BigFloat term = of(surd.b(), wide).times(root);
      BigFloat sum = of(surd.a(), wide).plus(term, wide);
      if (!sum.isZero() && term.magnitude() - sum.magnitude() < guard - 8) return sum;
    }
  }
}
