/** Programs whose coefficients have symbols: one solution for a whole range. Untrusted. */
@NullMarked
package org.lyapcert.internal.family;

import org.jspecify.annotations.NullMarked;
