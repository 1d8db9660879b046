/** Writes results as lines of JSON or CSV. */
@NullMarked
package io.tributary.formats.output;

import org.jspecify.annotations.NullMarked;
