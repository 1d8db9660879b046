/**
 * What all steps of a graph share: its settings and its metric group. Nothing here or below is promised, public or not.
 *
 * <p>{@link io.tributary.flink.ConnectedComponentsBuilder} wires the steps: {@code packing}, then under event time
 * {@code ordering}, then {@code replica}. The packages form no cycle, and this one uses none of those below it.
 */
@NullMarked
package io.tributary.flink.internal;

import org.jspecify.annotations.NullMarked;
