package org.lyapcert.internal.sdp;

import java.util.Arrays;

/** Software floating point with any number of bits. */
final class BigFloats extends Reals {
  private final BigFloat[] v;
  private final Precision precision;
  private final int bits;

  BigFloats(int size, Precision precision) {
    this.v = new BigFloat[size];
    this.precision = precision;
    this.bits = precision.bits();
    Arrays.fill(v, BigFloat.ZERO);
  }

  @Override
  public Precision precision() {
    return precision;
  }

  @Override
  public int size() {
    return v.length;
  }

  @Override
  public double get(int i) {
    return v[i].doubleValue();
  }

  @Override
  public BigFloat exact(int i) {
    return v[i];
  }

  @Override
  public void set(int i, double value) {
    v[i] = BigFloat.of(value);
  }

  @Override
  public void set(int i, BigFloat value) {
    v[i] = value.round(bits);
  }

  @Override
  public void copy(int i, Reals a, int j, int n) {
    System.arraycopy(((BigFloats) a).v, j, v, i, n);
  }

  @Override
  public void add(int i, double factor, Reals a, int j) {
    v[i] = v[i].plus(a.exact(j).times(BigFloat.of(factor)), bits);
  }

  @Override
  public void addProduct(int i, int sign, Reals a, int j, Reals b, int l) {
    if (a.exact(j).isZero() || b.exact(l).isZero()) return;
    BigFloat product = a.exact(j).times(b.exact(l));
    v[i] = v[i].plus(sign < 0 ? product.negate() : product, bits);
  }

  @Override
  public void divide(int i, Reals a, int j) {
    v[i] = v[i].over(a.exact(j), bits);
  }

  @Override
  public void sqrt(int i) {
    v[i] = v[i].sqrt(bits);
  }
}
