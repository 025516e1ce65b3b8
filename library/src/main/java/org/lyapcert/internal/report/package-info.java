/** What a search ended with, as text and as JSON. */
@NullMarked
package org.lyapcert.internal.report;

import org.jspecify.annotations.NullMarked;
