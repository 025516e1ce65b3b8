/** The classes of oracles, each defined once, and the facts that they give. Trusted. */
@NullMarked
package org.lyapcert.internal.classes;

import org.jspecify.annotations.NullMarked;
