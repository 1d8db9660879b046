/** Reads edges from files and from the values of records. */
@NullMarked
package io.tributary.formats.edges;

import org.jspecify.annotations.NullMarked;
