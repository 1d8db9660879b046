/** Joins sources into a graph's two inputs, so that queries wait for the right edges. Not public API. */
@NullMarked
package io.tributary.kafka.internal.wiring;

import org.jspecify.annotations.NullMarked;
