/** Reads and writes the files of users, and places their mistakes. */
@NullMarked
package org.lyapcert.internal.files;

import org.jspecify.annotations.NullMarked;
