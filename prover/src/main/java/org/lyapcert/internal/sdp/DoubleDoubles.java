package org.lyapcert.internal.sdp;

/** Unevaluated sums of two doubles: about 31 digits at a tenth of the speed. */
final class DoubleDoubles extends Reals {
  private final double[] high;
  private final double[] low;

  DoubleDoubles(int size) {
    high = new double[size];
    low = new double[size];
  }

  @Override
  public Precision precision() {
    return Precision.DOUBLE_DOUBLE;
  }

  @Override
  public int size() {
    return high.length;
  }

  @Override
  public double get(int i) {
    return high[i];
  }

  @Override
  public BigFloat exact(int i) {
    return BigFloat.of(high[i]).plus(BigFloat.of(low[i]), 128);
  }

  @Override
  public void set(int i, double value) {
    high[i] = value;
    low[i] = 0;
  }

  @Override
  public void set(int i, BigFloat value) {
    high[i] = value.doubleValue();
    low[i] = value.plus(BigFloat.of(-high[i]), 128).doubleValue();
  }

  @Override
  public void copy(int i, Reals a, int j, int n) {
    System.arraycopy(((DoubleDoubles) a).high, j, high, i, n);
    System.arraycopy(((DoubleDoubles) a).low, j, low, i, n);
  }

  @Override
  public void add(int i, double factor, Reals a, int j) {
    DoubleDoubles x = (DoubleDoubles) a;
    accumulate(i, factor, 0, x.high[j], x.low[j]);
  }

  @Override
  public void addProduct(int i, int sign, Reals a, int j, Reals b, int l) {
    DoubleDoubles x = (DoubleDoubles) a;
    DoubleDoubles y = (DoubleDoubles) b;
    accumulate(i, sign * x.high[j], sign * x.low[j], y.high[l], y.low[l]);
  }

  /** Adds (a + aLow)(b + bLow), keeping the rounding errors of the product and of the sum. */
  private void accumulate(int i, double a, double aLow, double b, double bLow) {
    double product = a * b;
    double sum = high[i] + product;
    double part = sum - high[i];
    double error =
        (high[i] - (sum - part))
            + (product - part)
            + (low[i] + (Math.fma(a, b, -product) + (a * bLow + aLow * b)));
    high[i] = sum + error;
    low[i] = error - (high[i] - sum);
  }

  /** The sum stays in registers, with its errors gathered apart and added at the end. */
  @Override
  public void addDot(int i, int sign, Reals a, int j, Reals b, int l, int n) {
    double[] x = ((DoubleDoubles) a).high;
    double[] y = ((DoubleDoubles) b).high;
    double[] xLow = ((DoubleDoubles) a).low;
    double[] yLow = ((DoubleDoubles) b).low;
    double sum = 0;
    double error = 0;
    for (int s = 0; s < n; s++) {
      double p = x[j + s];
      double q = y[l + s];
      double product = p * q;
      double next = sum + product;
      double part = next - sum;
      error +=
          ((sum - (next - part)) + (product - part))
              + (Math.fma(p, q, -product) + (p * yLow[l + s] + xLow[j + s] * q));
      sum = next;
    }
    accumulate(i, sign, 0, sum, 0);
    accumulate(i, sign, 0, error, 0);
  }

  @Override
  public void divide(int i, Reals a, int j) {
    double divisor = ((DoubleDoubles) a).high[j];
    double first = high[i] / divisor;
    accumulate(i, -first, 0, divisor, ((DoubleDoubles) a).low[j]);
    join(i, first, high[i] / divisor);
  }

  @Override
  public void sqrt(int i) {
    double first = Math.sqrt(high[i]);
    accumulate(i, -first, 0, first, 0);
    join(i, first, high[i] / (2 * first));
  }

  private void join(int i, double first, double correction) {
    high[i] = first + correction;
    low[i] = correction - (high[i] - first);
  }
}
