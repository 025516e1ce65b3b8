/** Writes a project for a proof assistant, and has it checked. */
@NullMarked
package org.lyapcert.internal.export;

import org.jspecify.annotations.NullMarked;
