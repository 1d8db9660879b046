/** Connected components in a Flink job. Start at {@link io.tributary.flink.ConnectedComponents}. */
@NullMarked
package io.tributary.flink;

import org.jspecify.annotations.NullMarked;
