/** From text to a typed problem. Trusted. */
@NullMarked
package org.lyapcert.internal.syntax;

import org.jspecify.annotations.NullMarked;
