package io.tributary.bench.engine.contender;

import io.tributary.core.Connectivity;
import io.tributary.core.EdgeBatch;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** The engine with its dictionary, as a library user calls it. */
final class ConnectivityGraph<V> implements Graph {
    private enum Extra {
        NONE,
        MERGES,
        TIMES
    }

    private final Connectivity<V> graph;
    private final IntFunction<V> ids;
    private final Extra extra;
    private long clock;
    private long merges;

    private ConnectivityGraph(Connectivity<V> graph, IntFunction<V> ids, Extra extra) {
        this.graph = graph;
        this.ids = ids;
        this.extra = extra;
    }

    static <V> Graph plain(Connectivity<V> graph, IntFunction<V> ids) {
        return new ConnectivityGraph<>(graph, ids, Extra.NONE);
    }

    /** Takes the merge feed, and counts its joins from that, so the feed is checked too. */
    static <V> Graph withMerges(Connectivity<V> graph, IntFunction<V> ids) {
        return new ConnectivityGraph<>(graph, ids, Extra.MERGES);
    }

    /** Gives each edge a time later than the last. */
    static <V> Graph withTimes(Connectivity<V> graph, IntFunction<V> ids) {
        return new ConnectivityGraph<>(graph, ids, Extra.TIMES);
    }

    @Override
    public Runnable update(int[] ends) {
        EdgeBatch<V> batch = batch(ends);
        if (extra == Extra.TIMES) {
            for (int edge = 0; edge < batch.size(); edge++) {
                batch.setTime(edge, clock++);
            }
        }
        return extra == Extra.MERGES ? () -> graph.bulkUpdate(batch, merge -> merges++) : () -> graph.bulkUpdate(batch);
    }

    @Override
    public Supplier<boolean[]> query(int[] ends) {
        EdgeBatch<V> batch = batch(ends);
        return () -> graph.bulkQuery(batch);
    }

    private EdgeBatch<V> batch(int[] ends) {
        EdgeBatch<V> batch = graph.idType().newBatch();
        for (int end = 0; end < ends.length; end += 2) {
            batch.add(ids.apply(ends[end]), ids.apply(ends[end + 1]));
        }
        return batch;
    }

    @Override
    public long joins() {
        return extra == Extra.MERGES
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
