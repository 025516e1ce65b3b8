/**
 * Prints a proof outline as a Lake project. Not trusted: Lean checks what is printed.
 *
 * <p>Start at {@link org.lyapcert.internal.lean.LeanExport}. The Lean library that ships with each
 * project, and the descriptions of optlib's methods, are resources of this package.
 */
@NullMarked
package org.lyapcert.internal.lean;

import org.jspecify.annotations.NullMarked;
