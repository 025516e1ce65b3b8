package org.lyapcert.internal.sdp;

/** Hardware doubles. */
final class Doubles extends Reals {
  private final double[] v;

  Doubles(int size) {
    v = new double[size];
  }

  static double[] of(Reals a) {
    return ((Doubles) a).v;
  }

  @Override
  public Precision precision() {
    return Precision.DOUBLE;
  }

  @Override
  public int size() {
    return v.length;
  }

  @Override
  public double get(int i) {
    return v[i];
  }

  @Override
  public BigFloat exact(int i) {
    return BigFloat.of(v[i]);
  }

  @Override
  public void set(int i, double value) {
    v[i] = value;
  }

  @Override
  public void set(int i, BigFloat value) {
    v[i] = value.doubleValue();
  }

  @Override
  public void copy(int i, Reals a, int j, int n) {
    System.arraycopy(of(a), j, v, i, n);
  }

  @Override
  public void add(int i, double factor, Reals a, int j) {
    v[i] += factor * of(a)[j];
  }

  @Override
  public void add(double factor, Reals a) {
    Kernels.add(v, 0, v.length, factor, of(a));
  }

  @Override
  public void addProduct(int i, int sign, Reals a, int j, Reals b, int l) {
    v[i] += sign * of(a)[j] * of(b)[l];
  }

  @Override
  public void divide(int i, Reals a, int j) {
    v[i] /= of(a)[j];
  }

  @Override
  public void sqrt(int i) {
    v[i] = Math.sqrt(v[i]);
  }

  @Override
  public void addDot(int i, int sign, Reals a, int j, Reals b, int l, int n) {
    double[] x = of(a);
    double[] y = of(b);
    double even = 0;
    double odd = 0;
    int s = 0;
    for (; s + 1 < n; s += 2) {
      even += x[j + s] * y[l + s];
      odd += x[j + s + 1] * y[l + s + 1];
    }
    v[i] += sign * (even + odd + (s < n ? x[j + s] * y[l + s] : 0));
  }

  @Override
  public void addRun(int i, int sign, Reals a, int j, Reals b, int l, int n) {
    double factor = sign * of(a)[j];
    double[] y = of(b);
    for (int s = 0; s < n; s++) v[i + s] += factor * y[l + s];
  }
}
