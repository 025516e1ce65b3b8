/** The commands and their reports. */
@NullMarked
package org.lyapcert.internal.cli;

import org.jspecify.annotations.NullMarked;
