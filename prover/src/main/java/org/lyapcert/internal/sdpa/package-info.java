/** Programs for outside solvers, and their solutions, in the formats of SDPA and CSDP. */
@NullMarked
package org.lyapcert.internal.sdpa;

import org.jspecify.annotations.NullMarked;
