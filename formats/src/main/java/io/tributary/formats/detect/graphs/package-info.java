/** Knows the formats of graph collections, which announce themselves. */
@NullMarked
package io.tributary.formats.detect.graphs;

import org.jspecify.annotations.NullMarked;
