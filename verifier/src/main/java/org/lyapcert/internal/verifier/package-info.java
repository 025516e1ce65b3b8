/**
 * The only maker of a {@link org.lyapcert.internal.verifier.Verified}. Trusted: no floating point,
 * no search.
 */
@NullMarked
package org.lyapcert.internal.verifier;

import org.jspecify.annotations.NullMarked;
