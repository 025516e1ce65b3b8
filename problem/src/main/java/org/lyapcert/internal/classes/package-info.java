/** The classes of oracles, one to a file, and the facts that they give. Trusted. */
@NullMarked
package org.lyapcert.internal.classes;

import org.jspecify.annotations.NullMarked;
