package org.lyapcert.internal.unroll;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.symbolic.Form;

/**
 * A quantity that must be shown nonnegative on every run of a window.
 *
 * @param hypothesis the quantity that the induction has already shown nonnegative, if any
 */
public record Obligation(
    String name,
    Window window,
    Function<Run, Form> goal,
    @Nullable Function<Run, Form> hypothesis) {
  /** How a certificate cites the hypothesis. */
  public static final String INVARIANT = "invariant";
}
