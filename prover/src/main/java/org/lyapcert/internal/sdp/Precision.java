package org.lyapcert.internal.sdp;

import java.util.Arrays;
import java.util.List;

/** The arithmetic of a solve, from the fastest to the finest. */
public enum Precision {
  DOUBLE(53, Integer.MAX_VALUE),
  DOUBLE_DOUBLE(104, 1000),
  WIDE(256, 200),
  WIDER(512, 110),

  /** The most whose roundoff is a double. It is used only where it is asked for. */
  WIDEST(1000, -1);

  private final int bits;
  private final int affordableRows;

  Precision(int bits, int affordableRows) {
    this.bits = bits;
    this.affordableRows = affordableRows;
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
      case WIDE, WIDER, WIDEST -> new BigFloats(size, this);
    };
  }

  /**
   * The precisions from this one up at which a problem with so many rows takes seconds, not hours.
   */
  public List<Precision> andFiner(int rows) {

    return Arrays.stream(values())
        .filter(p -> p == this || (p.compareTo(this) > 0 && rows <= p.affordableRows))
        .toList();
  }
}
