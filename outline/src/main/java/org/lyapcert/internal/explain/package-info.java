/** Writes a proof outline for people, as text or as LaTeX. Not trusted. */
@NullMarked
package org.lyapcert.internal.explain;

import org.jspecify.annotations.NullMarked;
