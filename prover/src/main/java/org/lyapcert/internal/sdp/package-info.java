/** A primal-dual interior-point solver, at any precision. Untrusted. */
@NullMarked
package org.lyapcert.internal.sdp;

import org.jspecify.annotations.NullMarked;
