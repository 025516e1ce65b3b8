/** Unrolls a problem over a window of steps, into facts and obligations. Trusted. */
@NullMarked
package org.lyapcert.internal.unroll;

import org.jspecify.annotations.NullMarked;
