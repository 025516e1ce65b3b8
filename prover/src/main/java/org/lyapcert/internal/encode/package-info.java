/** From obligations to exact programs, and from their solutions to certificates. Untrusted. */
@NullMarked
package org.lyapcert.internal.encode;

import org.jspecify.annotations.NullMarked;
