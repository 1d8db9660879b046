/** A topic's partitions: how they are found, shared among readers and saved. */
@NullMarked
package io.tributary.kafka.internal.split;

import org.jspecify.annotations.NullMarked;
