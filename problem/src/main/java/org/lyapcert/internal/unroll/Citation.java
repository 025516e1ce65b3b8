package org.lyapcert.internal.unroll;

import java.util.List;
import java.util.stream.Collectors;
import org.lyapcert.internal.symbolic.Vec;

/**
 * A fact named by its meaning.
 *
 * @param rule a class's rule, "minimality", or the label of an assumption
 * @param at the calls that it relates; for a linear map, the map
 * @param vectors the vectors to which a linear map's rule is applied
 */
public record Citation(String rule, List<Ref> at, List<Vec> vectors) {
  @Override
  public String toString() {
    return rule
        + (at.isEmpty()
            ? ""
            : " at " + at.stream().map(Ref::toString).collect(Collectors.joining(", ")));
  }
}
