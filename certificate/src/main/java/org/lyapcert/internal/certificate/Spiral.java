package org.lyapcert.internal.certificate;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an endless run needs beyond its first steps; docs/counterexamples.md gives the checks.
 *
 * @param horizon where oracles are sampled, the distance in periods from which a bound covers two
 *     samples, or the length of a cycle
 * @param factor where the method has a period, the growth of the measure in one step
 * @param modes where the run is a sum of linear spirals, which has no growth matrix
 */
public record Spiral(
    @JsonSetter(nulls = Nulls.SET) @Nullable Integer horizon,
    @JsonSetter(nulls = Nulls.SET) @Nullable String factor,
    @JsonSetter(nulls = Nulls.SET) @Nullable Modes modes) {
  /**
   * A linear run.
   *
   * @param recurrence the weights that give each vector from its earlier values, the oldest first
   * @param filter the weights of consecutive measures that leave one geometric sequence
   */
  public record Modes(List<String> recurrence, List<String> filter) {}
}
