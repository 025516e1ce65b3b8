/**
 * Checks identities and signs. It knows forms, facts and witnesses, and nothing of the language.
 */
@NullMarked
package org.lyapcert.internal.kernel;

import org.jspecify.annotations.NullMarked;
