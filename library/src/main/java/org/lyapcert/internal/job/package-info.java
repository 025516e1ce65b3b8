/** Runs searches: within their time, and many at once. */
@NullMarked
package org.lyapcert.internal.job;

import org.jspecify.annotations.NullMarked;
