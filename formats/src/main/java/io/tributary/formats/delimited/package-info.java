/** The syntax of delimited text: splits a line into a row, under the rules of a dialect. */
@NullMarked
package io.tributary.formats.delimited;

import org.jspecify.annotations.NullMarked;
