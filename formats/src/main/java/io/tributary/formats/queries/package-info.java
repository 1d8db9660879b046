/** Reads queries from files and from the values of records. */
@NullMarked
package io.tributary.formats.queries;

import org.jspecify.annotations.NullMarked;
