/** Forms of text that are read by rewriting them, line for line, as a table or as JSON. */
@NullMarked
package io.tributary.formats.detect.rewrite;

import org.jspecify.annotations.NullMarked;
