/**
 * The public API: prove, audit or sweep a problem; verify, explain or export a certificate. Every
 * other package is internal.
 */
@NullMarked
package org.lyapcert;

import org.jspecify.annotations.NullMarked;
