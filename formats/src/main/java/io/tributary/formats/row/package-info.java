/** A record as fields, whatever its format: which field is what, and how one is read as an id or a time. */
@NullMarked
package io.tributary.formats.row;

import org.jspecify.annotations.NullMarked;
