/** The graph that keeps its edges, so that they can be taken out. Start at {@link io.tributary.core.internal.changing.ChangingGraph}. */
@NullMarked
package io.tributary.core.internal.changing;

import org.jspecify.annotations.NullMarked;
