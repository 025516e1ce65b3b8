package org.lyapcert.internal.kernel;

import java.util.List;
import org.lyapcert.internal.symbolic.Scalar;

/** Whether some cases, each a list of polynomials that are nonnegative, cover all values. */
public final class Cases {
  private Cases() {}

  /** The cases must be the leaves of a tree that splits on p ≥ 0 against -p ≥ 0. */
  public static boolean cover(List<List<Scalar>> cases) {
    if (cases.isEmpty()) return false;
    if (cases.stream().anyMatch(List::isEmpty)) return cases.size() == 1;
    Scalar split = cases.get(0).get(0);
    List<List<Scalar>> above = branch(cases, split);
    List<List<Scalar>> below = branch(cases, split.negate());
    return above.size() + below.size() == cases.size() && cover(above) && cover(below);
  }

  private static List<List<Scalar>> branch(List<List<Scalar>> cases, Scalar first) {
    return cases.stream()
        .filter(c -> c.get(0).equals(first))
        .map(c -> c.subList(1, c.size()))
        .toList();
  }
}
