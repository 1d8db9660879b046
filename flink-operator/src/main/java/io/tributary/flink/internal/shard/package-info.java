/** The operators of a sharded graph: a chain from the first shard, where queries wait, to the end, where results are made. */
@NullMarked
package io.tributary.flink.internal.shard;

import org.jspecify.annotations.NullMarked;
