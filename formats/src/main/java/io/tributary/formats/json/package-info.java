/** The syntax of JSON: finds a value in text, reads it as a row, and writes one. */
@NullMarked
package io.tributary.formats.json;

import org.jspecify.annotations.NullMarked;
