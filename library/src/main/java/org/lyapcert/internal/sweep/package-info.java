/** Proves over a grid, into a table that can be resumed. */
@NullMarked
package org.lyapcert.internal.sweep;

import org.jspecify.annotations.NullMarked;
