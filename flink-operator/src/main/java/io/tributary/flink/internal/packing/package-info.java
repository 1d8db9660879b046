/** Turns single edges and queries into blocks, and sends aside the edges that may not enter the graph. */
@NullMarked
package io.tributary.flink.internal.packing;

import org.jspecify.annotations.NullMarked;
