/** The operator that holds one copy of the graph, and drives it from Flink's records, timers and barriers. */
@NullMarked
package io.tributary.flink.internal.replica;

import org.jspecify.annotations.NullMarked;
