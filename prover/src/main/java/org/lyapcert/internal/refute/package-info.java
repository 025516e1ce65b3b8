/** The searches for instances: lower bounds and counterexamples. Untrusted. */
@NullMarked
package org.lyapcert.internal.refute;

import org.jspecify.annotations.NullMarked;
