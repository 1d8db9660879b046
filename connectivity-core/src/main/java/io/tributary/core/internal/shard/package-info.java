/** One graph as a chain of shards, after XStream (Berry, Phillips and Porter, 2021). {@link io.tributary.core.internal.shard.Stage} has the idea. */
@NullMarked
package io.tributary.core.internal.shard;

import org.jspecify.annotations.NullMarked;
