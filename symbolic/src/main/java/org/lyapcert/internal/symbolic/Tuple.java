package org.lyapcert.internal.symbolic;

import java.util.List;
import java.util.stream.IntStream;

/** A vector of a product space, one block a factor. */
public record Tuple(List<Vec> blocks) {
  public static Tuple of(Vec... blocks) {
    return new Tuple(List.of(blocks));
  }

  public Tuple plus(Scalar factor, Tuple other) {
    return new Tuple(
        IntStream.range(0, blocks.size())
            .mapToObj(i -> blocks.get(i).plus(factor, other.blocks.get(i)))
            .toList());
  }

  public Tuple minus(Tuple other) {
    return plus(Rational.ONE.negate(), other);
  }

  public Tuple times(Scalar factor) {
    return new Tuple(blocks.stream().map(block -> block.times(factor)).toList());
  }

  public Form dot(Tuple other) {
    Form sum = blocks.get(0).dot(other.blocks.get(0));
    for (int i = 1; i < blocks.size(); i++) sum = sum.plus(blocks.get(i).dot(other.blocks.get(i)));
    return sum;
  }

  public Form squared() {
    return dot(this);
  }
}
