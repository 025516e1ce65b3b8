package org.lyapcert.internal.unroll;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;

/**
 * A step number: k + offset if relative, and otherwise the offset itself.
 *
 * @param path the branches of the random choices from the window's first step on; empty without
 *     them
 */
public record Step(boolean relative, int offset, List<Integer> path) {
  public static final Step K = new Step(true, 0);
  public static final Step ZERO = new Step(false, 0);

  public Step(boolean relative, int offset) {
    this(relative, offset, List.of());
  }

  public Step plus(int steps) {
    return new Step(relative, offset + steps, path);
  }

  /** The step without the choices that led to it. */
  public Step alone() {
    return knowing(0);
  }

  /** The step with no more than its first few choices. */
  public Step knowing(int choices) {
    return path.size() <= Math.max(0, choices)
        ? this
        : new Step(relative, offset, path.subList(0, Math.max(0, choices)));
  }

  /** The step with some more choices. */
  public Step then(List<Integer> more) {
    return more.isEmpty()
        ? this
        : new Step(relative, offset, Stream.concat(path.stream(), more.stream()).toList());
  }

  public Scalar number() {
    return relative ? Scalar.symbol("k").plus(Rational.of(offset)) : Rational.of(offset);
  }

  @Override
  public String toString() {
    String number =
        !relative ? String.valueOf(offset) : offset == 0 ? "k" : (offset > 0 ? "k+" : "k") + offset;
    return path.isEmpty()
        ? number
        : number + path.stream().map(branch -> ":" + branch).collect(Collectors.joining());
  }
}
