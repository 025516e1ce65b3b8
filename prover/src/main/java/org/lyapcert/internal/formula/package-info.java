/** Guesses a rate or a maximum as a formula in the parameters. Nothing here is believed. */
@NullMarked
package org.lyapcert.internal.formula;

import org.jspecify.annotations.NullMarked;
