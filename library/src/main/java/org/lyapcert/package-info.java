/**
 * The public API: parse a problem, prove it, verify a certificate. Every other package is internal.
 */
@NullMarked
package org.lyapcert;

import org.jspecify.annotations.NullMarked;
