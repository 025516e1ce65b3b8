package org.lyapcert.internal.sdp;

/** Hardware doubles. */
final class Doubles extends Reals {
  private final double[] v;

  Doubles(int size) {
    v = new double[size];
  }

  private static double[] of(Reals a) {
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

  /** Four rows against two at a time, so that each number loaded is used several times. */
  @Override
  int eliminateAhead(int n, int from) {
    double[] m = v;
    int r0 = from * n, r1 = r0 + n, r2 = r1 + n, r3 = r2 + n;
    for (int j = 0; j < from; j += 2) {
      int c0 = j * n, c1 = c0 + n;
      double s00 = 0, s01 = 0, s10 = 0, s11 = 0, s20 = 0, s21 = 0, s30 = 0, s31 = 0;
      for (int s = 0; s < j; s++) {
        double p = m[c0 + s],
            q = m[c1 + s],
            a = m[r0 + s],
            b = m[r1 + s],
            c = m[r2 + s],
            d = m[r3 + s];
        s00 += a * p;
        s01 += a * q;
        s10 += b * p;
        s11 += b * q;
        s20 += c * p;
        s21 += c * q;
        s30 += d * p;
        s31 += d * q;
      }
      finish(r0, c0, c1, j, s00, s01);
      finish(r1, c0, c1, j, s10, s11);
      finish(r2, c0, c1, j, s20, s21);
      finish(r3, c0, c1, j, s30, s31);
    }
    return from;
  }

  private void finish(int row, int c0, int c1, int j, double first, double second) {
    v[row + j] = (v[row + j] - first) / v[c0 + j];
    v[row + j + 1] = (v[row + j + 1] - second - v[row + j] * v[c1 + j]) / v[c1 + j + 1];
  }
}
