/** Reads the ids to block, from a file or the command line. */
@NullMarked
package io.tributary.formats.ids;

import org.jspecify.annotations.NullMarked;
