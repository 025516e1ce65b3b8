/** What a problem assumes to exist by writing it, and when that follows from the rest. */
@NullMarked
package org.lyapcert.internal.existence;

import org.jspecify.annotations.NullMarked;
