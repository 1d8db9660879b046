package io.tributary.bench.engine.contender;

import io.tributary.core.Blocklist;
import io.tributary.core.Connectivity;
import io.tributary.core.EdgeBatch;
import io.tributary.core.IdType;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The engine with its dictionary, as a library user calls it. */
final class ConnectivityGraph<V> implements Graph {
    private static final int BLOCKED_IDS = 1000;
    private static final int EDGES_FOR_EACH_JUNK_EDGE = 1000;

    /** What the graph does besides keeping components. */
    enum Feature {
        NONE,

        /** Joins are counted from the feed, so the feed is checked too. */
        MERGES,
        PATHS,

        /** Each edge has a time of its own, which is the costliest case. */
        HISTORY,

        /** Batches get extra edges to blocked ids, which would spoil the result if they passed. */
        BLOCKLIST
    }

    private final IdType<V> type;
    private final IntFunction<V> ids;
    private final Feature feature;
    private final Connectivity<V> graph;
    private long clock;
    private long merges;

    private ConnectivityGraph(IdType<V> type, IntFunction<V> ids, Feature feature, int threads) {
        this.type = type;
        this.ids = ids;
        this.feature = feature;
        Connectivity.Builder<V> builder = Connectivity.builder(type).threads(threads);
        this.graph = switch (feature) {
            case NONE, MERGES -> builder.build();
            case PATHS -> builder.paths().build();
            case HISTORY -> builder.history().build();
            case BLOCKLIST ->
                builder.block(Blocklist.of(
                                type,
                                IntStream.range(-BLOCKED_IDS, 0).mapToObj(ids).toList()))
                        .build();
        };
    }

    static Graph int64(Feature feature, int threads) {
        return new ConnectivityGraph<>(IdType.INT64, Ids::int64, feature, threads);
    }

    static Graph text(int threads) {
        return new ConnectivityGraph<>(IdType.TEXT, Ids::text, Feature.NONE, threads);
    }

    @Override
    public Runnable update(int[] ends) {
        EdgeBatch<V> batch = type.newBatch();
        for (int end = 0; end < ends.length; end += 2, clock++) {
            batch.add(ids.apply(ends[end]), ids.apply(ends[end + 1]));
            if (feature == Feature.HISTORY) {
                batch.at(clock);
            } else if (feature == Feature.BLOCKLIST && clock % EDGES_FOR_EACH_JUNK_EDGE == 0) {
                batch.add(ids.apply(ends[end]), ids.apply(-1 - ends[end] % BLOCKED_IDS));
            }
        }
        return feature == Feature.MERGES
                ? () -> graph.bulkUpdate(batch, merge -> merges++)
                : () -> graph.bulkUpdate(batch);
    }

    @Override
    public Supplier<boolean[]> query(int[] ends) {
        EdgeBatch<V> batch = type.newBatch();
        for (int end = 0; end < ends.length; end += 2) {
            batch.add(ids.apply(ends[end]), ids.apply(ends[end + 1]));
        }
        return () -> graph.bulkQuery(batch);
    }

    @Override
    public long joins() {
        return feature == Feature.MERGES
                ? merges
                : graph.stats().vertices() - graph.stats().components();
    }

    @Override
    public long largest() {
        return graph.stats().largest();
    }

    @Override
    public long bytesHeld() {
        return graph.bytesHeld();
    }

    @Override
    public void close() {
        graph.close();
    }
}
