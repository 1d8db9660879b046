/** One source for all changes of a graph, which gives them in one order. */
@NullMarked
package io.tributary.kafka.internal.ordered;

import org.jspecify.annotations.NullMarked;
