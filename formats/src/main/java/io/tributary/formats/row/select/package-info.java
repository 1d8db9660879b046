/** What options make of a row before it is decoded: ends of several fields, and conditions. */
@NullMarked
package io.tributary.formats.row.select;

import org.jspecify.annotations.NullMarked;
