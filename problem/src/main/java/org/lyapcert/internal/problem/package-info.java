/** A problem as typed syntax. Trusted: no floating point. */
@NullMarked
package org.lyapcert.internal.problem;

import org.jspecify.annotations.NullMarked;
