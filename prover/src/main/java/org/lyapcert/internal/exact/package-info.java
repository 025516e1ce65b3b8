/** Exact semidefinite programs: facial reduction, solving and rounding. Untrusted. */
@NullMarked
package org.lyapcert.internal.exact;

import org.jspecify.annotations.NullMarked;
