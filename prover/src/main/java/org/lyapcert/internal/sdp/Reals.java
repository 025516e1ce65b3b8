package org.lyapcert.internal.sdp;

/**
 * An array of floating-point numbers. Operations take indices, so that one algorithm serves every
 * precision without boxing. Operands have the precision of the array that they act on.
 */
public abstract sealed class Reals permits Doubles, DoubleDoubles, BigFloats {
  public abstract Precision precision();

  public abstract int size();

  /** The nearest double. */
  public abstract double get(int i);

  public abstract BigFloat exact(int i);

  public abstract void set(int i, double value);

  public abstract void set(int i, BigFloat value);

  /** Copies {@code n} entries of another array. */
  public abstract void copy(int i, Reals a, int j, int n);

  /** Adds {@code factor * a[j]} to entry i. */
  public abstract void add(int i, double factor, Reals a, int j);

  /** Adds {@code sign * a[j] * b[l]} to entry i. */
  public abstract void addProduct(int i, int sign, Reals a, int j, Reals b, int l);

  /** Divides entry i by {@code a[j]}. */
  public abstract void divide(int i, Reals a, int j);

  public abstract void sqrt(int i);

  /** Adds the signed inner product of two runs of {@code n} entries to entry i. */
  public void addDot(int i, int sign, Reals a, int j, Reals b, int l, int n) {
    for (int s = 0; s < n; s++) addProduct(i, sign, a, j + s, b, l + s);
  }

  /** Adds {@code sign * a[j]} times a run of b to the run of {@code n} entries from i. */
  public void addRun(int i, int sign, Reals a, int j, Reals b, int l, int n) {
    for (int s = 0; s < n; s++) addProduct(i + s, sign, a, j, b, l + s);
  }

  /** Adds a multiple of a whole array. */
  public void add(double factor, Reals a) {
    for (int i = 0; i < size(); i++) add(i, factor, a, i);
  }

  final void negate(int i) {
    add(i, -2, this, i);
  }

  /** This plus a multiple of another array. */
  final Reals plus(double factor, Reals a) {
    Reals sum = copy();
    sum.add(factor, a);
    return sum;
  }

  /** The inner product, summed in this precision. */
  final double dot(Reals a) {
    Reals sum = zeros(1);
    sum.addDot(0, 1, this, 0, a, 0, size());
    return sum.get(0);
  }

  public final Reals zeros(int size) {
    return precision().zeros(size);
  }

  public final Reals slice(int from, int size) {
    Reals slice = zeros(size);
    slice.copy(0, this, from, size);
    return slice;
  }

  public final Reals copy() {
    return slice(0, size());
  }

  public final double largest() {
    return largest(0, size());
  }

  final double largest(int from, int to) {
    double largest = 0;
    for (int i = from; i < to; i++) largest = Math.max(largest, Math.abs(get(i)));
    return largest;
  }
}
