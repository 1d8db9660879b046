package io.tributary.job.plan;

import io.tributary.core.Algorithm;
import io.tributary.core.GraphKind;
import io.tributary.core.IdType;
import io.tributary.core.identity.IdentityTypes;
import io.tributary.core.identity.Limit;
import io.tributary.flink.ConnectedComponents;
import io.tributary.flink.ConnectedComponentsBuilder;
import io.tributary.flink.Consistency;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * How the graph is kept. What is null keeps the builder's default.
 *
 * @param kind whether it grows, changes or is sharded
 * @param shards how many shards it has, if it is sharded
 * @param shardSize the most vertices in a shard
 * @param window how long an edge lives, if not for ever
 * @param types the types of ids
 * @param limits the limits on a component
 * @param consistency what an answer covers
 * @param lateness how far a topic's edges may be out of order
 * @param quietTimeout how long a query waits on a quiet topic
 * @param maxWaiting the most queries that wait in a replica
 * @param paths whether the spanning forest is kept
 * @param batchSize the most edges in a minibatch
 * @param batchTime the longest that a minibatch stays open
 * @param algorithm how minibatches are applied
 * @param threads the threads of each replica
 * @param parallelism the replicas, and the readers of each topic
 */
public record GraphPlan(
        GraphKind kind,
        int shards,
        @Nullable Integer shardSize,
        @Nullable Duration window,
        IdentityTypes types,
        List<Limit> limits,
        Consistency consistency,
        @Nullable Duration lateness,
        @Nullable Duration quietTimeout,
        @Nullable Integer maxWaiting,
        boolean paths,
        @Nullable Integer batchSize,
        @Nullable Duration batchTime,
        Algorithm algorithm,
        @Nullable Integer threads,
        @Nullable Integer parallelism) {
    /** Whether edges and queries have times. */
    public boolean timed() {
        return consistency == Consistency.EVENT_TIME;
    }

    /** Whether edges can be taken out, so that their order matters. */
    public boolean changing() {
        return kind == GraphKind.CHANGING;
    }

    /** Whether one source must read all edges, in order. Event time has an order of its own. */
    public boolean needsOrder() {
        return changing() || (!limits.isEmpty() && !timed());
    }

    /**
     * A new builder with these settings.
     *
     * @throws IllegalArgumentException if one is out of its range
     */
    public <V> ConnectedComponentsBuilder<V> builder(IdType<V> type) {
        ConnectedComponentsBuilder<V> builder = ConnectedComponents.builder(type, "graph")
                .consistency(consistency)
                .algorithm(algorithm)
                .types(types);
        for (Limit limit : limits) {
            String limited = limit.type();
            if (limited == null) {
                builder.maxSize(limit.most());
            } else {
                builder.limit(limited, limit.most());
            }
        }
        if (changing()) {
            builder.deletions();
        }
        if (kind == GraphKind.SHARDED) {
            builder.shards(shards);
        }
        Optional.ofNullable(shardSize).ifPresent(builder::shardSize);
        Optional.ofNullable(window).ifPresent(length -> builder.window(length, TimeUnit.MICROSECONDS));
        Optional.ofNullable(quietTimeout).ifPresent(builder::quietTimeout);
        Optional.ofNullable(maxWaiting).ifPresent(builder::maxWaiting);
        Optional.ofNullable(batchSize).ifPresent(builder::batchSize);
        Optional.ofNullable(batchTime).ifPresent(builder::batchTime);
        Optional.ofNullable(threads).ifPresent(builder::threads);
        Optional.ofNullable(parallelism).ifPresent(builder::parallelism);
        return paths ? builder.paths() : builder;
    }
}
