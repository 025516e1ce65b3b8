/** Prints a proof outline as a Coq project, and runs Coq on it. Not trusted. */
@NullMarked
package org.lyapcert.internal.coq;

import org.jspecify.annotations.NullMarked;
