/** Puts the edges into one sequence for all replicas, where their order matters. */
@NullMarked
package io.tributary.flink.internal.ordering;

import org.jspecify.annotations.NullMarked;
