/** Knows a file of JSON. */
@NullMarked
package io.tributary.formats.detect.json;

import org.jspecify.annotations.NullMarked;
