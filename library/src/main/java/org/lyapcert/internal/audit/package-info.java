/** Verdicts on other people's numbers. */
@NullMarked
package org.lyapcert.internal.audit;

import org.jspecify.annotations.NullMarked;
