/** Turns bytes into lines of UTF-8, and knows the marks in them that are no data. */
@NullMarked
package io.tributary.formats.text;

import org.jspecify.annotations.NullMarked;
