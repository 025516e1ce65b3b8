/** Runs the proof assistants. */
@NullMarked
package org.lyapcert.internal.process;

import org.jspecify.annotations.NullMarked;
