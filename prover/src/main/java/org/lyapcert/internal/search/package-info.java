/** The searches for proofs, one for each kind of goal. Untrusted. */
@NullMarked
package org.lyapcert.internal.search;

import org.jspecify.annotations.NullMarked;
