/** Exact coefficients, vectors and Gram forms. Trusted: no floating point. */
@NullMarked
package org.lyapcert.internal.symbolic;

import org.jspecify.annotations.NullMarked;
