package org.lyapcert.internal.formula;

import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.sdp.Precision;

/** The factor ρ² of a rate, or a maximum, as a function of the parameters. */
@FunctionalInterface
public interface WorstCase {
  /** Null outside the range, and where no value is found. */
  @Nullable Estimate at(Setting setting, Precision precision);
}
