/** Connected components in a Flink job. Start at {@code ConnectedComponents}. */
@NullMarked
package io.tributary.flink;

import org.jspecify.annotations.NullMarked;
