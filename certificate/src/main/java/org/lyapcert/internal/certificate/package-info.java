/** Certificates as plain records, and their JSON. Trusted. */
@NullMarked
package org.lyapcert.internal.certificate;

import org.jspecify.annotations.NullMarked;
