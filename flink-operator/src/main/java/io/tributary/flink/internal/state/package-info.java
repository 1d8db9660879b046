/** Saves a replica in a checkpoint, and restores it at any parallelism. */
@NullMarked
package io.tributary.flink.internal.state;

import org.jspecify.annotations.NullMarked;
