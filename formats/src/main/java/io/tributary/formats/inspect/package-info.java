/** Checks of a reading against the rows that it gives, so that a wrong guess is not a quiet one. */
@NullMarked
package io.tributary.formats.inspect;

import org.jspecify.annotations.NullMarked;
