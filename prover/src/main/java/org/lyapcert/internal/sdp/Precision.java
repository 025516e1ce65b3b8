package org.lyapcert.internal.sdp;

import java.util.Arrays;
import java.util.List;

/** The arithmetic of a solve, from the fastest to the finest. */
public enum Precision {
  DOUBLE(53),
  DOUBLE_DOUBLE(104),
  WIDE(256),
  WIDER(512);

  private final int bits;

  Precision(int bits) {
    this.bits = bits;
  }

  public int bits() {
    return bits;
  }

  public double epsilon() {
    return Math.scalb(1.0, -bits);
  }

  public Reals zeros(int size) {
    return switch (this) {
      case DOUBLE -> new Doubles(size);
      case DOUBLE_DOUBLE -> new DoubleDoubles(size);
      case WIDE, WIDER -> new BigFloats(size, this);
    };
  }

  /**
   * The precisions from this one up at which a problem with so many rows takes seconds, not hours.
   */
  public List<Precision> andFiner(int rows) {
    int[] largest = {Integer.MAX_VALUE, 1000, 200, 110};
    return Arrays.stream(values())
        .filter(p -> p == this || (p.compareTo(this) > 0 && rows <= largest[p.ordinal()]))
        .toList();
  }
}
