/** How the steps of a graph are put into a Flink job. */
@NullMarked
package io.tributary.flink.internal.topology;

import org.jspecify.annotations.NullMarked;
