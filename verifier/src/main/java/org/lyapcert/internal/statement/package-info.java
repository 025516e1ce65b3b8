/** Says in words what the verifier has checked, from the checked objects alone. Trusted. */
@NullMarked
package org.lyapcert.internal.statement;

import org.jspecify.annotations.NullMarked;
