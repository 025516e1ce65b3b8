/** Reads tables as papers and spreadsheets save them. */
@NullMarked
package org.lyapcert.internal.table;

import org.jspecify.annotations.NullMarked;
