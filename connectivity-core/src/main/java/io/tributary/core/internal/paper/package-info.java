/**
 * The algorithms of Simsiri, Tangwongsan, Tirthapura and Wu, <i>Work-Efficient Parallel and Incremental Graph
 * Connectivity</i>, under the names that they have there. Start at {@link
 * io.tributary.core.internal.paper.PaperUnionFind}.
 */
@NullMarked
package io.tributary.core.internal.paper;

import org.jspecify.annotations.NullMarked;
