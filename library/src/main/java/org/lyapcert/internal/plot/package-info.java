/** Figures of a sweep. */
@NullMarked
package org.lyapcert.internal.plot;

import org.jspecify.annotations.NullMarked;
